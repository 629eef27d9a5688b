package dev.bytegrad.rules.ode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.rules.Expectation;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.nonstiff.AdamsBashforthIntegrator;
import org.apache.commons.math3.ode.nonstiff.AdamsMoultonIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.apache.commons.math3.ode.nonstiff.HighamHall54Integrator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every adaptive integrator, on equations of one variable that have closed forms. */
class IntegratorsIT {
  private static final double ACCURACY = 1e-12;

  interface Integrator {
    /**
     * The last time and value. It stops early where the value falls to the floor, unless that is
     * NaN.
     */
    double[] solve(DoubleBinaryOperator rate, double start, double y0, double end, double floor);
  }

  static Stream<Named<Integrator>> integrators() {
    Stream<Named<Integrator>> math =
        Stream.<Supplier<FirstOrderIntegrator>>of(
                () -> new DormandPrince54Integrator(1e-16, 10, ACCURACY, ACCURACY),
                () -> new DormandPrince853Integrator(1e-16, 10, ACCURACY, ACCURACY),
                () -> new HighamHall54Integrator(1e-16, 10, ACCURACY, ACCURACY),
                () -> new GraggBulirschStoerIntegrator(1e-16, 10, ACCURACY, ACCURACY),
                () -> new AdamsBashforthIntegrator(4, 1e-16, 10, ACCURACY, ACCURACY),
                () -> new AdamsMoultonIntegrator(4, 1e-16, 10, ACCURACY, ACCURACY))
            .map(made -> Named.of(made.get().getClass().getName(), ofMath(made)));
    Stream<Named<Integrator>> hipparchus =
        Stream.<Supplier<ODEIntegrator>>of(
                () ->
                    new org.hipparchus.ode.nonstiff.DormandPrince54Integrator(
                        1e-16, 10, ACCURACY, ACCURACY),
                () ->
                    new org.hipparchus.ode.nonstiff.DormandPrince853Integrator(
                        1e-16, 10, ACCURACY, ACCURACY),
                () ->
                    new org.hipparchus.ode.nonstiff.GraggBulirschStoerIntegrator(
                        1e-16, 10, ACCURACY, ACCURACY),
                () ->
                    new org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator(
                        4, 1e-16, 10, ACCURACY, ACCURACY))
            .map(made -> Named.of(made.get().getClass().getName(), ofHipparchus(made)));
    return Stream.concat(math, hipparchus);
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void decayByItsRateItsStartAndBothTimes(Integrator integrator) {
    double e = Math.exp(-1);
    Expectation.of(x -> integrator.solve((t, y) -> -x[0] * y, 0, x[1], 2, Double.NaN)[1], 0.5, 3)
        .tolerance(1e-7)
        .hasGradient(-6 * e, e)
        .hasHessian(12 * e, -2 * e, -2 * e, 0);
    Expectation.of(x -> integrator.solve((t, y) -> -y, x[0], 1, x[1], Double.NaN)[1], 1, 2)
        .tolerance(1e-5)
        .hasGradient(e, -e);
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void theTimeOfAnEvent(Integrator integrator) {
    double time = Math.log(4) / 2;
    Expectation.of(x -> integrator.solve((t, y) -> -x[0] * y, 0, 1, 10, x[1])[0], 2, 0.25)
        .tolerance(1e-5)
        .hasGradient(-time / 2, -2)
        .hasHessian(time / 2, 1, 1, 8);
  }

  @Test
  void stepControlAcrossAFixedSwitch() {
    Integrator integrator = ofMath(() -> new DormandPrince853Integrator(1e-16, 1, 1e-14, 1e-14));
    double k = 0.4;
    double level = 5 * (Math.exp(-1.7 * k) - Math.exp(-3 * k)) / k;
    double slope = 5 * (3 * Math.exp(-3 * k) - 1.7 * Math.exp(-1.7 * k)) / k - level / k;
    Expectation.of(
            x -> integrator.solve((t, y) -> (t < 1.3 ? 5 : 0) - x[0] * y, 0, 0, 3, Double.NaN)[1],
            k)
        .tolerance(1e-8)
        .hasGradient(slope);
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void aSolutionAtRestGetsAWarning(Integrator integrator) {
    assertThat(
            Derivatives.record(
                    x -> integrator.solve((t, y) -> x[0] - 5 * y, 0, 1, 10, Double.NaN)[1], 5)
                .warnings())
        .anyMatch(
            warning ->
                warning.message().contains("at rest")
                    && warning.location().startsWith("IntegratorsIT.java"));
  }

  private static Integrator ofMath(Supplier<FirstOrderIntegrator> made) {
    return (rate, start, y0, end, floor) -> {
      FirstOrderIntegrator integrator = made.get();
      if (!Double.isNaN(floor)) {
        integrator.addEventHandler(new Floor(floor), 0.5, 1e-13, 200);
      }
      double[] y = {y0};
      double time = integrator.integrate(new Equation(rate), start, y, end, y);
      return new double[] {time, y[0]};
    };
  }

  private static Integrator ofHipparchus(Supplier<ODEIntegrator> made) {
    return (rate, start, y0, end, floor) -> {
      ODEIntegrator integrator = made.get();
      if (!Double.isNaN(floor)) {
        integrator.addEventDetector(new Floor(floor));
      }
      ODEState last =
          integrator.integrate(new Equation(rate), new ODEState(start, new double[] {y0}), end);
      return new double[] {last.getTime(), last.getPrimaryState()[0]};
    };
  }

  private record Equation(DoubleBinaryOperator rate)
      implements FirstOrderDifferentialEquations, OrdinaryDifferentialEquation {
    @Override
    public int getDimension() {
      return 1;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] rates) {
      rates[0] = rate.applyAsDouble(t, y[0]);
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
      return new double[] {rate.applyAsDouble(t, y[0])};
    }
  }

  private record Floor(double level) implements EventHandler, ODEEventDetector {
    @Override
    public void init(double t0, double[] y0, double t) {}

    @Override
    public double g(double t, double[] y) {
      return y[0] - level;
    }

    @Override
    public double g(ODEStateAndDerivative state) {
      return state.getPrimaryState()[0] - level;
    }

    @Override
    public EventHandler.Action eventOccurred(double t, double[] y, boolean increasing) {
      return EventHandler.Action.STOP;
    }

    @Override
    public void resetState(double t, double[] y) {}

    @Override
    public AdaptableInterval getMaxCheckInterval() {
      return (state, forward) -> 0.5;
    }

    @Override
    public int getMaxIterationCount() {
      return 200;
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
      return new BracketingNthOrderBrentSolver(1e-13, 5);
    }

    @Override
    public ODEEventHandler getHandler() {
      return (state, detector, increasing) -> org.hipparchus.ode.events.Action.STOP;
    }
  }
}
