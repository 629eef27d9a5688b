package dev.bytegrad.conformance.cases;

import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.pricer.impl.volatility.smile.SabrHaganVolatilityFunctionProvider;
import com.opengamma.strata.product.common.PutCall;
import dev.bytegrad.conformance.Case;
import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.lapack.JavaLAPACK;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.netlib.util.intW;
import org.orekit.time.AbsoluteDate;

/** Everyday calls of finance and science libraries, at the points that people ask for first. */
public final class MisleadingLibraryCalls implements Case.Suite {
  @Override
  public List<Case> cases() {
    return List.of(
        Case.of("SABR price at the money", MisleadingLibraryCalls::sabrPrice, 0.03),
        Case.of(
            "Black price at the money",
            x -> BlackFormulaRepository.price(x[0], 100, 2, x[1], true),
            100,
            0.25),
        Case.of(
            "Black volatility of a round price",
            x -> BlackFormulaRepository.impliedVolatility(x[0], 100, 110, 2, true),
            BlackFormulaRepository.price(100, 110, 2, 0.3, true)),
        Case.of(
            "price from an implied normal volatility",
            MisleadingLibraryCalls::repriced,
            0.0025,
            0.03),
        Case.of("Brent from a warm start", MisleadingLibraryCalls::warmYield, 101, 50),
        Case.of("conjugate gradients from a warm start", MisleadingLibraryCalls::warmSolve, 0.3),
        Case.of("differential equation at rest", MisleadingLibraryCalls::atRest, 5)
            .expecting(new double[] {0.2}, null),
        Case.of("time through a date", MisleadingLibraryCalls::elapsed, 1234.567, 2),
        Case.of(
            "beta function at a whole second shape",
            x -> RegularizedBeta.value(0.25, 2.37, x[0]),
            2),
        Case.of(
            "normal probability at the mean",
            x -> NormalDistribution.of(x[1], 1).cumulativeProbability(x[0]),
            0,
            0),
        Case.of("Student density by whole degrees", x -> TDistribution.of(x[0]).logDensity(0.7), 4),
        Case.of(
            "gamma density at a whole shape",
            x -> GammaDistribution.of(x[0], x[1]).logDensity(1.5),
            1,
            2),
        Case.of(
            "LAPACK solve with an entry of zero", MisleadingLibraryCalls::lapackSolve, 2, 1, 0, 4),
        Case.of("BLAS sum with a factor of zero", MisleadingLibraryCalls::blasSum, 0, 3));
  }

  private static double sabrPrice(double[] x) {
    double volatility =
        SabrHaganVolatilityFunctionProvider.DEFAULT.volatility(
            x[0], 0.03, 5, 0.05, 0.5, -0.25, 0.4);
    return BlackFormulaRepository.price(x[0], 0.03, 5, volatility, true);
  }

  private static double repriced(double[] x) {
    double volatility =
        NormalFormulaRepository.impliedVolatility(x[0], x[1], 0.035, 2, 0.01, 1, PutCall.CALL);
    return NormalFormulaRepository.price(x[1], 0.04, 2, volatility, PutCall.CALL);
  }

  private static double warmYield(double[] x) {
    double rate =
        new BrentSolver(1e-15, 1e-15, 1e-10).solve(100, y -> 105 / (1 + y) - x[0], 0, 1, 4.0 / 101);
    return x[1] / (1 + rate);
  }

  private static double warmSolve(double[] x) {
    var a = new Array2DRowRealMatrix(new double[][] {{2 + x[0], -1}, {-1, 2}});
    var last = new ArrayRealVector(new double[] {3 / 3.6, 3.3 / 3.6});
    return x[0]
        + new ConjugateGradient(100, 1e-14, false)
            .solve(a, new ArrayRealVector(2, 1.0), last)
            .getEntry(0);
  }

  /** y' = x - 5y from y = 1, which at x = 5 never moves. */
  private static double atRest(double[] x) {
    double[] y = {1};
    new DormandPrince54Integrator(1e-10, 100, 1e-12, 1e-12)
        .integrate(
            new FirstOrderDifferentialEquations() {
              @Override
              public int getDimension() {
                return 1;
              }

              @Override
              public void computeDerivatives(double t, double[] s, double[] rate) {
                rate[0] = x[0] - 5 * s[0];
              }
            },
            0,
            y,
            10,
            y);
    return y[0];
  }

  private static double elapsed(double[] x) {
    AbsoluteDate start = AbsoluteDate.ARBITRARY_EPOCH;
    return start.shiftedBy(x[0]).durationFrom(start) * x[1];
  }

  private static double lapackSolve(double[] a) {
    double[] b = {1, 1};
    JavaLAPACK.getInstance().dgesv(2, 1, a.clone(), 2, new int[2], b, 2, new intW(0));
    return b[0];
  }

  private static double blasSum(double[] x) {
    double[] y = {x[1]};
    JavaBLAS.getInstance().daxpy(1, x[0], new double[] {3}, 1, y, 1);
    return y[0] * y[0];
  }
}
