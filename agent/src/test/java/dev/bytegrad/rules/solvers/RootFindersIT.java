package dev.bytegrad.rules.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.opengamma.strata.math.impl.rootfinding.BisectionSingleRootFinder;
import com.opengamma.strata.math.impl.rootfinding.BrentSingleRootFinder;
import com.opengamma.strata.math.impl.rootfinding.NewtonRaphsonSingleRootFinder;
import com.opengamma.strata.math.impl.rootfinding.RealSingleRootFinder;
import com.opengamma.strata.math.impl.rootfinding.RidderSingleRootFinder;
import dev.bytegrad.BranchChangedException;
import dev.bytegrad.Derivatives;
import dev.bytegrad.rules.Expectation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.analysis.differentiation.UnivariateDifferentiableFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.AbstractUnivariateSolver;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.analysis.solvers.BracketingNthOrderBrentSolver;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.analysis.solvers.IllinoisSolver;
import org.apache.commons.math3.analysis.solvers.LaguerreSolver;
import org.apache.commons.math3.analysis.solvers.MullerSolver;
import org.apache.commons.math3.analysis.solvers.MullerSolver2;
import org.apache.commons.math3.analysis.solvers.NewtonRaphsonSolver;
import org.apache.commons.math3.analysis.solvers.PegasusSolver;
import org.apache.commons.math3.analysis.solvers.RiddersSolver;
import org.apache.commons.math3.analysis.solvers.SecantSolver;
import org.apache.commons.math3.analysis.solvers.UnivariateSolver;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every root finder, on u² = a between 0 and 4. At a = 4 its first guess is the root. */
class RootFindersIT {
  private static final double ACCURACY = 1e-13;

  interface Finder {
    double rootOf(DoubleUnaryOperator f);
  }

  /** A user's own method, on the library's base class. */
  static final class Trisection extends AbstractUnivariateSolver {
    Trisection() {
      super(ACCURACY);
    }

    @Override
    protected double doSolve() {
      double low = getMin();
      for (double width = (getMax() - low) / 3; width > ACCURACY; width /= 3) {
        while (computeObjectiveValue(low + width) <= 0) {
          low += width;
        }
      }
      return low;
    }
  }

  static Stream<Named<Finder>> finders() {
    Stream<Named<Finder>> math =
        Stream.<Supplier<UnivariateSolver>>of(
                () -> new BisectionSolver(ACCURACY),
                () -> new BrentSolver(ACCURACY),
                () -> new BracketingNthOrderBrentSolver(ACCURACY, 5),
                () -> new IllinoisSolver(ACCURACY),
                () -> new PegasusSolver(ACCURACY),
                () -> new MullerSolver(ACCURACY),
                () -> new MullerSolver2(ACCURACY),
                () -> new RiddersSolver(ACCURACY),
                () -> new SecantSolver(ACCURACY),
                Trisection::new)
            .map(
                made ->
                    Named.of(
                        made.get().getClass().getName(),
                        f -> made.get().solve(500, f::applyAsDouble, 0, 4)));
    Stream<Named<Finder>> hipparchus =
        Stream.<Supplier<org.hipparchus.analysis.solvers.UnivariateSolver>>of(
                () -> new org.hipparchus.analysis.solvers.BisectionSolver(ACCURACY),
                () -> new org.hipparchus.analysis.solvers.BrentSolver(ACCURACY),
                () ->
                    new org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver(ACCURACY, 5),
                () -> new org.hipparchus.analysis.solvers.PegasusSolver(ACCURACY),
                () -> new org.hipparchus.analysis.solvers.RiddersSolver(ACCURACY))
            .map(
                made ->
                    Named.of(
                        made.get().getClass().getName(),
                        f -> made.get().solve(500, f::applyAsDouble, 0, 4)));
    Stream<Named<Finder>> strata =
        Stream.<RealSingleRootFinder>of(
                new BisectionSingleRootFinder(),
                new BrentSingleRootFinder(),
                new NewtonRaphsonSingleRootFinder(),
                new RidderSingleRootFinder())
            .map(
                finder ->
                    Named.of(
                        finder.getClass().getName(),
                        f -> finder.getRoot(f::applyAsDouble, 0.0, 4.0)));
    Stream<Named<Finder>> others =
        Stream.of(
            Named.of(
                "Numbers",
                f ->
                    new org.apache.commons.numbers.rootfinder.BrentSolver(1e-15, ACCURACY, 0)
                        .findRoot(f, 0, 4)),
            Named.of(
                "interval",
                f ->
                    new org.hipparchus.analysis.solvers.IllinoisSolver(ACCURACY)
                        .solveInterval(500, f::applyAsDouble, 0, 4)
                        .getRightAbscissa()));
    return Stream.of(math, hipparchus, strata, others).flatMap(part -> part);
  }

  private static void expectSquareRoot(DoubleUnaryOperator root) {
    for (double a : new double[] {1, 2, 4, 9}) {
      double s = Math.sqrt(a);
      Expectation.of(x -> x[1] * root.applyAsDouble(x[0]), a, 3)
          .hasGradient(1.5 / s, s)
          .hasHessian(-0.75 / (a * s), 0.5 / s, 0.5 / s, 0)
          .replaysFrom(new double[] {1.3 * a, 1}, 1.5 / s, s);
    }
  }

  @ParameterizedTest
  @MethodSource("finders")
  void theRootHasTheDerivativesOfItsClosedForm(Finder finder) {
    expectSquareRoot(a -> finder.rootOf(u -> u * u - a));
  }

  @ParameterizedTest
  @MethodSource("finders")
  void theFunctionSeesTheArgumentsOfAPlainRun(Finder finder) {
    for (double a : new double[] {2, 4}) {
      List<Double> seen = new ArrayList<>();
      ToDoubleFunction<double[]> f =
          x ->
              finder.rootOf(
                  u -> {
                    seen.add(u);
                    return u * u - x[0];
                  });
      f.applyAsDouble(new double[] {a});
      List<Double> plain = List.copyOf(seen);
      seen.clear();
      Derivatives.gradient(f, a);
      assertThat(seen).isEqualTo(plain);
      seen.clear();
      Derivatives.hessian(f, a);
      assertThat(seen).isEqualTo(plain);
    }
  }

  @ParameterizedTest
  @MethodSource("finders")
  void aPassiveRootStaysAPlainNumber(Finder finder) {
    ToDoubleFunction<double[]> given =
        Derivatives.withGradient(x -> finder.rootOf(u -> u * u - x[0]), x -> new double[] {7});
    assertThat(Derivatives.gradient(given, 2)).containsExactly(7);
  }

  @Test
  void newtonsMethodAndLaguerres() {
    expectSquareRoot(
        a ->
            new NewtonRaphsonSolver(ACCURACY)
                .solve(
                    100,
                    new UnivariateDifferentiableFunction() {
                      @Override
                      public double value(double u) {
                        return u * u - a;
                      }

                      @Override
                      public DerivativeStructure value(DerivativeStructure u) {
                        return u.multiply(u).subtract(a);
                      }
                    },
                    2));
    expectSquareRoot(
        a ->
            new LaguerreSolver(ACCURACY)
                .solve(100, new PolynomialFunction(new double[] {-a, 0, 1}), 0, 4));
    expectSquareRoot(
        a ->
            Math.abs(
                new LaguerreSolver(ACCURACY)
                    .solveAllComplex(new double[] {a, 0, 1}, 1)[1].getImaginary()));
    expectSquareRoot(
        a ->
            Math.abs(
                new org.hipparchus.analysis.solvers.LaguerreSolver(ACCURACY)
                    .solveComplex(new double[] {a, 0, 1}, 1)
                    .getImaginary()));
  }

  @Test
  void theCountOfEvaluationsIsThatOfAPlainRun() {
    double[] deep = new double[1000];
    BrentSolver solver = new BrentSolver(ACCURACY);
    // The look for active values misses this element, and the first guess is the root.
    Expectation.of(
            x -> {
              deep[700] = x[0];
              return solver.solve(1, u -> u * u - deep[700], 0, 4);
            },
            4)
        .hasGradient(0.25);
    assertThat(solver.getEvaluations()).isEqualTo(1);
  }

  @Test
  void anActiveBracketHasNoSayButStopsAReplay() {
    ToDoubleFunction<double[]> f =
        x -> new BisectionSolver(ACCURACY).solve(500, u -> u * u - x[0], x[1], 3 * x[1]);
    Expectation.of(f, 4, 1).hasGradient(0.25, 0);
    assertThatThrownBy(() -> Derivatives.record(f, 4, 1).at(4, 0.5))
        .isInstanceOf(BranchChangedException.class);
  }

  @Test
  void stateThatTheLastEvaluationLeftFollowsTheRoot() {
    expectSquareRoot(
        a -> {
          double[] node = {0};
          new BrentSolver(ACCURACY)
              .solve(
                  500,
                  u -> {
                    node[0] = u;
                    return node[0] * node[0] - a;
                  },
                  0,
                  4);
          return node[0];
        });
  }

  @Test
  void aValueThatTheFunctionCachesKeepsItsDerivative() {
    expectSquareRoot(
        a -> {
          List<Double> cache = new ArrayList<>();
          return new BrentSingleRootFinder()
              .getRoot(
                  u -> {
                    if (cache.isEmpty()) {
                      cache.add(2 * a);
                    }
                    return 2 * u * u - cache.get(0);
                  },
                  0.0,
                  4.0);
        });
  }

  @Test
  void aSubclassThatChangesTheMathematicsKeepsIt() {
    expectSquareRoot(
        a ->
            new BrentSolver(ACCURACY) {
              @Override
              protected double doSolve() {
                return Math.sqrt(super.doSolve());
              }
            }.solve(500, u -> u - a, 0, 50));
    expectSquareRoot(
        a ->
            new BisectionSolver(ACCURACY) {
              @Override
              protected double computeObjectiveValue(double u) {
                return super.computeObjectiveValue(u) - a;
              }
            }.solve(500, u -> u * u, 0, 4));
  }

  @Test
  void aFailureIsTheSameException() {
    ToDoubleFunction<double[]> f = x -> new BrentSolver().solve(3, u -> u * u - x[0], 0, 4);
    for (double a : new double[] {2, 25}) {
      Throwable plain = catchThrowable(() -> f.applyAsDouble(new double[] {a}));
      Throwable recorded = catchThrowable(() -> Derivatives.gradient(f, a));
      assertThat(recorded).hasSameClassAs(plain).hasMessage(plain.getMessage());
      assertThat(Arrays.copyOf(recorded.getStackTrace(), 4))
          .isEqualTo(Arrays.copyOf(plain.getStackTrace(), 4));
    }
  }

  @Test
  void aJumpThatIsTakenForARootGetsAWarning() {
    ToDoubleFunction<double[]> f =
        x -> new BisectionSolver().solve(500, u -> u + (u > x[0] ? 5 : -5), 0, 4);
    assertThat(Derivatives.record(f, 1.3).warnings()).isNotEmpty();
  }
}
