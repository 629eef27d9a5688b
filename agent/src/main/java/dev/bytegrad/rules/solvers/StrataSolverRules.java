package dev.bytegrad.rules.solvers;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.implicit.RootSearch;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Strata's root finders. Its version of Ridders' method calls that of Commons Math. */
final class StrataSolverRules {
  private static final String PACKAGE = "com.opengamma.strata.math.impl.rootfinding.";
  private static final String NEWTON = PACKAGE + "NewtonRaphsonSingleRootFinder#getRoot";

  private StrataSolverRules() {}

  @Rule(PACKAGE + "BisectionSingleRootFinder#getRoot(Function,Double,Double)")
  @Rule(PACKAGE + "BrentSingleRootFinder#getRoot(Function,Double,Double)")
  static Object bracketed(Call call) {
    Function<Double, Double> f = call.argument(0);
    RootSearch search = RootSearch.scalar(call, f, f::apply);
    Function<Double, Double> observed = x -> search.evaluate(x, f::apply);
    call.setArgument(0, observed);
    return solve(call, search, call.<Double>argument(1), call.<Double>argument(2));
  }

  /** All other overloads end in these. */
  @Rule(NEWTON + "(DoubleFunction1D,DoubleFunction1D,Double,Double)")
  @Rule(NEWTON + "(DoubleFunction1D,DoubleFunction1D,Double)")
  static Object newton(Call call) {
    DoubleUnaryOperator f = call.argument(0);
    RootSearch search = RootSearch.scalar(call, f, f);
    Function<Double, Double> observed = x -> search.evaluate(x, f);
    call.setArgument(0, Members.call(call.typeOf(0), "from", observed));
    return call.count() == 3
        ? solve(call, search)
        : solve(call, search, call.<Double>argument(2), call.<Double>argument(3));
  }

  /** Newton's, Broyden's and the Sherman-Morrison finder, which calibrate curves. */
  @Rule(PACKAGE + "newton.BaseNewtonVectorRootFinder#findRoot(Function,Function,DoubleArray)")
  static Object vector(Call call) {
    Function<Object, Object> f = call.argument(0);
    Class<?> arrays = call.typeOf(2);
    Members.require(arrays, "ofUnsafe", "toArrayUnsafe");
    double absolute = Values.real(Members.<Double>get(call.receiver(), "_absoluteTol"));
    Function<double[], Object> at = u -> f.apply(Members.call(arrays, "ofUnsafe", (Object) u));
    RootSearch search = new RootSearch(call, f, u -> entries(at.apply(u)));
    Function<Object, Object> observed =
        x -> search.evaluate(entries(x), at, StrataSolverRules::entries);
    call.setArgument(0, observed);
    return Members.call(
        arrays, "ofUnsafe", (Object) search.roots(entries(search.solve()), absolute));
  }

  private static double solve(Call call, RootSearch search, double... bracket) {
    double accuracy = Values.real(Members.<Double>get(call.receiver(), "_accuracy"));
    return search.root((Double) search.solve(), Math.abs(accuracy), bracket);
  }

  private static double[] entries(Object array) {
    return Members.call(array, "toArrayUnsafe");
  }
}
