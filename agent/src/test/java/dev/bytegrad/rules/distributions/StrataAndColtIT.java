package dev.bytegrad.rules.distributions;

import cern.jet.random.Normal;
import cern.jet.stat.Probability;
import com.opengamma.strata.math.impl.function.special.InverseIncompleteBetaFunction;
import com.opengamma.strata.math.impl.statistics.distribution.BivariateNormalDistribution;
import com.opengamma.strata.math.impl.statistics.distribution.ChiSquareDistribution;
import com.opengamma.strata.math.impl.statistics.distribution.GammaDistribution;
import com.opengamma.strata.math.impl.statistics.distribution.GeneralizedExtremeValueDistribution;
import com.opengamma.strata.math.impl.statistics.distribution.GeneralizedParetoDistribution;
import com.opengamma.strata.math.impl.statistics.distribution.LaplaceDistribution;
import com.opengamma.strata.math.impl.statistics.distribution.NonCentralChiSquaredDistribution;
import com.opengamma.strata.math.impl.statistics.distribution.NormalDistribution;
import com.opengamma.strata.math.impl.statistics.distribution.StudentTDistribution;
import dev.bytegrad.rules.Expectation;
import dev.bytegrad.rules.special.ReferencePoint;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The distributions of Strata, and those of Colt that they come from. */
class StrataAndColtIT {
  @ParameterizedTest
  @ValueSource(doubles = {0, 1, -2})
  void normal(double at) {
    ReferencePoint.assertSmooth(x -> new NormalDistribution(0, 1).getCDF(x[0]) + x[0] * x[0], at);
    ReferencePoint.assertSmooth(x -> new NormalDistribution(x[1], x[2]).getPDF(x[0]), at, 0, 1);
    ReferencePoint.assertSmooth(
        x -> new NormalDistribution(0, 1).getInverseCDF(x[0]) + x[0] * x[0], 0.5 + at / 8);
    ReferencePoint.assertSmooth(x -> Probability.normal(x[0]) + x[0] * x[0], at);
    ReferencePoint.assertSmooth(x -> new Normal(x[1], x[2], null).cdf(x[0]), at, 0, 1);
  }

  @Test
  void aStateThatIsSetToItsOldValues() {
    ToDoubleFunction<double[]> f =
        x -> {
          Normal normal = new Normal(1, 2, null);
          normal.setState(x[0], x[1]);
          return normal.pdf(0.5);
        };
    ReferencePoint.assertSmooth(f, 1, 2);
  }

  @ParameterizedTest
  @CsvSource({"0, 3", "1, 1", "-2, 4"})
  void student(double t, double degrees) {
    ReferencePoint.assertSmooth(
        x -> new StudentTDistribution(x[1]).getCDF(x[0]) + x[0] * x[0], t, degrees);
    ReferencePoint.assertSmooth(x -> new StudentTDistribution(x[1]).getPDF(x[0]), t, degrees);
    ReferencePoint.assertSmooth(x -> Probability.studentT(x[1], x[0]) + x[0] * x[0], t, degrees);
  }

  @Test
  void quantiles() {
    ReferencePoint.assertSmooth(x -> new StudentTDistribution(x[1]).getInverseCDF(x[0]), 0.75, 2);
    ReferencePoint.assertSmooth(x -> new ChiSquareDistribution(x[1]).getInverseCDF(x[0]), 0.5, 2);
    ReferencePoint.assertSmooth(
        x -> new InverseIncompleteBetaFunction(x[1], x[2]).apply(x[0]), 0.5, 0.5, 1);
    // With one degree of freedom the bound is cot(π p / 2), which Colt finds to 1e-3.
    Expectation.of(x -> Probability.studentTInverse(x[0], 1), 0.5)
        .tolerance(1e-2)
        .hasGradient(-Math.PI);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 3})
  void gammaFamily(double shape) {
    ReferencePoint.assertSmooth(x -> new GammaDistribution(x[1], x[2]).getPDF(x[0]), 1, shape, 2);
    ReferencePoint.assertSmooth(x -> new GammaDistribution(x[1], x[2]).getCDF(x[0]), 1, shape, 2);
    ReferencePoint.assertSmooth(
        x -> new cern.jet.random.Gamma(x[1], x[2], null).pdf(x[0]), 1, shape, 2);
    ReferencePoint.assertSmooth(x -> new ChiSquareDistribution(x[1]).getCDF(x[0]), 2, 2 * shape);
    ReferencePoint.assertSmooth(x -> new ChiSquareDistribution(x[1]).getPDF(x[0]), 2, 2 * shape);
    ReferencePoint.assertSmooth(
        x -> new NonCentralChiSquaredDistribution(x[1], x[2]).getCDF(x[0]), 2, shape, 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.005, 0.5})
  void extremeValues(double shape) {
    ReferencePoint.assertSmooth(
        x -> new GeneralizedExtremeValueDistribution(x[1], x[2], x[3]).getCDF(x[0]),
        1,
        0,
        1,
        shape);
    ReferencePoint.assertSmooth(
        x -> new GeneralizedExtremeValueDistribution(x[1], x[2], x[3]).getPDF(x[0]),
        0,
        0,
        1,
        shape);
    ReferencePoint.assertSmooth(
        x -> new GeneralizedParetoDistribution(x[1], x[2], x[3]).getCDF(x[0]),
        1,
        0,
        1,
        0.5 + shape);
  }

  @Test
  void laplaceAtItsCentre() {
    Expectation.of(x -> new LaplaceDistribution(x[1], x[2]).getCDF(x[0]), 0, 0, 2)
        .hasTapeGradient(0.25, -0.25, 0);
    Expectation.of(x -> new LaplaceDistribution(x[1], x[2]).getInverseCDF(x[0]), 0.5, 0, 2)
        .hasTapeGradient(4, 1, 0);
  }

  /** At the origin it is 1/4 + asin(ρ) / 2π. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7, -0.9})
  void bivariateNormal(double rho) {
    BivariateNormalDistribution normal = new BivariateNormalDistribution();
    double edge = 0.5 / Math.sqrt(2 * Math.PI);
    Expectation.of(normal::getCDF, 0, 0, rho)
        .hasGradient(edge, edge, 0.5 / Math.PI / Math.sqrt(1 - rho * rho));
    ReferencePoint.assertSmooth(normal::getCDF, 0.5, -1, 0);
  }
}
