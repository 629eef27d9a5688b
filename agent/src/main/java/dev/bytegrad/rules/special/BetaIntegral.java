package dev.bytegrad.rules.special;

import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.function.IntToDoubleFunction;

/**
 * The regularised incomplete beta function and Student's distribution, for positive shapes. The
 * argument {@code x} comes with {@code y = 1 - x}, which a caller may know better.
 */
public final class BetaIntegral {
  private BetaIntegral() {}

  /** The logarithm of the derivative by {@code x}, for an argument inside the unit interval. */
  public static double logDensity(double x, double y, double a, double b) {
    double scale = a + b + 2;
    return LogGammas.ofGammaDensity(a, scale * x)
        + LogGammas.ofGammaDensity(b, scale * y)
        + (Math.log(scale) - LogGammas.ofGammaDensity(a + b, scale));
  }

  /** The function or its complement there, by a formula that is smooth in the shapes too. */
  public static double value(double x, double y, double a, double b, boolean complement) {
    double scale = a + b + 2;
    double logTerm =
        LogGammas.ofPoissonTerm(a, scale * x)
            + LogGammas.ofPoissonTerm(b, scale * y)
            - LogGammas.ofPoissonTerm(a + b, scale);
    Choice isLow = Choice.upTo(x, border(a, b));
    double change = Math.exp(logTerm) * isLow.of(b, -a) / (a + b) / fraction(isLow, x, y, a, b);
    return complement ? isLow.of(1, 0) - change : isLow.of(0, 1) + change;
  }

  /** Student's density. */
  public static double studentDensity(double degrees, double t) {
    double logPower = -0.5 * (degrees + 1) * Math.log1p(t * t / degrees);
    return Math.exp(logPower - LogGammas.ofBeta(0.5, 0.5 * degrees)) / Math.sqrt(degrees);
  }

  /** Student's distribution function, without the root of {@code t²} that spoils its centre. */
  public static double student(double degrees, double t) {
    double sum = degrees + t * t;
    double x = t * t / sum;
    Choice isCentral = Choice.upTo(x, border(0.5, 0.5 * degrees));
    double fraction = fraction(isCentral, x, degrees / sum, 0.5, 0.5 * degrees);
    double start = isCentral.of(0.5, Choice.upTo(t, 0).of(0, 1));
    return start + t * studentDensity(degrees, t) * isCentral.of(1, -1 / degrees) / fraction;
  }

  /** The fraction converges quickly below this, and its mirror image above. */
  private static double border(double a, double b) {
    return (a + 1) / (a + b + 2);
  }

  private static double fraction(Choice isLow, double x, double y, double a, double b) {
    double near = isLow.of(x, y);
    double first = isLow.of(a, b);
    double second = isLow.of(b, a);
    Demand demand = Values.demand(x, a, b);
    int depth =
        demand.open()
            ? depthForReplay(a, b, demand)
            : Fractions.depth(
                terms(Values.real(near), Values.real(first), Fractions.halfNear(second)), demand);
    return Fractions.value(terms(near, first, second), depth);
  }

  /** Convergence is slowest at the border, with one shape or both at their limit. */
  private static int depthForReplay(double a, double b, Demand demand) {
    double p = Fractions.limitFor(a);
    double q = Fractions.limitFor(b);
    int depth = 0;
    for (double[] shapes : new double[][] {{Math.max(p, q), 0.01}, {p, q}, {q, p}}) {
      depth =
          Math.max(
              depth,
              Fractions.depth(terms(border(shapes[0], shapes[1]), shapes[0], shapes[1]), demand));
    }
    return depth;
  }

  private static IntToDoubleFunction terms(double x, double a, double b) {
    double sum = a + b;
    return n -> {
      int m = n / 2;
      double weight =
          n == 1 ? -sum : (n % 2 == 0 ? m * (b - m) : -(a + m) * (sum + m)) / (a + (n - 1));
      return weight * (x / (a + n));
    };
  }
}
