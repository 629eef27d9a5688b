package dev.bytegrad.rules.solvers;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.WhilePaused;
import dev.bytegrad.internal.rules.implicit.RootSearch;
import dev.bytegrad.internal.rules.implicit.SolverCalls;
import dev.bytegrad.internal.rules.implicit.SolverRun;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import org.jspecify.annotations.Nullable;

/**
 * The root finders of Commons Math and Hipparchus, with any that a user builds on their base class.
 */
final class UnivariateSolverRules {
  private static final String MATH = "org.apache.commons.math3.analysis.solvers.";
  private static final String HIPPARCHUS = "org.hipparchus.analysis.solvers.";

  private UnivariateSolverRules() {}

  @Rule(MATH + "BaseAbstractUnivariateSolver+#doSolve()")
  @Rule(HIPPARCHUS + "BaseAbstractUnivariateSolver+#doSolve()")
  static Object solve(Call call) {
    Fallback.unless(!SolverClasses.overridesCode(call));
    double[] bounds = SolverClasses.bounds(call.receiver());
    RootSearch search = searchOf(call);
    double answer = (Double) search.solve();
    return search.root(answer, tolerance(call.receiver(), answer), bounds);
  }

  /** Both ends of the final bracket move with the root, and the values there stay as they are. */
  @Rule(HIPPARCHUS + "BaseSecantSolver#doSolveInterval()")
  @Rule(HIPPARCHUS + "BracketingNthOrderBrentSolver#doSolveInterval()")
  static Object solveInterval(Call call) {
    double[] bounds = SolverClasses.bounds(call.receiver());
    RootSearch search = searchOf(call);
    Object interval = search.solve();
    double left = Values.real(Members.<Double>call(interval, "getLeftAbscissa"));
    double right = Values.real(Members.<Double>call(interval, "getRightAbscissa"));
    double atLeft = Members.<Double>call(interval, "getLeftValue");
    double atRight = Members.<Double>call(interval, "getRightValue");
    double nearer = Math.abs(atLeft) < Math.abs(atRight) ? left : right;
    double root = search.root(nearer, tolerance(call.receiver(), nearer), bounds);
    return Members.make(
        interval.getClass(),
        left == nearer ? root : Values.adopt(left, root),
        atLeft,
        right == nearer ? root : Values.adopt(right, root),
        atRight);
  }

  @WhilePaused
  @Rule(MATH + "BaseAbstractUnivariateSolver+#computeObjectiveValue(double)")
  @Rule(HIPPARCHUS + "BaseAbstractUnivariateSolver+#computeObjectiveValue(double)")
  static @Nullable Object evaluate(Call call) {
    SolverRun<SolverCalls> run = SolverRun.of(call, SolverCalls.class);
    if (run == null) {
      return call.recorded();
    }
    return new RootSearch(run)
        .evaluate(call.<Double>argument(0), u -> (Double) SolverClasses.at(call, u));
  }

  @WhilePaused
  @Rule(MATH + "AbstractUnivariateDifferentiableSolver+#computeObjectiveValueAndDerivative(double)")
  @Rule(
      HIPPARCHUS
          + "AbstractUnivariateDifferentiableSolver+#computeObjectiveValueAndDerivative(double)")
  static @Nullable Object evaluateWithSlope(Call call) {
    SolverRun<SolverCalls> run = SolverRun.of(call, SolverCalls.class);
    if (run == null) {
      return call.recorded();
    }
    return new RootSearch(run)
        .evaluate(
            new double[] {call.<Double>argument(0)},
            u -> SolverClasses.at(call, u[0]),
            both -> new double[] {Members.<Double>call(both, "getValue")});
  }

  private static RootSearch searchOf(Call call) {
    Object solver = call.receiver();
    Members.require(solver, "getAbsoluteAccuracy", "getRelativeAccuracy", "computeObjectiveValue");
    Members.require(Members.get(solver, "evaluations"), "count");
    return RootSearch.scalar(
        call, Members.get(solver, "function"), u -> SolverClasses.uncounted(solver, u));
  }

  private static double tolerance(Object solver, double answer) {
    return Values.real(Members.<Double>call(solver, "getAbsoluteAccuracy"))
        + Values.real(Members.<Double>call(solver, "getRelativeAccuracy"))
            * Math.abs(Values.real(answer));
  }
}
