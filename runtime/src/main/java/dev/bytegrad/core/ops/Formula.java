package dev.bytegrad.core.ops;

/**
 * The mathematics of one operation {@code y = op(a, b)}: its value, and those of its partial
 * derivatives that are not 0.
 *
 * <p>The partials are written against an {@link Arithmetic}, so the same formula serves plain
 * doubles, an enclosing recording, Taylor series and intervals. Each formula is a class of its own,
 * which lets the JIT reduce a call on a constant {@link Op} to the bare arithmetic.
 */
abstract class Formula {
  abstract double value(double a, double b);

  double left(Arithmetic m, double a, double b, double y) {
    return 0;
  }

  double right(Arithmetic m, double a, double b, double y) {
    return 0;
  }

  double leftLeft(Arithmetic m, double a, double b, double y) {
    return 0;
  }

  double leftRight(Arithmetic m, double a, double b, double y) {
    return 0;
  }

  double rightRight(Arithmetic m, double a, double b, double y) {
    return 0;
  }

  /** Whether the finite partials that the formula gives at this point are only a convention. */
  boolean hasNoPartialsAt(double a, double b) {
    return false;
  }
}
