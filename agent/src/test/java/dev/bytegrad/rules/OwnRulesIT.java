package dev.bytegrad.rules;

import static dev.bytegrad.Derivatives.constant;
import static dev.bytegrad.Derivatives.withGradient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bytegrad.BranchChangedException;
import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Mode;
import dev.bytegrad.Recording;
import dev.bytegrad.testing.Jvm;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class OwnRulesIT {
  private static final ToDoubleFunction<double[]> ROOT =
      withGradient(x -> bisect(x[0]), OwnRulesIT::slopeOfRoot);

  /** x²y³, through text. */
  private static final ToDoubleFunction<double[]> MONOMIAL =
      withGradient(
          x -> Double.parseDouble(Double.toString(x[0] * x[0] * x[1] * x[1] * x[1])),
          x -> new double[] {2 * x[0] * x[1] * x[1] * x[1], 3 * x[0] * x[0] * x[1] * x[1]});

  private static double bisect(double square) {
    double low = 0;
    double high = 10;
    for (int i = 0; i < 60; i++) {
      double middle = (low + high) / 2;
      low = middle * middle <= square ? middle : low;
      high = middle * middle <= square ? high : middle;
    }
    return low;
  }

  private static double[] slopeOfRoot(double[] x) {
    return new double[] {1 / (ROOT.applyAsDouble(x) + ROOT.applyAsDouble(x))};
  }

  @Test
  void aConstantHasNoDerivativeAtAnyOrder() {
    ToDoubleFunction<double[]> f = x -> x[0] * x[0] * constant(x[0]);
    assertThat(Derivatives.gradient(f, 3)).containsExactly(18);
    assertThat(Derivatives.hessian(f, 3)).isDeepEqualTo(new double[][] {{6}});
    assertThat(Derivatives.derivative(x -> Derivatives.gradient(f, x)[0], 3)).isEqualTo(6);
    assertThat(Derivatives.record(x -> constant(x[0]), 3).warnings()).isEmpty();
  }

  @Test
  void aConstantMayLeaveAndComeBack() {
    assertThat(Derivatives.derivative(x -> x * Double.parseDouble("" + constant(x)), 3))
        .isEqualTo(3);
  }

  @Test
  void aReplayKeepsConstantsOrRefuses() {
    Recording recording = Derivatives.record(x -> x[0] * constant(x[1]), 2, 3);
    assertThat(recording.at(5, 3).value()).isEqualTo(15);
    assertThatThrownBy(() -> recording.at(2, 4))
        .isInstanceOf(BranchChangedException.class)
        .hasMessageContaining("OwnRulesIT.java:");
  }

  @Test
  void aGivenGradientServesEveryOrder() {
    ToDoubleFunction<double[]> f =
        x -> x[0] * MONOMIAL.applyAsDouble(new double[] {x[0], 2 * x[1]});
    // 8x³y³ at (2, 1).
    double[][] hessian = {{96, 288}, {288, 384}};
    assertThat(Derivatives.gradient(f, 2, 1)).containsExactly(96, 192);
    Recording recording = Derivatives.record(f, 2, 1);
    assertThat(recording.value()).isEqualTo(64);
    assertThat(recording.warnings()).isEmpty();
    for (Mode mode : Mode.values()) {
      assertThat(recording.gradient(mode)).containsExactly(96, 192);
      assertThat(recording.hessian(mode)).isDeepEqualTo(hessian);
    }
    assertThat(recording.sparseHessian().toDense()).isDeepEqualTo(hessian);
    assertThat(recording.hessianTimes(1, 0)).containsExactly(hessian[0]);
    assertThat(Derivatives.jacobian(x -> Derivatives.gradient(f, x), 2, 1)).isDeepEqualTo(hessian);
    assertThat(recording.taylor(4, new double[] {0, 1}))
        .containsExactly(new double[] {64, 192, 192, 64, 0}, within(1e-12));
    assertThatThrownBy(() -> recording.at(1, 1)).isInstanceOf(BranchChangedException.class);
  }

  @Test
  void aGradientMayCallItsOwnFunction() {
    assertThat(Derivatives.gradient(ROOT, 4)).containsExactly(0.25);
    assertThat(Derivatives.hessian(ROOT, 4)[0][0]).isCloseTo(-1.0 / 32, within(1e-15));
    double[] found = Derivatives.derivatives(x -> ROOT.applyAsDouble(new double[] {x}), 4, 10);
    double expected = 2;
    for (int k = 0; k <= 10; k++) {
      assertThat(found[k]).isCloseTo(expected, withinPercentage(1e-9));
      expected *= (0.5 - k) / 4;
    }
    assertThatThrownBy(() -> Derivatives.record(ROOT, 4).taylor(11, new double[] {1}))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("order 10");
  }

  @Test
  void anActiveValueBesideTheInputsIsRefused() {
    ToDoubleFunction<double[]> f =
        x ->
            withGradient(p -> p[0] * x[1], p -> new double[] {x[1]})
                .applyAsDouble(new double[] {x[0]});
    assertThatThrownBy(() -> Derivatives.gradient(f, 2, 3))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContainingAll("OwnRulesIT.java:", "one more input");
    assertThatThrownBy(() -> Derivatives.hessian(f, 2, 3))
        .isInstanceOf(DifferentiationException.class);
  }

  @Test
  void aGradientOfTheWrongLength() {
    assertThatThrownBy(() -> Derivatives.gradient(withGradient(x -> 0, x -> new double[3]), 1, 2))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("length 3", "length 2");
  }

  static final class Plain {
    public static void main(String[] args) {
      System.out.println(constant(2));
      System.out.println(withGradient(x -> x[0] + 1, x -> x).applyAsDouble(new double[] {2}));
      double[] last = Derivatives.iterate(u -> new double[] {2 * u[0]}, new double[] {1}, 3);
      System.out.println(Arrays.toString(last));
      System.out.println(
          Derivatives.root(u -> u, () -> 4) + Derivatives.roots(u -> u, () -> last)[0]);
      System.out.println(
          Derivatives.withPullback(x -> x, (x, y, adjoint) -> adjoint).apply(last)[0]
              + Derivatives.step(1, 2));
    }
  }

  @Test
  void withoutTheAgentTheyJustCompute() {
    Jvm jvm = Jvm.plain().classPath(Jvm.runtimeJar(), Jvm.locationOf(Plain.class));
    assertThat(jvm.run(Plain.class).succeeded().out().lines())
        .containsExactly("2.0", "3.0", "[8.0]", "12.0", "9.0");
  }
}
