package dev.bytegrad.conformance.cases;

import static java.lang.Math.abs;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.nextUp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import dev.bytegrad.conformance.Case;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.OpenMapRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Functions that are smooth at a point where the path that they take may mislead: special cases,
 * solvers that stop early, ties and cancellation. Each answer is the function's own derivative.
 */
public final class MisleadingPaths implements Case.Suite {
  @Override
  public List<Case> cases() {
    return List.of(
        Case.of("matrix root with a repeated eigenvalue", MisleadingPaths::matrixRoot, 0, 0),
        Case.of(
            "nearest rotation with equal singular values",
            MisleadingPaths::nearestRotation,
            1.2,
            1.6),
        Case.of("determinant of a singular matrix", MisleadingPaths::singularDeterminant, 9, 2),
        Case.of("solve with tied pivots", MisleadingPaths::tiedPivots, 2, 2),
        Case.of(
            "incomplete gamma at a whole shape", x -> Gamma.regularizedGammaQ(x[0], x[1]), 3, 5.5),
        Case.of(
            "gamma function at a whole number",
            x -> x[1] * org.apache.commons.numbers.gamma.Gamma.value(x[0]),
            5,
            0.5),
        Case.of(
            "incomplete beta at whole shapes",
            x -> Beta.regularizedBeta(x[0], x[1], x[2]),
            0.3,
            2,
            3),
        Case.of("Bessel function at a whole order", x -> BesselJ.value(x[0], x[1]), 3, 4.5),
        Case.of(
            "Bessel function beside a whole order",
            x -> BesselJ.value(x[0], x[1]),
            nextUp(3.0),
            4.5),
        Case.of("Bessel series at zero", x -> x[1] * besselI0(x[0]), 0, 3),
        Case.of("digamma at a negative half", x -> Gamma.digamma(x[0]), -7.5),
        Case.of(
            "normal quantile at the median",
            x -> NormalDistribution.of(1, x[1]).inverseCumulativeProbability(x[0]),
            0.5,
            2),
        Case.of(
            "Student probability beside the centre",
            x -> new TDistribution(null, 5).cumulativeProbability(x[0] + x[1] - 0.3),
            0.1,
            0.2),
        Case.of("matrix exponential of zero", MisleadingPaths::exponentialOfZero, 0, 0),
        Case.of(
            "complex exponential on the real axis", MisleadingPaths::complexExponential, 0.5, 0),
        Case.of("complex root on the real axis", MisleadingPaths::complexRoot, 4, 0),
        Case.of("barycentric formula at a node", x -> x[1] * barycentric(x[0]), 2, 1.5),
        Case.of("spline at a knot", MisleadingPaths::splineAtKnot, 2, 1.5),
        Case.of("extrapolation at the end of a table", MisleadingPaths::extrapolated, 1, 2),
        Case.of("time of an event", MisleadingPaths::landingTime, 10, 0.3),
        Case.of("switching time in a differential equation", MisleadingPaths::infusion, 1.3, 0.4),
        Case.of("step control across a fixed switch", x -> infusion(new double[] {1.3, x[0]}), 0.4),
        Case.of(
            "quadrature of an integrand that vanishes", MisleadingPaths::vanishingIntegrand, 0, 2),
        Case.of("conjugate gradients that end early", MisleadingPaths::conjugateGradients, 3, 1),
        Case.of("trimmed mean with tied values", MisleadingPaths::trimmedMean, 2, 7, 2, -1, 3),
        Case.of("sparse vector with an entry of zero", MisleadingPaths::sparseDot, 0, 2),
        Case.of("small-angle branch of a rotation", MisleadingPaths::smallRotation, 0, 0),
        Case.of("limit branch of a Pareto tail", MisleadingPaths::paretoTail, 0, 2),
        Case.of(
            "power transform beside zero",
            x -> expm1((x[0] + 0.2 - 0.3) * log(x[1])) / (x[0] + 0.2 - 0.3),
            0.1,
            5),
        Case.of("bisection inside a formula", MisleadingPaths::yieldTimesPrice, 95, 4),
        Case.of("circular orbit", MisleadingPaths::orbitRadius, 0, 0));
  }

  /** At the point, the matrix is 2 I + v v', whose eigenvalue 2 is double. */
  private static double matrixRoot(double[] x) {
    double[] v = {0.3, 0.5, 0.7};
    RealMatrix a = new ArrayRealVector(v).outerProduct(new ArrayRealVector(v));
    for (int i = 0; i < 3; i++) {
      a.addToEntry(i, i, 2);
    }
    a.addToEntry(0, 0, x[0]);
    a.addToEntry(0, 1, x[1]);
    a.addToEntry(1, 0, x[1]);
    RealMatrix root = new EigenDecomposition(a).getSquareRoot();
    return root.getEntry(0, 0) + 2 * root.getEntry(0, 1) + 3 * root.getEntry(1, 2);
  }

  private static double nearestRotation(double[] x) {
    var svd =
        new SingularValueDecomposition(
            new Array2DRowRealMatrix(new double[][] {{x[0], -1.6}, {x[1], 1.2}}));
    return svd.getU().multiply(svd.getVT()).getEntry(1, 0);
  }

  private static double singularDeterminant(double[] x) {
    double[][] a = {{1, x[1], 3}, {4, 5, 6}, {7, 8, x[0]}};
    return new LUDecomposition(new Array2DRowRealMatrix(a)).getDeterminant() + x[0] * x[1];
  }

  private static double tiedPivots(double[] x) {
    double[][] a = {{x[0], 1}, {x[1], 5}};
    return new LUDecomposition(new Array2DRowRealMatrix(a))
        .getSolver()
        .solve(new ArrayRealVector(new double[] {1, 3}))
        .getEntry(0);
  }

  private static double besselI0(double z) {
    double sum = 1;
    double term = z * z / 4;
    for (int k = 2; term > 1e-17 * sum; k++) {
      sum += term;
      term *= z * z / (4.0 * k * k);
    }
    return sum;
  }

  /** The chance of having left state 0, by the exponential series of a two-state generator. */
  private static double exponentialOfZero(double[] x) {
    RealMatrix q = new Array2DRowRealMatrix(new double[][] {{-x[0], x[0]}, {x[1], -x[1]}});
    RealMatrix term = MatrixUtils.createRealIdentityMatrix(2);
    RealMatrix sum = term;
    int k = 1;
    do {
      term = term.multiply(q).scalarMultiply(1.0 / k++);
      sum = sum.add(term);
    } while (term.getEntry(0, 1) * term.getEntry(0, 1) + term.getEntry(1, 0) * term.getEntry(1, 0)
        > 1e-36);
    return sum.getEntry(0, 1);
  }

  private static double complexExponential(double[] x) {
    Complex w = Complex.ofCartesian(x[0], x[1]).exp();
    return w.getReal() + 2 * w.getImaginary();
  }

  private static double complexRoot(double[] x) {
    var w = new org.apache.commons.math3.complex.Complex(x[0], x[1]).sqrt();
    return w.getReal() + 2 * w.getImaginary();
  }

  private static double barycentric(double t) {
    double[] values = {1, 8, 27, 64};
    double[] weights = {-1, 3, -3, 1};
    double top = 0;
    double bottom = 0;
    for (int i = 0; i < 4; i++) {
      double gap = t - (i + 1);
      if (abs(gap) < 1e-14) {
        return values[i];
      }
      top += weights[i] * values[i] / gap;
      bottom += weights[i] / gap;
    }
    return top / bottom;
  }

  /** The data are odd about the knot, so the spline's third derivative has no jump there. */
  private static double splineAtKnot(double[] x) {
    return new SplineInterpolator()
        .interpolate(new double[] {0, 1, 2, 3, 4}, new double[] {-1, -x[1], 0, x[1], 1})
        .value(x[0]);
  }

  private static double extrapolated(double[] x) {
    double inside = max(1, min(x[0], 3));
    return 4 + x[1] * (inside - 1) + x[1] * (x[0] - inside);
  }

  private interface Rates {
    void at(double t, double[] y, double[] rates);
  }

  private static FirstOrderDifferentialEquations system(int size, Rates f) {
    return new FirstOrderDifferentialEquations() {
      @Override
      public int getDimension() {
        return size;
      }

      @Override
      public void computeDerivatives(double t, double[] y, double[] rates) {
        f.at(t, y, rates);
      }
    };
  }

  private static double landingTime(double[] x) {
    var integrator = new DormandPrince853Integrator(1e-10, 1, 1e-13, 1e-13);
    integrator.addEventHandler(
        new EventHandler() {
          @Override
          public void init(double t0, double[] y, double t) {}

          @Override
          public double g(double t, double[] y) {
            return y[0];
          }

          @Override
          public Action eventOccurred(double t, double[] y, boolean rising) {
            return Action.STOP;
          }

          @Override
          public void resetState(double t, double[] y) {}
        },
        0.5,
        1e-14,
        200);
    double[] y = {x[0], 0};
    return integrator.integrate(
        system(
            2,
            (t, s, d) -> {
              d[0] = s[1];
              d[1] = -9.81 - x[1] * s[1];
            }),
        0,
        y,
        10,
        y);
  }

  /** A drug flows in until time x[0], and is cleared at the rate x[1]. */
  private static double infusion(double[] x) {
    double[] y = {0};
    new DormandPrince853Integrator(1e-16, 1, 1e-14, 1e-14)
        .integrate(system(1, (t, s, d) -> d[0] = (t < x[0] ? 5 : 0) - x[1] * s[0]), 0, y, 3, y);
    return y[0];
  }

  private static double vanishingIntegrand(double[] x) {
    return x[1]
        * new SimpsonIntegrator(1e-13, 1e-14, 3, 30)
            .integrate(1 << 22, t -> expm1(x[0] * cos(25 * t)), 0, 2);
  }

  /** At the point, the right-hand side is an eigenvector, and one step solves the system. */
  private static double conjugateGradients(double[] x) {
    var a = new Array2DRowRealMatrix(new double[][] {{x[0], 1, 1}, {1, 3, 1}, {1, 1, 3}});
    return new ConjugateGradient(100, 1e-14, false)
        .solve(a, new ArrayRealVector(new double[] {1, x[1], 1}))
        .getEntry(0);
  }

  private static double trimmedMean(double[] x) {
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    return pow((sorted[1] + sorted[2] + sorted[3]) / 3, 2);
  }

  private static double sparseDot(double[] x) {
    return new OpenMapRealVector(new double[] {x[0], 0, x[1]})
        .dotProduct(new ArrayRealVector(new double[] {3, 4, 5}));
  }

  /** The height of (1, 2, 3) after a rotation by the vector (x, y, 0). */
  private static double smallRotation(double[] x) {
    double square = x[0] * x[0] + x[1] * x[1];
    double cross = 2 * x[0] - x[1];
    if (square < 1e-16) {
      return 3 + cross;
    }
    double angle = sqrt(square);
    return 3 * cos(angle) + cross * sin(angle) / angle;
  }

  /** The chance of exceeding 3, for a shape and a scale. */
  private static double paretoTail(double[] x) {
    double z = 3 / x[1];
    return abs(x[0]) < 1e-12 ? exp(-z) : exp(-log1p(x[0] * z) / x[0]);
  }

  private static double yieldTimesPrice(double[] x) {
    double rate =
        new BisectionSolver(1e-16, 1e-16)
            .solve(200, r -> x[1] / (1 + r) + (100 + x[1]) / pow(1 + r, 2) - x[0], 0, 0.5);
    return rate * x[0];
  }

  /** The inputs are the two components of the eccentricity vector. */
  private static double orbitRadius(double[] x) {
    double e = hypot(x[0], x[1]);
    return (1 - e * e) / (1 + e * cos(0.7 - atan2(x[1], x[0])));
  }
}
