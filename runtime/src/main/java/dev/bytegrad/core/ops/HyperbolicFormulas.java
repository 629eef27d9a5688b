package dev.bytegrad.core.ops;

/** The hyperbolic functions and their inverses. */
final class HyperbolicFormulas {
  private static final double LOG_OF_2 = 0.6931471805599453;

  /** Beyond this, adding 1 to a square changes nothing. */
  private static final double HUGE = 0x1p28;

  static final Formula SINH =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.sinh(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.COSH, a);
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return y;
        }
      };

  static final Formula COSH =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.cosh(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.SINH, a);
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return y;
        }
      };

  static final Formula TANH =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.tanh(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          // Not 1 - y * y, which cancels as y saturates.
          return m.square(m.div(1, m.apply(Op.COSH, a)));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.mul(m.mul(-2, y), left(m, a, b, y));
        }
      };

  static final Formula ASINH =
      new Formula() {
        @Override
        double value(double a, double b) {
          double size = Math.abs(a);
          double excess = size * (size / (1 + Math.hypot(size, 1)));
          return Math.copySign(
              size > HUGE ? Math.log(size) + LOG_OF_2 : Math.log1p(size + excess), a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.div(1, m.apply(Op.HYPOT, a, 1));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          double slope = left(m, a, b, y);
          return m.neg(m.mul(m.mul(a, slope), m.square(slope)));
        }
      };

  static final Formula ACOSH =
      new Formula() {
        @Override
        double value(double a, double b) {
          double root = Math.sqrt(a - 1) * Math.sqrt(a + 1);
          return a > HUGE ? Math.log(a) + LOG_OF_2 : Math.log1p(a - 1 + root);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.div(1, m.mul(m.apply(Op.SQRT, m.sub(a, 1)), m.apply(Op.SQRT, m.add(a, 1))));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          double slope = left(m, a, b, y);
          return m.neg(m.mul(m.mul(a, slope), m.square(slope)));
        }
      };

  static final Formula ATANH =
      new Formula() {
        @Override
        double value(double a, double b) {
          return 0.5 * (Math.log1p(a) - Math.log1p(-a));
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.whereDefined(y, m.div(1, m.mul(m.sub(1, a), m.add(1, a))));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.mul(m.mul(2, a), m.square(left(m, a, b, y)));
        }
      };

  private HyperbolicFormulas() {}
}
