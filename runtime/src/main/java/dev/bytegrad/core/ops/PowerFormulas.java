package dev.bytegrad.core.ops;

/** Powers and roots. */
final class PowerFormulas {
  static final Formula POW =
      new Formula() {
        @Override
        double value(double a, double b) {
          // The partial of a square is a first power, which Math.pow would compute the slow way.
          return b == 1 ? a : Math.pow(a, b);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.mul(b, m.lowerPower(a, b, y));
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return m.mul(y, m.apply(Op.LOG, a));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.mul(m.mul(b, m.sub(b, 1)), m.apply(Op.POW, a, m.sub(b, 2)));
        }

        @Override
        double leftRight(Arithmetic m, double a, double b, double y) {
          return m.mul(m.apply(Op.POW, a, m.sub(b, 1)), m.add(1, m.mul(b, m.apply(Op.LOG, a))));
        }

        @Override
        double rightRight(Arithmetic m, double a, double b, double y) {
          return m.mul(y, m.square(m.apply(Op.LOG, a)));
        }
      };

  static final Formula SQRT =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.sqrt(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          // Adding 0 turns the root of -0.0 into 0.0.
          return m.div(0.5, m.add(y, 0));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.div(m.div(-0.25, y), a);
        }
      };

  static final Formula CBRT =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.cbrt(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.div(1, m.mul(3, m.square(y)));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.div(m.div(-2, m.mul(9, m.square(y))), a);
        }
      };

  static final Formula HYPOT =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.hypot(a, b);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.div(a, y);
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return m.div(b, y);
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.div(m.square(m.div(b, y)), y);
        }

        @Override
        double leftRight(Arithmetic m, double a, double b, double y) {
          return m.neg(m.div(m.mul(m.div(a, y), m.div(b, y)), y));
        }

        @Override
        double rightRight(Arithmetic m, double a, double b, double y) {
          return leftLeft(m, b, a, y);
        }

        @Override
        boolean hasNoPartialsAt(double a, double b) {
          return a == 0 && b == 0;
        }
      };

  private PowerFormulas() {}
}
