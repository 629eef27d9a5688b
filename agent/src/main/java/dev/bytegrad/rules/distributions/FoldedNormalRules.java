package dev.bytegrad.rules.distributions;

import static dev.bytegrad.rules.special.Libraries.STATISTICS;

import dev.bytegrad.Rule;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Attachments;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.special.Regions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For a centre of 0, the factory makes a half-normal distribution, which has no field for it. Its
 * results get the derivatives of a general twin.
 */
final class FoldedNormalRules {
  private static final String HALF =
      STATISTICS + "FoldedNormalDistribution$HalfNormalDistribution#";
  private static final Attachments<Object> TWINS = new Attachments<>();

  private FoldedNormalRules() {}

  @Rule(STATISTICS + "FoldedNormalDistribution#of")
  static @Nullable Object make(Call call) {
    double centre = call.<Double>argument(0);
    if (!Values.isActive(centre) || Values.real(centre) != 0) {
      return call.recorded();
    }
    Class<?> general =
        Members.beside(call.owner(), "FoldedNormalDistribution$RegularFoldedNormalDistribution");
    Object twin = Members.make(general, centre, Regions.positive(call.<Double>argument(1)));
    call.setArgument(0, Values.real(centre));
    Object half = Fallback.unlessNull(call.recorded());
    TWINS.put(half, twin, centre);
    return half;
  }

  @Rule(HALF + "createSampler")
  static @Nullable Object sampler(Call call) {
    Object twin = TWINS.get(call.receiver());
    if (twin != null) {
      double centre = Members.<Double>get(twin, "mu");
      Values.pin(centre);
      Hazard.of(centre).warn(Concerns.DRAWS_WITHOUT_CENTRE);
    }
    return call.recorded();
  }

  @Rule(HALF + "getMu")
  @Rule(HALF + "getMean")
  @Rule(HALF + "getVariance")
  @Rule(HALF + "density")
  @Rule(HALF + "logDensity")
  @Rule(HALF + "probability")
  @Rule(HALF + "cumulativeProbability")
  @Rule(HALF + "survivalProbability")
  @Rule(HALF + "inverseCumulativeProbability")
  @Rule(HALF + "inverseSurvivalProbability")
  static @Nullable Object ask(Call call) {
    Object twin = TWINS.get(call.receiver());
    if (twin == null) {
      return call.recorded();
    }
    Object[] arguments = new Object[call.count()];
    Arrays.setAll(arguments, call::argument);
    double general = Members.<Double>call(twin, call.name(), arguments);
    return Values.adopt((Double) Fallback.unlessNull(call.paused()), general);
  }
}
