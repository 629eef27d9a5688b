package dev.bytegrad.core.ops;

/** Rounding. A change in the last places counts as rounding error, and has the slope 1. */
final class RoundingFormulas {
  static final Formula NEXT_UP =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.nextUp(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return 1;
        }
      };

  static final Formula NEXT_DOWN =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.nextDown(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return 1;
        }
      };

  static final Formula NEXT_AFTER =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.nextAfter(a, b);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return 1;
        }
      };

  static final Formula TO_FLOAT =
      new Formula() {
        @Override
        double value(double a, double b) {
          return (float) a;
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return 1;
        }
      };

  static final Formula FLOOR =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.floor(a);
        }
      };

  static final Formula CEIL =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.ceil(a);
        }
      };

  static final Formula RINT =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.rint(a);
        }
      };

  static final Formula ULP =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.ulp(a);
        }
      };

  static final Formula TRUNCATE =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Double.longBitsToDouble(Double.doubleToLongBits(a) & (-1L << (int) b));
        }
      };

  private RoundingFormulas() {}
}
