package dev.bytegrad.core.ops;

/** Exponentials and logarithms. */
final class ExponentialFormulas {
  private static final double LOG10_OF_E = 0.4342944819032518;

  static final Formula EXP =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.exp(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return y;
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return y;
        }
      };

  static final Formula EXPM1 =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.expm1(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.EXP, a);
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.EXP, a);
        }
      };

  static final Formula LOG =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.log(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.whereDefined(y, m.div(1, a));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.neg(m.square(left(m, a, b, y)));
        }
      };

  static final Formula LOG10 =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.log10(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.whereDefined(y, m.div(m.rounded(LOG10_OF_E), a));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.neg(m.div(left(m, a, b, y), a));
        }
      };

  static final Formula LOG1P =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.log1p(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.whereDefined(y, m.div(1, m.add(1, a)));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.neg(m.square(left(m, a, b, y)));
        }
      };

  private ExponentialFormulas() {}
}
