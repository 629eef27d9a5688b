package dev.bytegrad.core.ops;

/** The functions that are made of straight pieces. */
final class PiecewiseFormulas {
  static final Formula REM =
      new Formula() {
        @Override
        double value(double a, double b) {
          return a % b;
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return 1;
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          // Not from a / b, which can round up to the next whole number.
          return m.apply(Op.RINT, m.div(m.sub(y, a), b));
        }
      };

  static final Formula IEEE_REMAINDER =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.IEEEremainder(a, b);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return 1;
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return Op.REM.right(m, a, b, y);
        }
      };

  static final Formula ABS =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.abs(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.SIGNUM, a);
        }
      };

  static final Formula MIN =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.min(a, b);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.BELOW, a, b);
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.BELOW, b, a);
        }
      };

  static final Formula MAX =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.max(a, b);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.BELOW, b, a);
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.BELOW, a, b);
        }
      };

  static final Formula COPY_SIGN =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.copySign(a, b);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.mul(m.apply(Op.SIGNUM, a), m.apply(Op.COPY_SIGN, 1, b));
        }

        @Override
        boolean hasNoPartialsAt(double a, double b) {
          return a == 0 && b == 0;
        }
      };

  static final Formula SIGNUM =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.signum(a);
        }
      };

  static final Formula BELOW =
      new Formula() {
        @Override
        double value(double a, double b) {
          if (a == b) {
            return 0.5;
          }
          return a < b ? 1 : a > b ? 0 : Double.NaN;
        }
      };

  /** The ramp's slope is the biweight kernel, so its curvature has no jump at either end. */
  static final Formula RAMP =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Arithmetic.isNaN(a) || a <= 0 ? 0 : 1;
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.div(m.mul(15.0 / 16, m.square(m.sub(1, m.square(position(m, a, b))))), b);
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          double t = position(m, a, b);
          return m.divTwice(m.mul(m.mul(-15.0 / 4, t), m.sub(1, m.square(t))), b);
        }

        private double position(Arithmetic m, double a, double b) {
          return m.apply(Op.MAX, -1, m.apply(Op.MIN, 1, m.div(a, b)));
        }
      };

  private PiecewiseFormulas() {}
}
