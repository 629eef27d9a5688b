package dev.bytegrad.core.ops;

import java.util.HashMap;
import java.util.Map;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The one table of rules: a row for each elementary operation {@code y = op(a, b)}, with {@code b}
 * 0 for a unary one.
 *
 * <p>A row gives the symbol, the number of operands, the {@link Shape}, the error in ulps, the
 * value and the partial derivatives that are not 0. It writes the partials against an {@link
 * Arithmetic}, so the same formula serves plain doubles, an enclosing recording, Taylor series and
 * intervals. Each row is a class of its own, which lets the JIT reduce a call on a constant to the
 * bare formula.
 */
public enum Op {
  INPUT("input", 0, Shape.LINEAR, 0) {
    @Override
    public double value(double a, double b) {
      return a;
    }
  },
  ADD("+", 2, Shape.LINEAR, 0.5) {
    @Override
    public double value(double a, double b) {
      return a + b;
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return 1;
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return 1;
    }
  },
  SUB("-", 2, Shape.LINEAR, 0.5) {
    @Override
    public double value(double a, double b) {
      return a - b;
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return 1;
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return -1;
    }
  },
  MUL("*", 2, Shape.CURVED, 0.5) {
    @Override
    public double value(double a, double b) {
      return a * b;
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return b;
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return a;
    }

    @Override
    public double leftRight(Arithmetic m, double a, double b, double y) {
      return 1;
    }
  },
  DIV("/", 2, Shape.CURVED, 0.5) {
    @Override
    public double value(double a, double b) {
      return a / b;
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.div(1, b);
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return m.neg(m.div(y, b));
    }

    @Override
    public double leftRight(Arithmetic m, double a, double b, double y) {
      return m.div(m.div(-1, b), b);
    }

    @Override
    public double rightRight(Arithmetic m, double a, double b, double y) {
      return m.mul(2, m.div(m.div(y, b), b));
    }
  },
  NEG("-", 1, Shape.LINEAR, 0) {
    @Override
    public double value(double a, double b) {
      return -a;
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return -1;
    }
  },
  REM("%", 2, Shape.SAWTOOTH, 0) {
    @Override
    public double value(double a, double b) {
      return a % b;
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return 1;
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      // Not from a / b, which can round up to the next whole number.
      return m.apply(RINT, m.div(m.sub(y, a), b));
    }
  },
  IEEE_REMAINDER("IEEEremainder", 2, Shape.SAWTOOTH, 0) {
    @Override
    public double value(double a, double b) {
      return Math.IEEEremainder(a, b);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return 1;
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return REM.right(m, a, b, y);
    }
  },
  ABS("abs", 1, Shape.KINKED, 0) {
    @Override
    public double value(double a, double b) {
      return Math.abs(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.apply(SIGNUM, a);
    }
  },
  MIN("min", 2, Shape.KINKED, 0) {
    @Override
    public double value(double a, double b) {
      return Math.min(a, b);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.apply(BELOW, a, b);
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return m.apply(BELOW, b, a);
    }
  },
  MAX("max", 2, Shape.KINKED, 0) {
    @Override
    public double value(double a, double b) {
      return Math.max(a, b);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.apply(BELOW, b, a);
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return m.apply(BELOW, a, b);
    }
  },
  COPY_SIGN("copySign", 2, Shape.KINKED, 0) {
    @Override
    public double value(double a, double b) {
      return Math.copySign(a, b);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.mul(m.apply(SIGNUM, a), m.apply(COPY_SIGN, 1, b));
    }

    @Override
    boolean hasNoPartialsAt(double a, double b) {
      return a == 0 && b == 0;
    }
  },
  POW("pow", 2, Shape.CURVED, 1) {
    @Override
    public double value(double a, double b) {
      // The partial of a square comes here, and the intrinsic has no short cut for it.
      return b == 1 ? a : Math.pow(a, b);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.mul(b, m.lowerPower(a, b, y));
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return m.mul(y, m.apply(LOG, a));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.mul(m.mul(b, m.sub(b, 1)), m.apply(POW, a, m.sub(b, 2)));
    }

    @Override
    public double leftRight(Arithmetic m, double a, double b, double y) {
      return m.mul(m.apply(POW, a, m.sub(b, 1)), m.add(1, m.mul(b, m.apply(LOG, a))));
    }

    @Override
    public double rightRight(Arithmetic m, double a, double b, double y) {
      return m.mul(y, m.square(m.apply(LOG, a)));
    }
  },
  SQRT("sqrt", 1, Shape.MONOTONIC, 0.5) {
    @Override
    public double value(double a, double b) {
      return Math.sqrt(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      // Adding 0 turns the root of -0.0 into 0.0.
      return m.div(0.5, m.add(y, 0));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.div(m.div(-0.25, y), a);
    }
  },
  CBRT("cbrt", 1, Shape.MONOTONIC, 1) {
    @Override
    public double value(double a, double b) {
      return Math.cbrt(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.div(1, m.mul(3, m.square(y)));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.div(m.div(-2, m.mul(9, m.square(y))), a);
    }
  },
  HYPOT("hypot", 2, Shape.CURVED, 1.5) {
    @Override
    public double value(double a, double b) {
      return Math.hypot(a, b);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.div(a, y);
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return m.div(b, y);
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.div(m.square(m.div(b, y)), y);
    }

    @Override
    public double leftRight(Arithmetic m, double a, double b, double y) {
      return m.neg(m.div(m.mul(m.div(a, y), m.div(b, y)), y));
    }

    @Override
    public double rightRight(Arithmetic m, double a, double b, double y) {
      return leftLeft(m, b, a, y);
    }

    @Override
    boolean hasNoPartialsAt(double a, double b) {
      return a == 0 && b == 0;
    }
  },
  EXP("exp", 1, Shape.MONOTONIC, 1) {
    @Override
    public double value(double a, double b) {
      return Math.exp(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return y;
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return y;
    }
  },
  EXPM1("expm1", 1, Shape.MONOTONIC, 1) {
    @Override
    public double value(double a, double b) {
      return Math.expm1(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.apply(EXP, a);
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.apply(EXP, a);
    }
  },
  LOG("log", 1, Shape.MONOTONIC, 1) {
    @Override
    public double value(double a, double b) {
      return Math.log(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.div(1, a);
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.neg(m.square(m.div(1, a)));
    }
  },
  LOG10("log10", 1, Shape.MONOTONIC, 1) {
    @Override
    public double value(double a, double b) {
      return Math.log10(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.div(m.rounded(LOG10_OF_E), a);
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.neg(m.div(left(m, a, b, y), a));
    }
  },
  LOG1P("log1p", 1, Shape.MONOTONIC, 1) {
    @Override
    public double value(double a, double b) {
      return Math.log1p(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.div(1, m.add(1, a));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.neg(m.square(left(m, a, b, y)));
    }
  },
  SIN("sin", 1, Shape.WAVE, 1) {
    @Override
    public double value(double a, double b) {
      return Math.sin(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.apply(COS, a);
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.neg(y);
    }
  },
  COS("cos", 1, Shape.WAVE, 1) {
    @Override
    public double value(double a, double b) {
      return Math.cos(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.neg(m.apply(SIN, a));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.neg(y);
    }
  },
  TAN("tan", 1, Shape.BRANCHES, 1) {
    @Override
    public double value(double a, double b) {
      return Math.tan(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.add(1, m.square(y));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.mul(m.mul(2, y), left(m, a, b, y));
    }
  },
  ASIN("asin", 1, Shape.MONOTONIC, 1) {
    @Override
    public double value(double a, double b) {
      return Math.asin(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.div(1, m.apply(SQRT, m.mul(m.sub(1, a), m.add(1, a))));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.mul(a, m.cube(left(m, a, b, y)));
    }
  },
  ACOS("acos", 1, Shape.MONOTONIC, 1) {
    @Override
    public double value(double a, double b) {
      return Math.acos(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.neg(ASIN.left(m, a, b, y));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.mul(a, m.cube(left(m, a, b, y)));
    }
  },
  ATAN("atan", 1, Shape.MONOTONIC, 1) {
    @Override
    public double value(double a, double b) {
      return Math.atan(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.div(1, m.add(1, m.square(a)));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      double slope = left(m, a, b, y);
      return m.mul(m.mul(-2, m.mul(a, slope)), slope);
    }
  },
  ATAN2("atan2", 2, Shape.CURVED, 2) {
    @Override
    public double value(double a, double b) {
      return Math.atan2(a, b);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.divTwice(b, m.apply(HYPOT, a, b));
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return m.neg(m.divTwice(a, m.apply(HYPOT, a, b)));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.mul(m.mul(2, left(m, a, b, y)), right(m, a, b, y));
    }

    @Override
    public double leftRight(Arithmetic m, double a, double b, double y) {
      double radius = m.apply(HYPOT, a, b);
      return m.mul(m.divTwice(m.sub(a, b), radius), m.divTwice(m.add(a, b), radius));
    }

    @Override
    public double rightRight(Arithmetic m, double a, double b, double y) {
      return m.neg(leftLeft(m, a, b, y));
    }

    @Override
    boolean hasNoPartialsAt(double a, double b) {
      return a == 0 && b == 0;
    }
  },
  SINH("sinh", 1, Shape.MONOTONIC, 2.5) {
    @Override
    public double value(double a, double b) {
      return Math.sinh(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.apply(COSH, a);
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return y;
    }
  },
  COSH("cosh", 1, Shape.CURVED, 2.5) {
    @Override
    public double value(double a, double b) {
      return Math.cosh(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.apply(SINH, a);
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return y;
    }
  },
  TANH("tanh", 1, Shape.MONOTONIC, 2.5) {
    @Override
    public double value(double a, double b) {
      return Math.tanh(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      // Not 1 - y * y, which cancels as y saturates.
      return m.square(m.div(1, m.apply(COSH, a)));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.mul(m.mul(-2, y), left(m, a, b, y));
    }
  },
  ASINH("asinh", 1, Shape.MONOTONIC, 4) {
    @Override
    public double value(double a, double b) {
      double size = Math.abs(a);
      double excess = size * (size / (1 + Math.hypot(size, 1)));
      return Math.copySign(size > HUGE ? Math.log(size) + LOG_OF_2 : Math.log1p(size + excess), a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.div(1, m.apply(HYPOT, a, 1));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      double slope = left(m, a, b, y);
      return m.neg(m.mul(m.mul(a, slope), m.square(slope)));
    }
  },
  ACOSH("acosh", 1, Shape.MONOTONIC, 4) {
    @Override
    public double value(double a, double b) {
      double root = Math.sqrt(a - 1) * Math.sqrt(a + 1);
      return a > HUGE ? Math.log(a) + LOG_OF_2 : Math.log1p(a - 1 + root);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.div(1, m.mul(m.apply(SQRT, m.sub(a, 1)), m.apply(SQRT, m.add(a, 1))));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      double slope = left(m, a, b, y);
      return m.neg(m.mul(m.mul(a, slope), m.square(slope)));
    }
  },
  ATANH("atanh", 1, Shape.MONOTONIC, 4) {
    @Override
    public double value(double a, double b) {
      return 0.5 * (Math.log1p(a) - Math.log1p(-a));
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.div(1, m.mul(m.sub(1, a), m.add(1, a)));
    }

    @Override
    public double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.mul(m.mul(2, a), m.square(left(m, a, b, y)));
    }
  },
  TO_DEGREES("toDegrees", 1, Shape.LINEAR, 2) {
    @Override
    public double value(double a, double b) {
      return Math.toDegrees(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.apply(TO_DEGREES, 1);
    }
  },
  TO_RADIANS("toRadians", 1, Shape.LINEAR, 2) {
    @Override
    public double value(double a, double b) {
      return Math.toRadians(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.apply(TO_RADIANS, 1);
    }
  },
  /** The exponent is a passive double. */
  SCALB("scalb", 2, Shape.LINEAR, 0.5) {
    @Override
    public double value(double a, double b) {
      return Math.scalb(a, (int) b);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return m.apply(SCALB, 1, b);
    }
  },
  NEXT_UP("nextUp", 1, Shape.LINEAR, 0) {
    @Override
    public double value(double a, double b) {
      return Math.nextUp(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return 1;
    }
  },
  NEXT_DOWN("nextDown", 1, Shape.LINEAR, 0) {
    @Override
    public double value(double a, double b) {
      return Math.nextDown(a);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return 1;
    }
  },
  NEXT_AFTER("nextAfter", 2, Shape.LINEAR, 0) {
    @Override
    public double value(double a, double b) {
      return Math.nextAfter(a, b);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return 1;
    }
  },
  TO_FLOAT("(float)", 1, Shape.LINEAR, 0) {
    @Override
    public double value(double a, double b) {
      return (float) a;
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return 1;
    }
  },
  SIGNUM("signum", 1, Shape.STEP, 0) {
    @Override
    public double value(double a, double b) {
      return Math.signum(a);
    }
  },
  FLOOR("floor", 1, Shape.STEP, 0) {
    @Override
    public double value(double a, double b) {
      return Math.floor(a);
    }
  },
  CEIL("ceil", 1, Shape.STEP, 0) {
    @Override
    public double value(double a, double b) {
      return Math.ceil(a);
    }
  },
  RINT("rint", 1, Shape.STEP, 0) {
    @Override
    public double value(double a, double b) {
      return Math.rint(a);
    }
  },
  ULP("ulp", 1, Shape.STEP, 0) {
    @Override
    public double value(double a, double b) {
      return Math.ulp(a);
    }
  },
  /** {@code a} with its low {@code b} mantissa bits cleared. */
  TRUNCATE("(truncate)", 2, Shape.STEP, 0) {
    @Override
    public double value(double a, double b) {
      return Double.longBitsToDouble(Double.doubleToLongBits(a) & (-1L << (int) b));
    }
  },
  /**
   * For a gradient that the user gives: the form {@code a db}, which adds nothing to a value and
   * {@code a} to its partial by {@code b}. A sum of these has the symmetric part of the gradient's
   * Jacobian as its Hessian. It holds only where {@code b} is as recorded.
   */
  GIVEN("(given)", 2, Shape.CURVED, 0) {
    @Override
    public double value(double a, double b) {
      return 0;
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return a;
    }

    @Override
    public double leftRight(Arithmetic m, double a, double b, double y) {
      return 0.5;
    }
  },
  /** Ends the unrolling of a given gradient that calls its own function: see {@link #UNROLLED}. */
  CUT_OFF("(cut off)", 1, Shape.LINEAR, 0) {
    @Override
    public double value(double a, double b) {
      return a;
    }
  },
  /** For rules: 1 where {@code a < b}, 0 where {@code a > b}, and a half on a tie. */
  BELOW("<", 2, Shape.STEP, 0) {
    @Override
    public double value(double a, double b) {
      if (a == b) {
        return 0.5;
      }
      return a < b ? 1 : a > b ? 0 : Double.NaN;
    }
  },
  /** For rules: the chain rule's product, in which 0 times anything is 0. */
  PRODUCT("*", 2, Shape.CURVED, 0.5) {
    @Override
    public double value(double a, double b) {
      return Arithmetic.product(a, b);
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return b;
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return a;
    }

    @Override
    public double leftRight(Arithmetic m, double a, double b, double y) {
      return 1;
    }
  },
  /** For rules: 0 divided by anything is 0. */
  QUOTIENT("/", 2, Shape.CURVED, 0.5) {
    @Override
    public double value(double a, double b) {
      double quotient = a / b;
      return Arithmetic.isNaN(quotient) && a == 0 ? 0 : quotient;
    }

    @Override
    public double left(Arithmetic m, double a, double b, double y) {
      return DIV.left(m, a, b, y);
    }

    @Override
    public double right(Arithmetic m, double a, double b, double y) {
      return DIV.right(m, a, b, y);
    }

    @Override
    public double leftRight(Arithmetic m, double a, double b, double y) {
      return DIV.leftRight(m, a, b, y);
    }

    @Override
    public double rightRight(Arithmetic m, double a, double b, double y) {
      return DIV.rightRight(m, a, b, y);
    }
  };

  /** The highest order to which a graph with a {@link #CUT_OFF} is exact. */
  public static final int UNROLLED = 10;

  private static final double LOG10_OF_E = 0.4342944819032518;
  private static final double LOG_OF_2 = 0.6931471805599453;

  /** Beyond this, adding 1 to a square changes nothing. */
  private static final double HUGE = 0x1p28;

  private static final Op[] ALL = values();
  private static final Map<String, Op> FUNCTIONS = new HashMap<>();

  static {
    for (Op op : ALL) {
      if (op.arity > 0 && Character.isLetter(op.symbol.charAt(0))) {
        FUNCTIONS.put(op.symbol, op);
      }
    }
  }

  private final String symbol;
  private final int arity;
  private final Shape shape;
  private final double ulps;

  Op(String symbol, int arity, Shape shape, double ulps) {
    this.ulps = ulps;
    this.symbol = symbol;
    this.arity = arity;
    this.shape = shape;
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

  /** The most by which {@link #value} can miss the exact result, as {@code Math} documents it. */
  public double ulps() {
    return ulps;
  }

  /** Whether the derivative is 0 everywhere. */
  public boolean isStep() {
    return shape == Shape.STEP;
  }

  /** Whether the last operand gives only its sign, as if it were compared with 0. */
  public final boolean readsSign() {
    return this == SIGNUM || this == COPY_SIGN;
  }

  /** Whether one that {@link #readsSign} jumps at these real operands. */
  public final boolean jumpsAt(double a, double b) {
    return arity == 1 ? a == 0 : b == 0 && a != 0;
  }

  /** The result for real operands. */
  public abstract double value(double a, double b);

  /** The partial derivative by {@code a}, for real operands and their result. */
  @ForceInline
  public final double left(double a, double b, double y) {
    return left(Arithmetic.PLAIN, a, b, y);
  }

  /** The partial derivative by {@code a}. */
  public double left(Arithmetic m, double a, double b, double y) {
    return 0;
  }

  /** The partial derivative by {@code b}, for real operands and their result. */
  @ForceInline
  public final double right(double a, double b, double y) {
    return right(Arithmetic.PLAIN, a, b, y);
  }

  /** The partial derivative by {@code b}. */
  public double right(Arithmetic m, double a, double b, double y) {
    return 0;
  }

  /** The second partial derivative by {@code a}. */
  public double leftLeft(Arithmetic m, double a, double b, double y) {
    return 0;
  }

  /** The mixed second partial derivative. */
  public double leftRight(Arithmetic m, double a, double b, double y) {
    return 0;
  }

  /** The second partial derivative by {@code b}. */
  public double rightRight(Arithmetic m, double a, double b, double y) {
    return 0;
  }

  /**
   * Whether a partial derivative by an active operand is infinite or undefined at finite operands.
   * Neither a tie nor a result that merely overflows is a singular point.
   */
  public final boolean singularAt(
      double a, double b, double y, boolean leftActive, boolean rightActive) {
    if (!Double.isFinite(a) || !Double.isFinite(b) || overflows(a, b, y)) {
      return false;
    }
    if (Double.isNaN(y) || hasNoPartialsAt(a, b)) {
      return leftActive || rightActive;
    }
    return (leftActive && !Double.isFinite(left(a, b, y)))
        || (rightActive && !Double.isFinite(right(a, b, y)));
  }

  /** Whether the finite partials that the row gives at this point are only a convention. */
  boolean hasNoPartialsAt(double a, double b) {
    return false;
  }

  /** Tells overflow from a pole: every pole in the table has an operand of 0, 1 or -1. */
  private boolean overflows(double a, double b, double y) {
    boolean pole = a == 0 || (arity == 1 ? Math.abs(a) == 1 : b == 0);
    return Double.isInfinite(y) && !pole;
  }
}
