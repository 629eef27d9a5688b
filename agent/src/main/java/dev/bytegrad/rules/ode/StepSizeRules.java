package dev.bytegrad.rules.ode;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;

/**
 * Makes the step sizes of Commons Math's and Hipparchus's integrators passive. They follow the
 * inputs only through an estimate of the error, whose derivative is noise and no part of the
 * solution's. The last step still ends at the end time, which may be active.
 */
final class StepSizeRules {
  private static final String MATH = "org.apache.commons.math3.ode.nonstiff.";
  private static final String HIPPARCHUS = "org.hipparchus.ode.nonstiff.";

  private StepSizeRules() {}

  @Rule(MATH + "AdaptiveStepsizeIntegrator#filterStep(double,boolean,boolean)")
  @Rule(HIPPARCHUS + "StepsizeHelper#filterStep(double,boolean,boolean)")
  static Object nextStep(Call call) {
    call.setArgument(0, passive(call.<Double>argument(0)));
    return passiveResult(call);
  }

  /** The interpolation error of the extrapolation method limits its step without any filter. */
  @Rule(MATH + "AdaptiveStepsizeIntegrator#initializeStep")
  @Rule(HIPPARCHUS + "AdaptiveStepsizeIntegrator#initializeStep")
  @Rule(MATH + "GraggBulirschStoerStepInterpolator#estimateError(double[])")
  @Rule(HIPPARCHUS + "GraggBulirschStoerStateInterpolator#estimateError(double[])")
  @Rule(HIPPARCHUS + "interpolators.GraggBulirschStoerStateInterpolator#estimateError(double[])")
  static Object passiveResult(Call call) {
    return passive((Double) Fallback.unlessNull(call.recorded()));
  }

  /** A replay cannot choose other steps, so it stops where the integrator would. */
  private static double passive(double size) {
    Values.pin(size);
    return Values.real(size);
  }
}
