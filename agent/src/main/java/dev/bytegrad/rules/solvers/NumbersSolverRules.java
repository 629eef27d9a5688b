package dev.bytegrad.rules.solvers;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.implicit.RootSearch;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.function.DoubleUnaryOperator;

/** The root finder of Commons Numbers, which the quantiles of Commons Statistics use too. */
final class NumbersSolverRules {
  private NumbersSolverRules() {}

  @Rule(
      "org.apache.commons.numbers.rootfinder.BrentSolver#findRoot(DoubleUnaryOperator,double,double,double)")
  static Object findRoot(Call call) {
    DoubleUnaryOperator f = call.argument(0);
    double[] bracket = {call.<Double>argument(1), call.<Double>argument(3)};
    RootSearch search = RootSearch.scalar(call, f, f);
    DoubleUnaryOperator observed = x -> search.evaluate(x, f);
    call.setArgument(0, observed);
    double absolute = Values.real(Members.<Double>get(call.receiver(), "absoluteAccuracy"));
    double relative = Values.real(Members.<Double>get(call.receiver(), "relativeAccuracy"));
    double answer = Values.real((Double) search.solve());
    return search.root(answer, absolute + relative * Math.abs(answer), bracket);
  }
}
