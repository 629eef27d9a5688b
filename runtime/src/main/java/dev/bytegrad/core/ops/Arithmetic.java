package dev.bytegrad.core.ops;

import jdk.internal.vm.annotation.ForceInline;

/**
 * What formulas compute with. Here the doubles are numbers. A subclass may also pass NaNs that
 * stand for something else, such as a value of an enclosing recording, an interval or a series, so
 * a formula never looks at a double itself. Any other double is that constant.
 */
public class Arithmetic {
  /** The arithmetic of plain doubles. */
  public static final Arithmetic PLAIN = new Arithmetic();

  protected Arithmetic() {}

  /** The chain rule's product of two numbers: 0 times infinity or NaN is 0. */
  @ForceInline
  public static double product(double a, double b) {
    double product = a * b;
    return isNaN(product) && (a == 0 || b == 0) ? 0 : product;
  }

  /** {@code Double.isNaN} is itself rewritten, which would slow the inner loops. */
  @ForceInline
  @SuppressWarnings({"IdentityBinaryExpression", "SelfComparison"})
  static boolean isNaN(double value) {
    return value != value;
  }

  /** Applies an operation. Everything else here comes down to this. */
  @ForceInline
  public double apply(Op op, double a, double b) {
    return op.value(a, b);
  }

  @ForceInline
  public final double apply(Op op, double a) {
    return apply(op, a, 0);
  }

  /** The real number, such as log 2, to which {@code constant} is the nearest double. */
  @ForceInline
  public double rounded(double constant) {
    return constant;
  }

  /**
   * A partial derivative whose formula goes on beyond the function's domain, as 1 / a does for the
   * logarithm. It is NaN where the result {@code y} is. Only plain doubles can show that: the NaNs
   * of a subclass stand for something else.
   */
  @ForceInline
  @SuppressWarnings("ReferenceEquality")
  final double whereDefined(double y, double partial) {
    return isNaN(y) && this == PLAIN ? Double.NaN : partial;
  }

  /** The power of {@code a} below {@code y = pow(a, b)}. A series must not descend for ever. */
  @ForceInline
  public double lowerPower(double a, double b, double y) {
    return apply(Op.POW, a, sub(b, 1));
  }

  @ForceInline
  public final double add(double a, double b) {
    return apply(Op.ADD, a, b);
  }

  @ForceInline
  public final double sub(double a, double b) {
    return apply(Op.SUB, a, b);
  }

  @ForceInline
  public final double neg(double a) {
    return apply(Op.NEG, a, 0);
  }

  /** A product that is 0 if either factor is. */
  @ForceInline
  public final double mul(double a, double b) {
    return apply(Op.PRODUCT, a, b);
  }

  /** A quotient that is 0 if {@code a} is. */
  @ForceInline
  public final double div(double a, double b) {
    return apply(Op.QUOTIENT, a, b);
  }

  /** Divides by the square of {@code b} without forming it, since it may overflow. */
  @ForceInline
  final double divTwice(double a, double b) {
    return div(div(a, b), b);
  }

  @ForceInline
  final double square(double a) {
    return apply(Op.MUL, a, a);
  }

  @ForceInline
  final double cube(double a) {
    return mul(a, square(a));
  }
}
