package dev.bytegrad.rules.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Recording;
import dev.bytegrad.rules.Expectation;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.numbers.gamma.IncompleteBeta;
import org.apache.commons.numbers.gamma.IncompleteGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables were computed with 60 digits. */
class IncompleteFunctionsIT {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 1 -0.4317297106349 0.3678794411714 0.03361803529996 0.2123457762394 -0.3678794411714",
        "0.5 0.25 -0.7979473167832 0.8787825789354 0.8096615461929 0.5072470706041 -2.636347736806",
        "3 5.5 -0.08711687175168 0.06181241800677 -0.0534905763282 0.04833507062248 -0.03933517509522",
        "3 4 -0.1782473578733 0.1465251111099 -0.05105230783968 0.06791585806333 -0.07326255555494",
        "2 1e-08 -9.671732475603e-16 9.9999999e-9 1.868873523748e-14 -1.884346489062e-7 0.99999998",
        "1 300 -3.235293986181e-130 5.148200222412e-131 -1.948478476312e-129 3.233583601904e-130 -5.148200222412e-131",
        "1e-08 1 -0.219383938885 3.678794432949e-9 -0.4489500784464 0.3678794454184 -7.35758882911e-9",
        "0.001 5 -0.001153669291314 1.350538224834e-6 -0.005380310861661 0.00135348916415 -1.620375762156e-6",
        "30 2 -1.59664835962e-24 8.217544985769e-24 4.33468525547e-24 -2.211580446889e-23 1.109368573079e-22",
        "100 100 -0.03992749785779 0.03986099680915 3.332749713315e-7 0.0001996371556976 -0.0003986099680915",
        "100 200 -1.305081878198e-15 9.398737827451e-16 -9.053521104946e-16 6.561780637089e-16 -4.746362602863e-16",
        "10000.0 10100 -0.002415688003176 0.002403669257862 -2.403709316634e-5 2.403748984327e-5 -2.403669257862e-5",
        "1000000.0 1000000.0 -0.0003989423136466 0.0003989422471562 3.324519834474e-17 1.994711568233e-10 -3.989422471562e-10"
      })
  void gammaByShapeAndArgument(String row) {
    ReferencePoint lower = ReferencePoint.parse(2, row);
    double tolerance = 1e-11 + 1e-14 * lower.x()[0];
    lower.check(x -> Gamma.regularizedGammaP(x[0], x[1]), tolerance);
    lower.check(x -> RegularizedGamma.P.value(x[0], x[1]), tolerance);
    lower.check(x -> cern.jet.stat.Gamma.incompleteGamma(x[0], x[1]), tolerance);
    ReferencePoint upper = lower.times(-1);
    upper.check(
        x -> org.hipparchus.special.Gamma.regularizedGammaQ(x[0], x[1], 1e-15, 100_000), tolerance);
    upper.check(x -> RegularizedGamma.Q.value(x[0], x[1]), tolerance);
    double shape = lower.x()[0];
    lower.checkReplay(x -> RegularizedGamma.P.value(x[0], x[1]), tolerance, shape / 3, 2);
    lower.checkReplay(
        x -> RegularizedGamma.P.value(x[0], x[1]), tolerance, 2 * shape, 5 * shape + 9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5 1 1 1.0 -0.34657359028 0.34657359028 4.08256305197e-158 0.3068528194401 0.3068528194401 0.2402265069591 0.0 -0.2402265069591",
        "0.3 2 3 1.764 -0.2460937277467 0.1295450609649 0.84 -0.212808026831 0.3998253988921 0.1318018671728 -0.03028663896608 -0.00950362562589",
        "0.25 2.37 2 0.8966383749301 -0.1160219374765 0.07712432218861 3.718060461377 -0.5986114952062 0.578814793227 0.1219329488827 -0.06223547109869 0.0173624064083",
        "0.5 4 4 2.1875 -0.1486569236133 0.1486569236133 -2.449537831182e-157 0.1451988758585 0.1451988758585 0.02054324798746 0.0 -0.02054324798746",
        "0.75 0.5 0.5 0.7351051938957 -0.4307545962926 0.6461318944389 0.9801402585276 0.8075955994776 -3.749644123376e-45 0.5375570068306 0.3279140523652 -1.462163614976",
        "0.0001 1 2 1.9998 -0.001741985970992 9.998500033334e-5 -2.0 -15.41913867588 0.9997000100003 0.01512334178225 -0.0007919280207444 -9.998999991667e-9",
        "0.999 3 20 4.61076462e-54 -5.048946779739e-58 1.571195487251e-57 -8.759529702e-50 1.009671115159e-53 -3.119035498295e-53 -1.024838224764e-57 3.430453895886e-57 -1.070620516798e-56",
        "0.5 1e-06 1 1.999998613706e-6 -0.6931467001071 1.062692138938e-6 -3.999993227415e-6 1.999997227413 -1.386290110351e-6 0.4804526808937 1.062690737494 -2.214602307051e-6",
        "0.01 1 100 36.97296376497 -0.4288241306586 0.003678747963039 -3697.296376497 21.52593057685 -0.001861065687588 0.03332476557293 0.002123492416474 -3.697265254893e-5",
        "0.5 100 100 11.26969580185 -0.02826834119358 0.02826834119358 -1.698346229619e-155 0.02824467422299 0.02824467422299 0.0001419312458453 0.0 -0.0001419312458453",
        "0.3 3000 7000 87.05361365067 -0.006094294650009 0.002611757649652 -165.8164069536 0.0101569884332 0.001865510083915 6.095231400307e-7 1.74132653658e-7 -2.611920221097e-7",
        "0.999 2000 0.5 107.9751663527 -5.396732432962e-5 0.1354847381993 270045.9991312 -0.08103202414256 286.8530049473 6.748784257128e-8 -0.0001433591915199 0.1826241588905"
      })
  void betaByArgumentAndShapes(String row) {
    ReferencePoint lower = ReferencePoint.parse(3, row);
    lower.check(x -> Beta.regularizedBeta(x[0], x[1], x[2]), 1e-10);
    lower.check(x -> org.hipparchus.special.Beta.regularizedBeta(x[0], x[1], x[2], 1e-15), 1e-10);
    lower.check(x -> RegularizedBeta.value(x[0], x[1], x[2]), 1e-10);
    lower.check(x -> com.opengamma.strata.math.impl.cern.Probability.beta(x[1], x[2], x[0]), 1e-10);
    lower.times(-1).check(x -> RegularizedBeta.complement(x[0], x[1], x[2]), 1e-10);
    for (double start : new double[] {0.001, 0.9999}) {
      lower.checkReplay(
          x -> RegularizedBeta.value(x[0], x[1], x[2]),
          1e-10,
          start,
          lower.x()[1] / 3,
          lower.x()[2] / 3);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 3", "0.5, 3", "4, 12"})
  void unregularisedFormsAndDensities(double a, double b) {
    ReferencePoint.assertSmooth(x -> IncompleteGamma.Lower.value(x[0], x[1]), a, b);
    ReferencePoint.assertSmooth(x -> IncompleteGamma.Upper.value(x[0], x[1]), a, b);
    ReferencePoint.assertSmooth(x -> RegularizedGamma.P.derivative(x[0], x[1]), a, b);
    ReferencePoint.assertSmooth(x -> RegularizedGamma.Q.derivative(x[0], x[1]), a, b);
    ReferencePoint.assertSmooth(x -> IncompleteBeta.value(x[0], x[1], x[2]), 0.5, a, b);
    ReferencePoint.assertSmooth(x -> IncompleteBeta.complement(x[0], x[1], x[2]), 0.25, a, b);
    ReferencePoint.assertSmooth(x -> RegularizedBeta.derivative(x[0], x[1], x[2]), 0.5, a, b);
  }

  /** Its value is right only to 1e-7. */
  @Test
  void breezesLogarithm() {
    var breezes = breeze.numerics.package$lgamma$lgammaImplDoubleDouble$.MODULE$;
    ReferencePoint.measure(x -> Math.log(IncompleteGamma.Lower.value(x[0], x[1])), 2, 3)
        .check(x -> breezes.apply(x[0], x[1]), 1e-7);
  }

  /** P(1, x) is 1 - exp(-x). */
  @Test
  void aPassiveShapeNeedsFewNodesAndReplaysAnywhere() {
    Recording recording = Derivatives.record(x -> Gamma.regularizedGammaP(1, x[0]), 0.1);
    assertThat(recording.listing().lines()).hasSizeLessThan(20);
    Recording moved = recording.at(3);
    assertThat(moved.value()).isEqualTo(Gamma.regularizedGammaP(1, 3));
    double term = -Math.exp(-3);
    double[] series = moved.taylor(8, new double[] {1});
    for (int k = 1; k <= 8; k++) {
      term /= -k;
      assertThat(series[k]).isCloseTo(term, withinPercentage(1e-9));
    }
  }

  /** I(x; a, 1) is a power of x. */
  @Test
  void seriesByAShape() {
    double[] series =
        Derivatives.record(x -> Beta.regularizedBeta(0.25, x[0], x[1]), 2, 1)
            .taylor(7, new double[] {1, 0});
    double term = 0.0625;
    for (int k = 1; k <= 7; k++) {
      term *= Math.log(0.25) / k;
      assertThat(series[k]).isCloseTo(term, within(1e-12));
    }
  }

  @Test
  void aReplayOfAnEnclosingRecordingCallsTheLibraryToo() {
    ToDoubleFunction<double[]> square = x -> Math.pow(Gamma.regularizedGammaQ(1, x[0]), 2);
    Expectation.of(x -> Derivatives.gradient(square, x)[0], 2)
        .replaysFrom(new double[] {0.5}, 4 * Math.exp(-4));
  }

  @Test
  void theEndsOfTheRange() {
    Expectation.of(x -> Gamma.regularizedGammaP(1, x[0]), 0).hasGradient(1).hasHessian(-1);
    Expectation.of(x -> RegularizedBeta.value(x[0], 3, 1), 1).hasGradient(3).hasHessian(6);
    Expectation.of(x -> x[0] + Gamma.regularizedGammaP(x[0], 0), 2).hasGradient(1);
  }

  @Test
  void aReplayStopsOutsideTheRegion() {
    Recording recording = Derivatives.record(x -> Gamma.regularizedGammaP(x[0], x[1]), 2, 3);
    assertThatThrownBy(() -> recording.at(5000, 5000)).isInstanceOf(DifferentiationException.class);
    assertThatThrownBy(() -> recording.at(2, -1)).isInstanceOf(DifferentiationException.class);
  }

  @Test
  void badArgumentsAreTheLibrarysToAnswer() {
    assertThat(Derivatives.record(x -> Beta.regularizedBeta(x[0], x[1], 1), 2, 1).value()).isNaN();
    assertThatThrownBy(
            () -> Derivatives.gradient(x -> Gamma.regularizedGammaP(x[0], 3, 1e-15, 2), 3))
        .isInstanceOf(MaxCountExceededException.class);
  }
}
