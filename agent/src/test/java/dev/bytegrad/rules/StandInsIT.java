package dev.bytegrad.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.bytegrad.BranchChangedException;
import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Recording;
import dev.bytegrad.Rule;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Users' stand-ins for methods in Java. Each has classes of its own, since a rule stays for good.
 */
class StandInsIT {
  static final class Bond {
    final double coupon;
    int solves;
    double lastYield;

    Bond(double coupon) {
      this.coupon = coupon;
    }

    double price(double rate) {
      return (100 + coupon) / (1 + rate);
    }

    double yield(double price) {
      solves++;
      lastYield = RootsIT.bisect(rate -> price - price(rate), -0.5, 1);
      return lastYield;
    }
  }

  static final class BondRules {
    @Rule("dev.bytegrad.rules.StandInsIT.Bond#yield")
    static double yield(Bond bond, double price, double result) {
      return Derivatives.root(rate -> bond.price(rate) - price, () -> result);
    }
  }

  @Test
  void aRuleReachesAClassThatHasBeenRecordedAlready() {
    ToDoubleFunction<double[]> f = x -> new Bond(x[1]).yield(x[0]);
    assertThat(Derivatives.gradient(f, 100, 5)).containsExactly(0, 0);
    Derivatives.addRules(BondRules.class);
    Expectation.of(f, 100, 5)
        .hasGradient(-0.0105, 0.01)
        .hasHessian(2.1e-4, -1e-4, -1e-4, 0)
        .replaysFrom(new double[] {90, 3}, -0.0105, 0.01);
    Bond bond = new Bond(5);
    Derivatives.hessian(x -> bond.yield(x[0]), 100);
    assertThat(bond.solves).isEqualTo(1);
    assertThat(bond.lastYield).isEqualTo(new Bond(5).yield(100));
  }

  /** Each value goes through text, which would be refused without a rule. */
  static class Rounded {
    static int calls;

    static double through(double x) {
      return Double.parseDouble(Double.toString(x));
    }

    private static double cube(double x) {
      return through(x * x * x);
    }

    static double cube(double x, double y) {
      return through(x * y);
    }

    static double[] powers(double x, int count) {
      return IntStream.range(0, count).mapToDouble(k -> through(Math.pow(x, k))).toArray();
    }

    static boolean square(double[] from, double[] to) {
      Arrays.setAll(to, i -> through(from[i] * from[i]));
      return true;
    }

    static double sinc(double x) {
      calls++;
      return x == 0 ? 1 : Math.sin(x) / x;
    }

    static double exp(double x) {
      return through(Math.exp(x));
    }

    static double log(double x) {
      if (x <= 0) {
        throw new ArithmeticException("not positive: " + x);
      }
      return through(Math.log(x));
    }

    static double twice(double x) {
      return 2 * x;
    }

    static double thrice(double x) {
      return 3 * x;
    }

    double delegate(Bond bond) {
      return bond.coupon;
    }
  }

  static final class RoundedRules {
    private static final String OF = "dev.bytegrad.rules.StandInsIT$Rounded#";

    @Rule(OF + "cube")
    private static double cube(double x) {
      return x * x * x;
    }

    @Rule(OF + "cube")
    static double product(double x, double y) {
      return x * y;
    }

    @Rule(OF + "powers")
    static double[] powers(double x, int count) {
      return IntStream.range(0, count).mapToDouble(k -> Math.pow(x, k)).toArray();
    }

    @Rule(OF + "square")
    static void square(double[] from, double[] to) {
      Arrays.setAll(to, i -> from[i] * from[i]);
    }

    @Rule(OF + "sinc")
    static double sinc(double x) {
      return Math.abs(x) < 1e-6 ? 1 - x * x / 6 : Rounded.sinc(x);
    }

    @Rule(OF + "exp")
    static double exp(double x, double result) {
      return result * Math.exp(x - Math.log(result));
    }

    @Rule(OF + "log")
    static double log(double x) {
      return Math.log(x);
    }

    @Rule(OF + "twice")
    static double wrong(double x) {
      return 3 * x;
    }

    @Rule(OF + "thrice")
    static double broken(double x) {
      throw new IllegalStateException("unfinished");
    }

    @Rule(OF + "delegate")
    static double delegate(Rounded rounded, Bond bond) {
      return Derivatives.constant(bond.coupon);
    }
  }

  @BeforeAll
  static void addRules() {
    Derivatives.addRules(RoundedRules.class);
  }

  @Test
  void parametersChooseAmongOverloadsEvenPrivateOnes() {
    Expectation.of(x -> Rounded.cube(x[0]), 2)
        .hasGradient(12)
        .hasHessian(12)
        .replaysFrom(new double[] {-7}, 12);
    Expectation.of(x -> Rounded.cube(x[0], x[1]), 2, 5).hasGradient(5, 2);
    assertThat(Derivatives.derivatives(Rounded::cube, 2, 4)).containsExactly(8, 12, 12, 6, 0);
  }

  @Test
  void aMethodMayReturnAnArray() {
    Expectation.of(x -> Arrays.stream(Rounded.powers(x[0], 4)).sum(), 2)
        .hasGradient(17)
        .hasHessian(14);
  }

  @Test
  void aMethodMayWriteIntoArraysThatAreTheSame() {
    Expectation.of(
            x -> {
              double[] to = new double[2];
              return Rounded.square(x, to) ? to[0] * to[1] * x[0] : 0;
            },
            2,
            1)
        .hasGradient(12, 16);
    Expectation.of(x -> Rounded.square(x, x) ? x[0] + x[1] : 0, 3, 1)
        .hasGradient(6, 2)
        .hasHessian(2, 0, 0, 2);
  }

  @Test
  void aStandInThatCallsItsMethodGetsTheOriginalWhichStillRunsOnce() {
    Expectation.of(x -> Rounded.sinc(x[0]), 0).hasGradient(0).hasHessian(-1.0 / 3);
    Expectation.of(x -> Rounded.sinc(x[0]), Math.PI).hasGradient(-1 / Math.PI);
    Rounded.calls = 0;
    Derivatives.derivative(Rounded::sinc, 1);
    Derivatives.derivative(Rounded::sinc, 0);
    assertThat(Rounded.calls).isEqualTo(2);
  }

  @Test
  void aStandInThatUsesTheResultCannotBeReplayed() {
    Expectation.of(x -> Rounded.exp(x[0]), 0).hasGradient(1).hasHessian(1);
    assertThatThrownBy(() -> Derivatives.record(x -> Rounded.exp(x[0]), 0).at(1))
        .isInstanceOf(BranchChangedException.class);
  }

  @Test
  void theOriginalsExceptionIsTheProgramsWithItsStackTrace() {
    Throwable plain = catchThrowable(() -> Rounded.log(-1));
    Throwable recorded = catchThrowable(() -> Derivatives.derivative(Rounded::log, -1));
    assertThat(recorded).isInstanceOf(ArithmeticException.class).hasMessage("not positive: -1.0");
    assertThat(recorded.getStackTrace()[0]).isEqualTo(plain.getStackTrace()[0]);
    assertThat(recorded.getStackTrace())
        .noneMatch(frame -> frame.getClassName().contains("internal.rules"));
  }

  @Test
  void aStandInOfAnotherValueGetsAWarning() {
    Recording recording = Derivatives.record(x -> Rounded.twice(x[0]), 5);
    assertThat(recording.value()).isEqualTo(10);
    assertThat(recording.warnings())
        .singleElement()
        .asString()
        .contains("StandInsIT.java:", "RoundedRules#wrong", "far from");
  }

  @Test
  void aStandInThatThrowsIsRefusedAndTheProgramGoesOn() {
    double[] seen = {0};
    assertThatThrownBy(() -> Derivatives.derivative(x -> seen[0] = Rounded.thrice(x), 2))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContainingAll("RoundedRules#broken", "unfinished", "StandInsIT.java:");
    assertThat(seen).containsExactly(6);
  }

  @Test
  void aMethodThatComputesNothingCanHaveARule() {
    Expectation.of(x -> x[0] * new Rounded().delegate(new Bond(x[0])), 3).hasGradient(3);
  }

  @Test
  void aRuleAppliesOnEveryThread() {
    Expectation.of(
            x -> IntStream.range(0, 512).parallel().mapToDouble(k -> Rounded.cube(x[0])).sum(), 2)
        .hasGradient(512 * 12)
        .hasHessian(512 * 12);
  }

  record Point(double x) {
    double squared() {
      return x * x;
    }
  }

  static final class PointRules {
    @Rule("dev.bytegrad.rules.StandInsIT$Point#squared")
    static double frozen(Point point) {
      return Derivatives.constant(point.x() * point.x());
    }
  }

  @Test
  void aRuleReachesAMethodThatWasCopiedIntoItsCaller() {
    ToDoubleFunction<double[]> f = x -> x[0] + new Point(x[0]).squared();
    f.applyAsDouble(new double[1]);
    assertThat(Derivatives.gradient(f, 3)).containsExactly(7);
    Derivatives.addRules(PointRules.class);
    assertThat(Derivatives.gradient(f, 3)).containsExactly(1);
  }

  interface Curve {
    double inverse(double y);

    double value(double x);
  }

  static class Cubic implements Curve {
    @Override
    public double inverse(double y) {
      return RootsIT.bisect(u -> value(u) - y, 0, 10);
    }

    @Override
    public double value(double x) {
      return x * x * x;
    }

    double half(double x) {
      return Rounded.through(x / 2);
    }
  }

  static final class Overriding extends Cubic {
    @Override
    double half(double x) {
      return x * super.half(x);
    }
  }

  static final class CurveRules {
    @Rule("dev.bytegrad.rules.StandInsIT$Curve#inverse")
    static double inverse(Curve curve, double y, double result) {
      return Derivatives.root(u -> curve.value(u) - y, () -> result);
    }

    @Rule("dev.bytegrad.rules.StandInsIT$Cubic#half")
    static double half(Cubic cubic, double x) {
      return x / 2;
    }
  }

  @Test
  void implementationsGetTheRuleOfAnAbstractMethodButOverridesOfCodeDoNot() {
    Derivatives.addRules(CurveRules.class);
    Expectation.of(x -> new Overriding().inverse(x[0]), 8).hasGradient(1.0 / 12);
    Expectation.of(x -> new Overriding().half(x[0]), 8).hasGradient(8);
  }

  static final class Typo {
    @Rule("dev.bytegrad.rules.StandInsIT$Bond#yeild")
    static double rule(Bond bond, double price) {
      return 0;
    }
  }

  static final class NoSuchClass {
    @Rule("dev.bytegrad.rules.StandInsIT$Bnod#yield")
    static double rule(Bond bond, double price) {
      return 0;
    }
  }

  static final class NoReceiver {
    @Rule("dev.bytegrad.rules.StandInsIT$Bond#price")
    static double rule(double rate) {
      return 0;
    }
  }

  static final class NotStatic {
    @Rule("dev.bytegrad.rules.StandInsIT$Bond#price")
    double rule(Bond bond, double rate) {
      return 0;
    }
  }

  static final class OfTheJdk {
    @Rule("java.lang.Math#abs")
    static double rule(double x) {
      return 0;
    }
  }

  static final class NoMethod {
    @Rule("dev.bytegrad.rules.StandInsIT$Bond")
    static double rule(double x) {
      return 0;
    }
  }

  @Test
  void aRuleThatFitsNoMethodSaysWhatWould() {
    Map.of(
            Typo.class, "Near names: dev.bytegrad.rules.StandInsIT$Bond#yield",
            NoSuchClass.class, "Near names: dev.bytegrad.rules.StandInsIT$Bond",
            NoReceiver.class, "static double price(Bond, double)",
            NotStatic.class, "Make it static",
            OfTheJdk.class, "a method that calls it",
            NoMethod.class, "com.acme.Bond#yield",
            Bond.class, "has no rule")
        .forEach(
            (rules, advice) ->
                assertThatThrownBy(() -> Derivatives.addRules(rules))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContainingAll(rules.getName(), advice));
  }
}
