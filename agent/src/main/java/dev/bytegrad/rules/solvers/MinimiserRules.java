package dev.bytegrad.rules.solvers;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.WhilePaused;
import dev.bytegrad.internal.rules.implicit.MinimiserCalls;
import dev.bytegrad.internal.rules.implicit.SolverRun;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The minimisers of a function of one variable. The answer is a root of the slope, or rests on a
 * bound.
 */
final class MinimiserRules {
  private static final String MATH = "org.apache.commons.math3.optim.univariate.";
  private static final String OLD_MATH = "org.apache.commons.math3.optimization.univariate.";
  private static final String HIPPARCHUS = "org.hipparchus.optim.univariate.";

  private MinimiserRules() {}

  /** The optimiser with several starts only calls this one. */
  @Rule(MATH + "BrentOptimizer#doOptimize()")
  @Rule(OLD_MATH + "BrentOptimizer#doOptimize()")
  @Rule(HIPPARCHUS + "BrentOptimizer#doOptimize()")
  static Object optimise(Call call) {
    Object optimiser = call.receiver();
    double absolute = Values.real(Members.<Double>get(optimiser, "absoluteThreshold"));
    double relative = Values.real(Members.<Double>get(optimiser, "relativeThreshold"));
    double[] bounds = SolverClasses.bounds(optimiser);
    Members.require(Members.get(optimiser, "evaluations"), "count");
    MinimiserCalls calls =
        new MinimiserCalls(
            Members.get(optimiser, "function"), u -> SolverClasses.uncounted(optimiser, u));
    Object pair = new SolverRun<>(call, calls).solve();
    double answer = Values.real(Members.<Double>call(pair, "getPoint"));
    double[] solution =
        calls.solution(
            answer,
            Members.<Double>call(pair, "getValue"),
            absolute + relative * Math.abs(answer),
            bounds);
    Members.set(pair, "point", solution[0]);
    Members.set(pair, "value", solution[1]);
    return pair;
  }

  @WhilePaused
  @Rule(MATH + "UnivariateOptimizer+#computeObjectiveValue(double)")
  @Rule(OLD_MATH + "BaseAbstractUnivariateOptimizer+#computeObjectiveValue(double)")
  @Rule(HIPPARCHUS + "UnivariateOptimizer+#computeObjectiveValue(double)")
  static @Nullable Object evaluate(Call call) {
    SolverRun<MinimiserCalls> run = SolverRun.of(call, MinimiserCalls.class);
    if (run == null) {
      return call.recorded();
    }
    double point = Values.real(call.<Double>argument(0));
    return run.recording(() -> run.calls.evaluate(point, u -> (Double) SolverClasses.at(call, u)));
  }

  /** Its two numbers are only where its search for a bracket begins. */
  @Rule(
      "com.opengamma.strata.math.impl.minimization.GoldenSectionMinimizer1D#minimize(Function,double,double)")
  static Object goldenSection(Call call) {
    Function<Double, Double> f = call.argument(0);
    SolverRun<MinimiserCalls> run = new SolverRun<>(call, new MinimiserCalls(f, f::apply));
    Function<Double, Double> observed =
        x -> run.recording(() -> run.calls.evaluate(Values.real(x), f::apply));
    call.setArgument(0, observed);
    return run.calls.solution(Values.real((Double) run.solve()), 0, 0)[0];
  }
}
