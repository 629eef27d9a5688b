package dev.bytegrad.core.ops;

/** Special functions. Each family is closed under differentiation, and has a passive order. */
final class SpecialFormulas {
  static final Formula ERF = new ErrorIntegral(1);
  static final Formula ERFC = new ErrorIntegral(-1);
  static final Formula INVERSE_ERF = new InverseErrorIntegral(1);
  static final Formula INVERSE_ERFC = new InverseErrorIntegral(-1);

  static final Formula GAMMA =
      new Formula() {
        @Override
        double value(double a, double b) {
          return GammaValues.gamma(a);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.mul(y, m.apply(Op.LOG_GAMMA, a, 1));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          return m.mul(
              y, m.add(m.square(m.apply(Op.LOG_GAMMA, a, 1)), m.apply(Op.LOG_GAMMA, a, 2)));
        }
      };

  static final Formula REDUCED_BESSEL =
      new Formula() {
        @Override
        double value(double a, double b) {
          return ReducedBessel.value(a, b);
        }

        @Override
        double left(Arithmetic m, double a, double b, double y) {
          return m.mul(a, slopeOverArgument(m, a, b));
        }

        @Override
        double leftLeft(Arithmetic m, double a, double b, double y) {
          double second = m.mul(m.mul(a, m.div(-0.5, m.add(b, 1))), left(m, a, m.add(b, 1), y));
          return m.add(slopeOverArgument(m, a, b), second);
        }

        private double slopeOverArgument(Arithmetic m, double a, double b) {
          double next = m.add(b, 1);
          return m.mul(m.div(-0.5, next), m.apply(Op.REDUCED_BESSEL, a, next));
        }
      };

  static final Formula ERFCX =
      new DerivativeFamily() {
        @Override
        double value(double a, double b) {
          return b < 0 ? Double.NaN : ErrorValues.erfcx(a, (int) b);
        }

        @Override
        Op row() {
          return Op.ERFCX;
        }
      };

  static final Formula LOG_GAMMA =
      new DerivativeFamily() {
        @Override
        double value(double a, double b) {
          return b < 0 ? Double.NaN : GammaValues.logGamma(a, (int) b);
        }

        @Override
        Op row() {
          return Op.LOG_GAMMA;
        }
      };

  static final Formula STIRLING_REST =
      new DerivativeFamily() {
        @Override
        double value(double a, double b) {
          return b < 0 ? Double.NaN : GammaValues.stirlingRest(a, (int) b);
        }

        @Override
        Op row() {
          return Op.STIRLING_REST;
        }
      };

  private SpecialFormulas() {}

  /** The derivative of the order {@code b} of one function. */
  private abstract static class DerivativeFamily extends Formula {
    abstract Op row();

    @Override
    double left(Arithmetic m, double a, double b, double y) {
      return m.apply(row(), a, m.add(b, 1));
    }

    @Override
    double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.apply(row(), a, m.add(b, 2));
    }
  }

  /** {@code erf}, or {@code erfc} for a negative sign. */
  private static final class ErrorIntegral extends Formula {
    private final int sign;

    ErrorIntegral(int sign) {
      this.sign = sign;
    }

    @Override
    double value(double a, double b) {
      return sign > 0 ? ErrorValues.erf(a) : ErrorValues.erfc(a);
    }

    @Override
    double left(Arithmetic m, double a, double b, double y) {
      return m.mul(sign * ErrorValues.TWO_OVER_ROOT_PI, m.apply(Op.EXP, m.neg(m.square(a))));
    }

    @Override
    double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.mul(m.mul(-2, a), left(m, a, b, y));
    }
  }

  /** The inverse of either. */
  private static final class InverseErrorIntegral extends Formula {
    private final int sign;

    InverseErrorIntegral(int sign) {
      this.sign = sign;
    }

    @Override
    double value(double a, double b) {
      return sign > 0 ? ErrorValues.inverseErf(a) : ErrorValues.inverseErfc(a);
    }

    @Override
    double left(Arithmetic m, double a, double b, double y) {
      return m.mul(sign / ErrorValues.TWO_OVER_ROOT_PI, m.apply(Op.EXP, m.square(y)));
    }

    @Override
    double leftLeft(Arithmetic m, double a, double b, double y) {
      return m.mul(m.mul(2, y), m.square(left(m, a, b, y)));
    }
  }
}
