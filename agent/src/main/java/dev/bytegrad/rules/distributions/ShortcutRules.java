package dev.bytegrad.rules.distributions;

import static dev.bytegrad.rules.special.Libraries.COLT;
import static dev.bytegrad.rules.special.Libraries.STATISTICS;
import static dev.bytegrad.rules.special.Libraries.STRATA;

import dev.bytegrad.Rule;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.special.GammaIntegral;
import dev.bytegrad.rules.special.Proxies;
import dev.bytegrad.rules.special.Quotients;
import dev.bytegrad.rules.special.Regions;
import org.jspecify.annotations.Nullable;

/** Distributions that take a shorter formula at a round parameter, and so lose a derivative. */
final class ShortcutRules {
  /** Beyond this, the square of a hyperbolic cosine overflows. */
  private static final double FARTHEST = 300;

  private ShortcutRules() {}

  /** The original reflects its argument at the centre. */
  @Rule(STATISTICS + "LogisticDistribution#density")
  @Rule(STATISTICS + "LogisticDistribution#logDensity")
  static @Nullable Object logistic(Call call) {
    double centre = Members.<Double>get(call.receiver(), "mu");
    double scale = Members.<Double>get(call.receiver(), "scale");
    double x = call.<Double>argument(0);
    if (Values.real(x) != Values.real(centre)) {
      return call.recorded();
    }
    return Proxies.derive(
        call,
        () -> {
          double cosh = Math.cosh(Regions.within(-FARTHEST, (x - centre) / (2 * scale), FARTHEST));
          double density = 0.25 / (scale * cosh * cosh);
          return call.name().equals("density") ? density : Math.log(density);
        },
        centre,
        scale);
  }

  /** The original turns to the survival function at the median. */
  @Rule(STATISTICS + "AbstractContinuousDistribution#probability")
  static @Nullable Object probabilityFromMedian(Call call) {
    Object distribution = call.receiver();
    double from = call.<Double>argument(0);
    double to = call.<Double>argument(1);
    Fallback.unless(Values.real(from) < Values.real(to));
    double median = Members.<Double>call(distribution, "getMedian");
    if (Values.real(from) != Values.real(median) || !Proxies.anyActive(from, median)) {
      return call.recorded();
    }
    Values.guardAtMost(from, to);
    double difference =
        Members.<Double>call(distribution, "cumulativeProbability", to)
            - Members.<Double>call(distribution, "cumulativeProbability", from);
    return Values.adopt((Double) Fallback.unlessNull(call.paused()), difference);
  }

  @Rule(STATISTICS + "WeibullDistribution#getMean")
  @Rule(STATISTICS + "WeibullDistribution#getVariance")
  static @Nullable Object weibullMoment(Call call) {
    double shape = Members.<Double>get(call.receiver(), "shape");
    double scale = Members.<Double>get(call.receiver(), "scale");
    if (!Values.isActive(shape) || Values.real(shape) != 1) {
      return call.recorded();
    }
    double mean = scale * Values.apply(Op.GAMMA, 1 + 1 / shape, 0);
    return Proxies.derive(
        call,
        () ->
            call.name().equals("getMean")
                ? mean
                : scale * scale * Values.apply(Op.GAMMA, 1 + 2 / shape, 0) - mean * mean,
        shape);
  }

  @Rule(COLT + "random.Gamma#pdf")
  @Rule(STRATA + "cern.Gamma#pdf")
  static @Nullable Object gammaDensity(Call call) {
    double shape = Members.<Double>get(call.receiver(), "alpha");
    double scale = Members.<Double>get(call.receiver(), "lambda");
    if (!Values.isActive(shape) || Values.real(shape) != 1) {
      return call.recorded();
    }
    double x = Regions.positive(call.<Double>argument(0));
    return Proxies.derive(call, () -> GammaIntegral.density(shape, x / scale) / scale, shape);
  }

  /** It notes whether the shape is 0. Only {@code getT} reads that, which has the rule below. */
  @Rule(STRATA + "statistics.distribution.GeneralizedExtremeValueDistribution#<init>")
  static @Nullable Object extremeValueDistribution(Call call) {
    return call.ignoringTies();
  }

  /** {@code (1 + ξ z)^(-1 / ξ)}, which loses digits near the shape 0 and is a limit there. */
  @Rule(STRATA + "statistics.distribution.GeneralizedExtremeValueDistribution#getT")
  static @Nullable Object extremeValuePower(Call call) {
    double shape = Members.<Double>get(call.receiver(), "_ksi");
    if (!Values.isActive(shape) || Math.abs(Values.real(shape)) > 0.01) {
      return call.recorded();
    }
    double z =
        (call.<Double>argument(0) - Members.<Double>get(call.receiver(), "_mu"))
            / Members.<Double>get(call.receiver(), "_sigma");
    double sum = 2 + shape * z;
    return Proxies.derive(
        call, () -> Math.exp(-2 * z / sum / Quotients.overAtanh(shape * z / sum)), shape);
  }
}
