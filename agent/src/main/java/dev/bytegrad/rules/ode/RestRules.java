package dev.bytegrad.rules.ode;

import dev.bytegrad.Rule;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Values;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a solution that does not move. Its error is then 0 for any step, so the steps grow
 * without bound, far beyond what the equation of its derivative can bear.
 */
final class RestRules {
  private static final String MATH = "org.apache.commons.math3.ode.nonstiff.";
  private static final String HIPPARCHUS = "org.hipparchus.ode.nonstiff.";
  private static final String ESTIMATE =
      "EmbeddedRungeKuttaIntegrator+#estimateError(double[][],double[],double[],double)";

  /** A step that moves a value by no more than this part of it is rounding. */
  private static final double ROUNDING = 1e-15;

  private RestRules() {}

  @Rule(MATH + ESTIMATE)
  @Rule(HIPPARCHUS + ESTIMATE)
  static @Nullable Object rungeKutta(Call call) {
    warnIfAtRest(call.argument(1), call.<Double>argument(3), call.argument(0));
    return call.recorded();
  }

  @Rule(MATH + "GraggBulirschStoerIntegrator#tryStep")
  @Rule(HIPPARCHUS + "GraggBulirschStoerIntegrator#tryStep")
  static @Nullable Object extrapolation(Call call) {
    double[] state = call.argument(1);
    double step = call.<Double>argument(2);
    double[][] rates = call.argument(5);
    Object isStable = call.recorded();
    if (Boolean.TRUE.equals(isStable)) {
      warnIfAtRest(state, step, rates);
    }
    return isStable;
  }

  /** The first steps are tiny, and move nothing in any case. */
  private static void warnIfAtRest(double[] state, double step, double[][] rates) {
    double size = Math.max(1, Math.abs(Values.real(step)));
    for (double[] stage : rates) {
      for (int i = 0; i < state.length; i++) {
        if (!(Math.abs(Values.real(stage[i]) * size)
            <= ROUNDING * Math.abs(Values.real(state[i])))) {
          return;
        }
      }
    }
    Hazard.of(rates[rates.length - 1]).warn(Concerns.AT_REST);
  }
}
