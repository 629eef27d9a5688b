package dev.bytegrad.core.ops;

/** The four operators, and the forms of them that the chain rule and given gradients need. */
final class ArithmeticFormulas {
  static final Formula INPUT =
      new Formula() {
        @Override
        double value(double a, double b) {
          return a;
        }
      };

  static final Formula ADD =
      new Formula() {
        @Override
        double value(double a, double b) {
          return a + b;
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return 1;
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return 1;
        }
      };

  static final Formula SUB =
      new Formula() {
        @Override
        double value(double a, double b) {
          return a - b;
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return 1;
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return -1;
        }
      };

  static final Formula MUL =
      new Formula() {
        @Override
        double value(double a, double b) {
          return a * b;
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return b;
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return a;
        }

        @Override
        double leftRight(Arithmetic m, double a, double b, double y) {
          return 1;
        }
      };

  static final Formula DIV =
      new Formula() {
        @Override
        double value(double a, double b) {
          return a / b;
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.div(1, b);
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return m.neg(m.div(y, b));
        }

        @Override
        double leftRight(Arithmetic m, double a, double b, double y) {
          return m.div(m.div(-1, b), b);
        }

        @Override
        double rightRight(Arithmetic m, double a, double b, double y) {
          return m.mul(2, m.div(m.div(y, b), b));
        }
      };

  static final Formula NEG =
      new Formula() {
        @Override
        double value(double a, double b) {
          return -a;
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return -1;
        }
      };

  static final Formula SCALB =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Math.scalb(a, (int) b);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.apply(Op.SCALB, 1, b);
        }
      };

  static final Formula GIVEN =
      new Formula() {
        @Override
        double value(double a, double b) {
          return 0;
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return a;
        }

        @Override
        double leftRight(Arithmetic m, double a, double b, double y) {
          return 0.5;
        }
      };

  static final Formula IDENTITY =
      new Formula() {
        @Override
        double value(double a, double b) {
          return a;
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return 1;
        }
      };

  static final Formula PRODUCT =
      new Formula() {
        @Override
        double value(double a, double b) {
          return Arithmetic.product(a, b);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return b;
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return a;
        }

        @Override
        double leftRight(Arithmetic m, double a, double b, double y) {
          return 1;
        }
      };

  static final Formula QUOTIENT =
      new Formula() {
        @Override
        double value(double a, double b) {
          double quotient = a / b;
          return Arithmetic.isNaN(quotient) && a == 0 ? 0 : quotient;
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return Op.DIV.left(m, a, b, y);
        }

        @Override
        double right(Arithmetic m, double a, double b, double y) {
          return Op.DIV.right(m, a, b, y);
        }

        @Override
        double leftRight(Arithmetic m, double a, double b, double y) {
          return Op.DIV.leftRight(m, a, b, y);
        }

        @Override
        double rightRight(Arithmetic m, double a, double b, double y) {
          return Op.DIV.rightRight(m, a, b, y);
        }
      };

  private ArithmeticFormulas() {}
}
