package dev.bytegrad.core.ops;

import java.util.HashMap;
import java.util.Map;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * The one table of elementary operations {@code y = op(a, b)}, with {@code b} 0 for a unary one. A
 * row gives the symbol, the number of operands, the {@link Shape}, the error in ulps and the {@link
 * Formula}.
 */
public enum Op {
  INPUT("input", 0, Shape.LINEAR, 0, ArithmeticFormulas.INPUT),
  ADD("+", 2, Shape.LINEAR, 0.5, ArithmeticFormulas.ADD),
  SUB("-", 2, Shape.LINEAR, 0.5, ArithmeticFormulas.SUB),
  MUL("*", 2, Shape.CURVED, 0.5, ArithmeticFormulas.MUL),
  DIV("/", 2, Shape.CURVED, 0.5, ArithmeticFormulas.DIV),
  NEG("-", 1, Shape.LINEAR, 0, ArithmeticFormulas.NEG),
  REM("%", 2, Shape.SAWTOOTH, 0, PiecewiseFormulas.REM),
  IEEE_REMAINDER("IEEEremainder", 2, Shape.SAWTOOTH, 0, PiecewiseFormulas.IEEE_REMAINDER),
  ABS("abs", 1, Shape.KINKED, 0, PiecewiseFormulas.ABS),
  MIN("min", 2, Shape.KINKED, 0, PiecewiseFormulas.MIN),
  MAX("max", 2, Shape.KINKED, 0, PiecewiseFormulas.MAX),
  COPY_SIGN("copySign", 2, Shape.KINKED, 0, PiecewiseFormulas.COPY_SIGN),
  POW("pow", 2, Shape.CURVED, 1, PowerFormulas.POW),
  SQRT("sqrt", 1, Shape.MONOTONIC, 0.5, PowerFormulas.SQRT),
  CBRT("cbrt", 1, Shape.MONOTONIC, 1, PowerFormulas.CBRT),
  HYPOT("hypot", 2, Shape.CURVED, 1.5, PowerFormulas.HYPOT),
  EXP("exp", 1, Shape.MONOTONIC, 1, ExponentialFormulas.EXP),
  EXPM1("expm1", 1, Shape.MONOTONIC, 1, ExponentialFormulas.EXPM1),
  LOG("log", 1, Shape.MONOTONIC, 1, ExponentialFormulas.LOG),
  LOG10("log10", 1, Shape.MONOTONIC, 1, ExponentialFormulas.LOG10),
  LOG1P("log1p", 1, Shape.MONOTONIC, 1, ExponentialFormulas.LOG1P),
  SIN("sin", 1, Shape.WAVE, 1, TrigonometricFormulas.SIN),
  COS("cos", 1, Shape.WAVE, 1, TrigonometricFormulas.COS),
  TAN("tan", 1, Shape.BRANCHES, 1.25, TrigonometricFormulas.TAN),
  ASIN("asin", 1, Shape.MONOTONIC, 1, TrigonometricFormulas.ASIN),
  ACOS("acos", 1, Shape.MONOTONIC, 1, TrigonometricFormulas.ACOS),
  ATAN("atan", 1, Shape.MONOTONIC, 1, TrigonometricFormulas.ATAN),
  ATAN2("atan2", 2, Shape.CURVED, 2, TrigonometricFormulas.ATAN2),
  SINH("sinh", 1, Shape.MONOTONIC, 2.5, HyperbolicFormulas.SINH),
  COSH("cosh", 1, Shape.CURVED, 2.5, HyperbolicFormulas.COSH),
  TANH("tanh", 1, Shape.MONOTONIC, 2.5, HyperbolicFormulas.TANH),
  ASINH("asinh", 1, Shape.MONOTONIC, 4, HyperbolicFormulas.ASINH),
  ACOSH("acosh", 1, Shape.MONOTONIC, 4, HyperbolicFormulas.ACOSH),
  ATANH("atanh", 1, Shape.MONOTONIC, 4, HyperbolicFormulas.ATANH),
  TO_DEGREES("toDegrees", 1, Shape.LINEAR, 2, TrigonometricFormulas.TO_DEGREES),
  TO_RADIANS("toRadians", 1, Shape.LINEAR, 2, TrigonometricFormulas.TO_RADIANS),
  /** The exponent is a passive double. */
  SCALB("scalb", 2, Shape.LINEAR, 0.5, ArithmeticFormulas.SCALB),
  NEXT_UP("nextUp", 1, Shape.LINEAR, 0, RoundingFormulas.NEXT_UP),
  NEXT_DOWN("nextDown", 1, Shape.LINEAR, 0, RoundingFormulas.NEXT_DOWN),
  NEXT_AFTER("nextAfter", 2, Shape.LINEAR, 0, RoundingFormulas.NEXT_AFTER),
  TO_FLOAT("(float)", 1, Shape.LINEAR, 0, RoundingFormulas.TO_FLOAT),
  SIGNUM("signum", 1, Shape.STEP, 0, PiecewiseFormulas.SIGNUM),
  FLOOR("floor", 1, Shape.STEP, 0, RoundingFormulas.FLOOR),
  CEIL("ceil", 1, Shape.STEP, 0, RoundingFormulas.CEIL),
  RINT("rint", 1, Shape.STEP, 0, RoundingFormulas.RINT),
  ULP("ulp", 1, Shape.STEP, 0, RoundingFormulas.ULP),
  /** {@code a} with its low {@code b} mantissa bits cleared. */
  TRUNCATE("(truncate)", 2, Shape.STEP, 0, RoundingFormulas.TRUNCATE),
  ERF("erf", 1, SpecialFormulas.ERF),
  ERFC("erfc", 1, SpecialFormulas.ERFC),
  INVERSE_ERF("erfInv", 1, SpecialFormulas.INVERSE_ERF),
  INVERSE_ERFC("erfcInv", 1, SpecialFormulas.INVERSE_ERFC),
  /** The derivative of the passive order {@code b} of {@code exp(a²) erfc(a)}. */
  ERFCX("erfcxDerivative", 2, SpecialFormulas.ERFCX),
  GAMMA("gamma", 1, SpecialFormulas.GAMMA),
  /** The same of {@code log |Γ(a)|}, so the order 1 is the digamma function. */
  LOG_GAMMA("logGammaDerivative", 2, SpecialFormulas.LOG_GAMMA),
  /** The same of {@code log Γ(a)} less Stirling's formula, for a positive {@code a}. */
  STIRLING_REST("stirlingRestDerivative", 2, SpecialFormulas.STIRLING_REST),
  /** The {@link ReducedBessel} function of the passive order {@code b}. */
  REDUCED_BESSEL("reducedBesselJ", 2, SpecialFormulas.REDUCED_BESSEL),
  /**
   * For a gradient that the user gives: the form {@code a db}, which adds nothing to a value and
   * {@code a} to its partial by {@code b}. A sum of these has the symmetric part of the gradient's
   * Jacobian as its Hessian. It holds only where {@code b} is as recorded.
   */
  GIVEN("(given)", 2, Shape.CURVED, 0, ArithmeticFormulas.GIVEN),
  /** {@code a}, whose derivatives are exact only up to the order {@code b}. */
  CUT_OFF("(cut off)", 2, Shape.LINEAR, 0, ArithmeticFormulas.IDENTITY),
  /** The value that a method gave, with the derivatives of {@code a}, which its rule gave. */
  RULE("(rule)", 1, Shape.LINEAR, 0, ArithmeticFormulas.IDENTITY),
  /** The same for the answer of a solver. */
  ROOT("(root)", 1, Shape.LINEAR, 0, ArithmeticFormulas.IDENTITY),
  /** 1 where {@code a > 0} and else 0, with the derivatives of a ramp within {@code ±b}. */
  RAMP("step", 2, Shape.CURVED, 0, PiecewiseFormulas.RAMP),
  /** For formulas: 1 where {@code a < b}, 0 where {@code a > b}, and a half on a tie. */
  BELOW("<", 2, Shape.STEP, 0, PiecewiseFormulas.BELOW),
  /** For formulas: the chain rule's product, in which 0 times anything is 0. */
  PRODUCT("*", 2, Shape.CURVED, 0.5, ArithmeticFormulas.PRODUCT),
  /** For formulas: 0 divided by anything is 0. */
  QUOTIENT("/", 2, Shape.CURVED, 0.5, ArithmeticFormulas.QUOTIENT);

  /** The order at which rules are cut off, if the highest that is wanted is not known. */
  public static final int UNROLLED = 10;

  private static final Op[] ALL = values();
  private static final Map<String, Op> FUNCTIONS = new HashMap<>();

  static {
    for (Op op : ALL) {
      if (op.arity > 0 && op.shape != Shape.SPECIAL && Character.isLetter(op.symbol.charAt(0))) {
        FUNCTIONS.put(op.symbol, op);
      }
    }
  }

  private final String symbol;
  private final int arity;
  private final Shape shape;
  private final double ulps;

  /** Stable, so that the JIT knows the formula of a constant row. */
  @SuppressWarnings("ImmutableEnumChecker") // A formula has no fields.
  @Stable
  private final Formula formula;

  /** A special function. No bound on its error is known. */
  Op(String symbol, int arity, Formula formula) {
    this(symbol, arity, Shape.SPECIAL, Double.POSITIVE_INFINITY, formula);
  }

  Op(String symbol, int arity, Shape shape, double ulps, Formula formula) {
    this.symbol = symbol;
    this.arity = arity;
    this.shape = shape;
    this.ulps = ulps;
    this.formula = formula;
  }

  /** The operation that a method of {@code Math} or {@code FastMath} computes, if any. */
  public static @Nullable Op named(String javaMethodName) {
    return FUNCTIONS.get(javaMethodName);
  }

  /** The operation with this ordinal. */
  public static Op of(int ordinal) {
    return ALL[ordinal];
  }

  /** The operator or method name, as Java source has it. */
  public String symbol() {
    return symbol;
  }

  /** The number of operands. */
  public int arity() {
    return arity;
  }

  /** What the function's graph looks like. */
  public Shape shape() {
    return shape;
  }

  /**
   * The most by which {@link #value} can miss the exact result: the largest bound that {@code Math}
   * documents in any supported JDK.
   */
  public double ulps() {
    return ulps;
  }

  /** Whether the derivative is 0 everywhere. */
  public boolean isStep() {
    return shape == Shape.STEP;
  }

  /** Whether only a rule records it, so that no bounds cover the value that the program got. */
  public boolean comesFromRule() {
    return this == RULE || this == ROOT || this == RAMP || shape == Shape.SPECIAL;
  }

  /** Whether the last operand gives only its sign, as if it were compared with 0. */
  public boolean readsSign() {
    return this == SIGNUM || this == COPY_SIGN;
  }

  /** Whether the result is one of the two operands, whichever wins a comparison. */
  public boolean compares() {
    return this == MIN || this == MAX;
  }

  /** The result for real operands. */
  @ForceInline
  public double value(double a, double b) {
    return formula.value(a, b);
  }

  /** The partial derivative by {@code a}, for real operands and their result. */
  @ForceInline
  public double left(double a, double b, double y) {
    return left(Arithmetic.PLAIN, a, b, y);
  }

  /** The partial derivative by {@code a}. */
  @ForceInline
  public double left(Arithmetic m, double a, double b, double y) {
    return formula.left(m, a, b, y);
  }

  /** The partial derivative by {@code b}, for real operands and their result. */
  @ForceInline
  public double right(double a, double b, double y) {
    return right(Arithmetic.PLAIN, a, b, y);
  }

  /** The partial derivative by {@code b}. */
  @ForceInline
  public double right(Arithmetic m, double a, double b, double y) {
    return formula.right(m, a, b, y);
  }

  /** The second partial derivative by {@code a}. */
  @ForceInline
  public double leftLeft(Arithmetic m, double a, double b, double y) {
    return formula.leftLeft(m, a, b, y);
  }

  /** The mixed second partial derivative. */
  @ForceInline
  public double leftRight(Arithmetic m, double a, double b, double y) {
    return formula.leftRight(m, a, b, y);
  }

  /** The second partial derivative by {@code b}. */
  @ForceInline
  public double rightRight(Arithmetic m, double a, double b, double y) {
    return formula.rightRight(m, a, b, y);
  }

  /**
   * Whether a partial derivative by an active operand is infinite or undefined at finite operands.
   * So is the curvature of a power such as 1.5 at 0. Neither a tie nor a result that merely
   * overflows is a singular point.
   */
  public boolean singularAt(double a, double b, double y, boolean leftActive, boolean rightActive) {
    if (!Double.isFinite(a) || !Double.isFinite(b) || overflows(a, b, y)) {
      return false;
    }
    if (Double.isNaN(y) || formula.hasNoPartialsAt(a, b)) {
      return leftActive || rightActive;
    }
    return (leftActive && !Double.isFinite(left(a, b, y)))
        || (leftActive && a == 0 && Double.isInfinite(leftLeft(Arithmetic.PLAIN, a, b, y)))
        || (rightActive && !Double.isFinite(right(a, b, y)));
  }

  /**
   * Whether an infinite result is an overflow, and not a pole. Rules keep the special functions off
   * theirs, and every other pole has an operand of 0, 1 or -1.
   */
  private boolean overflows(double a, double b, double y) {
    boolean pole = a == 0 || (arity == 1 ? Math.abs(a) == 1 : b == 0);
    return Double.isInfinite(y) && !pole;
  }
}
