package dev.bytegrad.rules.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cern.jet.math.Bessel;
import cern.jet.stat.Probability;
import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Interval;
import dev.bytegrad.Recording;
import dev.bytegrad.rules.Expectation;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.ErfDifference;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.numbers.gamma.InverseErf;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables were computed with 60 digits. */
class SpecialFunctionsIT {
  private static final double TOLERANCE = 1e-11;

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-200, 0.5, -1, 2, 8, -25})
  void errorFunctions(double at) {
    double slope = 2 / Math.sqrt(Math.PI) * Math.exp(-at * at);
    ReferencePoint erf =
        new ReferencePoint(new double[] {at}, new double[] {slope}, new double[] {-2 * at * slope});
    check(
        erf,
        Erf::erf,
        org.hipparchus.special.Erf::erf,
        org.apache.commons.numbers.gamma.Erf::value,
        Probability::errorFunction,
        x -> Erf.erf(0.25, x),
        x -> -ErfDifference.value(x, -3));
    check(
        erf.times(-1),
        Erf::erfc,
        org.hipparchus.special.Erf::erfc,
        Erfc::value,
        Probability::errorFunctionComplemented);
    erf.checkReplay(x -> Erf.erf(x[0]), TOLERANCE, -3);
  }

  @Test
  void breezesImaginaryErrorFunction() {
    var erfi = breeze.numerics.package$erfi$erfiImplDouble$.MODULE$;
    Expectation.of(x -> erfi.apply(x[0]), 0).hasGradient(2 / Math.sqrt(Math.PI)).hasHessian(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 -1.128379167096 2.0",
        "-2 -436.891996727 1965.449795688",
        "1 -0.2732120147839 0.3087431227438",
        "50 -0.0002255405631353 9.016217115157e-6",
        "100000000.0 -5.641895835478e-17 1.128379167096e-24"
      })
  void scaledErrorFunction(String row) {
    check(ReferencePoint.parse(1, row), Erfcx::value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 0.8862269254528 0.0",
        "0.5 1.112584818972 1.180746349993",
        "-0.75 1.717499769367 -4.798860611816",
        "0.9999990463256836 145647.2448881 147028347554.4"
      })
  void inverseErrorFunctions(String row) {
    check(
        ReferencePoint.parse(1, row),
        Erf::erfInv,
        org.hipparchus.special.Erf::erfInv,
        InverseErf::value,
        x -> Erf.erfcInv(1 - x),
        x -> InverseErfc.value(1 - x),
        x -> Probability.normalInverse(0.5 + x / 2) / Math.sqrt(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1e-06 -1000000.577214 1000000000002.0",
        "0.5 -1.963510026021 4.934802200545",
        "1 -0.5772156649015 1.644934066848",
        "2 0.4227843350985 0.6449340668482",
        "2.5 0.7031566406452 0.4903577561002",
        "8 2.015641477956 0.133137014694",
        "13 2.525995013309 0.07995742842732",
        "1000000000.0 20.72326583645 1.0000000005e-9"
      })
  void logGamma(String row) {
    check(
        ReferencePoint.parse(1, row),
        Gamma::logGamma,
        org.hipparchus.special.Gamma::logGamma,
        LogGamma::value,
        x -> LogGamma.value(x, new int[1]),
        cern.jet.stat.Gamma::logGamma,
        breeze.numerics.package$lgamma$lgammaImplDouble$.MODULE$::apply);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 -0.5772156649015 1.978111990656",
        "2 0.4227843350985 0.8236806608529",
        "5 36.14682404236 59.75312128559",
        "20 3.613496893031e+17 1.079634766068e+18",
        "100 4.293156961456e+156 1.97585963221e+157",
        "0.5 -3.480230906913 15.58017744241",
        "-0.5 -0.1293535897955 -31.67776924399",
        "-7.5 0.0004656269334824 0.003149905700913"
      })
  void gamma(String row) {
    ReferencePoint gamma = ReferencePoint.parse(1, row);
    check(
        gamma,
        Gamma::gamma,
        org.hipparchus.special.Gamma::gamma,
        org.apache.commons.numbers.gamma.Gamma::value,
        cern.jet.stat.Gamma::gamma);
    gamma.checkReplay(x -> Gamma.gamma(x[0]), TOLERANCE, 3.3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 1.644934066848 -2.404113806319",
        "1.4616321449683622 0.9676722454476 -0.8855263379672",
        "49 0.02061782635456 -0.0004250797088422",
        "1e-05 10000000001.64 -2.0e+15",
        "-7.5 9.74476628217 -0.0155645117959",
        "-0.25 18.54187964767 122.6973667837"
      })
  void digamma(String row) {
    ReferencePoint digamma = ReferencePoint.parse(1, row);
    check(digamma, Gamma::digamma, org.hipparchus.special.Gamma::digamma, Digamma::value);
    Expectation.of(x -> Gamma.trigamma(x[0]), digamma.x()).hasGradient(digamma.hessian());
    Expectation.of(x -> Trigamma.value(x[0]), digamma.x()).hasGradient(digamma.hessian());
  }

  /** The terms of log Γ(1 + x) are -γ, and then ±ζ(k) / k. */
  @Test
  void seriesOfLogGamma() {
    double[] series =
        Derivatives.record(x -> Gamma.logGamma1p(x[0]), 0).taylor(6, new double[] {1});
    double[] expected = {
      0,
      -Gamma.GAMMA,
      Math.pow(Math.PI, 2) / 12,
      -1.2020569031595942 / 3,
      Math.pow(Math.PI, 4) / 360,
      -1.03692775514337 / 5,
      Math.pow(Math.PI, 6) / 5670
    };
    assertThat(series).containsExactly(expected, within(1e-13));
    ReferencePoint.assertSmooth(x -> Gamma.invGamma1pm1(x[0]), 0.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 1 -1.0 -1.0 1.0 -0.6449340668482 1.0",
        "2 2 -0.8333333333333 -0.8333333333333 0.3611111111111 -0.2838229557371 0.3611111111111",
        "0.5 10 -4.266511060319 -0.05124844523097 4.834885244486 -0.09991695605913 0.005249379622559",
        "10 10 -0.7187714031754 -0.7187714031754 0.05389551274648 -0.0512708229352 0.05389551274648",
        "0.0001 1 -10000.0 -0.000164481387198 100000000.0 -1.644693687933 0.0002403789150821",
        "3 1000 -5.987467865541 -0.002997004991017 0.3939365606965 -0.0009975061517025 2.994014964085e-6",
        "100000000.0 100000000.0 -0.6931471830599 -0.6931471830599 5.0000000375e-9 -5.0000000125e-9 5.0000000375e-9"
      })
  void logBeta(String row) {
    ReferencePoint beta = ReferencePoint.parse(2, row);
    beta.check(x -> Beta.logBeta(x[0], x[1]), TOLERANCE);
    beta.check(x -> org.hipparchus.special.Beta.logBeta(x[0], x[1]), TOLERANCE);
    beta.check(x -> LogBeta.value(x[0], x[1]), TOLERANCE);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "5, 2", "0.5, 3", "0.01, 4"})
  void ratios(double a, double b) {
    ReferencePoint.assertSmooth(x -> GammaRatio.value(x[0], x[1]), a, b);
    ReferencePoint.assertSmooth(x -> GammaRatio.delta(x[0], x[1]), a, b);
    ReferencePoint.assertSmooth(x -> GammaRatio.delta(x[0], x[1]), b, 0);
    ReferencePoint.assertSmooth(x -> org.apache.commons.numbers.gamma.Beta.value(x[0], x[1]), a, b);
    ReferencePoint.assertSmooth(x -> cern.jet.stat.Gamma.beta(x[0], x[1]), a, b);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 1 0.1386337152041 -0.4400505857449 -1.748451557923 1.227126230144 -0.325147100813",
        "1 1e-05 -6.314428490232e-5 0.4999999999812 0.0007942154728409 -5.814428490074 -3.749999999948e-6",
        "3 4.5 0.03447074151417 -0.06528699829912 -0.3010489198917 0.2642664857443 -0.2214384298099",
        "0.5 25 -0.245305184492 0.158595489714 0.0569047511176 -0.0279099367982 0.01476801589765",
        "2 2 -0.2811521848686 0.2238907791412 0.05167430881293 0.048554409819 -0.1119453895706",
        "1 130 0.1002235844958 -0.06400957711012 0.06800956325463 -0.04420418272696 0.02852568811711",
        "40 10 -1.252427356576e-20 2.337711479405e-20 2.585550339737e-20 -4.79250768069e-20 8.81257182058e-20",
        "50 100 0.07999161010562 -0.06600149153057 0.04208811510007 -0.03540849835551 0.0296837697117"
      })
  void besselByOrderAndArgument(String row) {
    ReferencePoint bessel = ReferencePoint.parse(2, row);
    bessel.check(x -> BesselJ.value(x[0], x[1]), 1e-10);
    bessel.check(x -> new org.hipparchus.special.BesselJ(x[0]).value(x[1]), 1e-10);
    bessel.checkReplay(x -> BesselJ.value(x[0], x[1]), 1e-10, 1.5, 0.6 * bessel.x()[1]);
    int whole = (int) bessel.x()[0];
    bessel.check(x -> BesselJ.rjBesl(x[1], x[0] - whole, whole + 1).getVals()[whole], 1e-10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 0.5 0.0",
        "1 0.325147100813 -0.325147100813",
        "8 0.1423212637808 -0.2487603119069",
        "3.8317059702075125 -0.4027593957026 0.105112291714",
        "25 0.1012807932592 0.1210984574506",
        "5000 -0.006647160770306 0.009118734781104"
      })
  void besselOfAPassiveOrder(String row) {
    ReferencePoint first = ReferencePoint.parse(1, row);
    check(first, x -> BesselJ.value(1, x), Bessel::j1, x -> -Bessel.jn(1, -x));
    first.checkReplay(x -> BesselJ.value(1, x[0]), TOLERANCE, 0.3);
  }

  @Test
  void seriesOfBesselAtZero() {
    double[] series =
        Derivatives.record(x -> BesselJ.value(0, x[0]), 0).taylor(6, new double[] {1});
    assertThat(series)
        .containsExactly(new double[] {1, 0, -0.25, 0, 1.0 / 64, 0, -1.0 / 2304}, within(1e-15));
  }

  @Test
  void polesAreTheLibrarysToAnswer() {
    assertThat(Derivatives.record(x -> Gamma.gamma(x[0]), -2).value()).isNaN();
    assertThatThrownBy(() -> Derivatives.gradient(x -> cern.jet.stat.Gamma.gamma(x[0]), 0))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void noEnclosureIsGiven() {
    Recording recording = Derivatives.record(x -> Erf.erf(x[0]), 1);
    assertThatThrownBy(() -> recording.over(new Interval(0, 2)))
        .isInstanceOf(DifferentiationException.class);
  }

  private static void check(ReferencePoint reference, DoubleUnaryOperator... functions) {
    for (DoubleUnaryOperator f : functions) {
      reference.check(x -> f.applyAsDouble(x[0]), TOLERANCE);
    }
  }
}
