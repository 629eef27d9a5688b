package dev.bytegrad.core.ops;

/** The circular functions, their inverses, and the units of angles. */
final class TrigonometricFormulas {
  static final Formula SIN =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.sin(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.COS, a);
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.neg(y);
        }
      };

  static final Formula COS =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.cos(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.neg(m.apply(Op.SIN, a));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.neg(y);
        }
      };

  static final Formula TAN =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.tan(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.add(1, m.square(y));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.mul(m.mul(2, y), left(m, a, b, y));
        }
      };

  static final Formula ASIN =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.asin(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.div(1, m.apply(Op.SQRT, m.mul(m.sub(1, a), m.add(1, a))));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.mul(a, m.cube(left(m, a, b, y)));
        }
      };

  static final Formula ACOS =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.acos(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.neg(Op.ASIN.left(m, a, b, y));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.mul(a, m.cube(left(m, a, b, y)));
        }
      };

  static final Formula ATAN =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.atan(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.div(1, m.add(1, m.square(a)));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          double slope = left(m, a, b, y);
          return m.mul(m.mul(-2, m.mul(a, slope)), slope);
        }
      };

  static final Formula ATAN2 =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.atan2(a, b);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.divTwice(b, m.apply(Op.HYPOT, a, b));
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return m.neg(m.divTwice(a, m.apply(Op.HYPOT, a, b)));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.mul(m.mul(2, left(m, a, b, y)), right(m, a, b, y));
        }

        @Override
        double leftRight(Arithmetic m, double a, double b, double y) {
          double radius = m.apply(Op.HYPOT, a, b);
          return m.mul(m.divTwice(m.sub(a, b), radius), m.divTwice(m.add(a, b), radius));
        }

        @Override
        double rightRight(Arithmetic m, double a, double b, double y) {
          return m.neg(leftLeft(m, a, b, y));
        }

        @Override
        boolean hasNoPartialsAt(double a, double b) {
          return a == 0 && b == 0;
        }
      };

  static final Formula TO_DEGREES =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.toDegrees(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.TO_DEGREES, 1);
        }
      };

  static final Formula TO_RADIANS =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.toRadians(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.TO_RADIANS, 1);
        }
      };

  private TrigonometricFormulas() {}
}
