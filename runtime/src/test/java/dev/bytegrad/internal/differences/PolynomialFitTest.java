package dev.bytegrad.internal.differences;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PolynomialFitTest {
  @ParameterizedTest
  @EnumSource
  void aPolynomialIsFoundAgain(NodeLayout layout) {
    PolynomialFit fit = fit(layout, t -> Math.pow(2 + t, 8));
    assertThat(fit.atOrigin(0).value()).isCloseTo(256, within(1e-8));
    assertThat(fit.atOrigin(1).value()).isCloseTo(8 * 128, within(1e-7));
    assertThat(fit.atOrigin(2).value()).isCloseTo(56 * 64, within(1e-5));
    assertThat(fit.integralTo(NodeLayout.COUNT - 1)).isCloseTo((19683 - 512) / 9.0, within(1e-8));
  }

  @ParameterizedTest
  @EnumSource
  void theMarginCoversNoise(NodeLayout layout) {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Approximation slope =
          fit(layout, t -> Math.exp(t / 10) + 1e-7 * random.nextGaussian()).atOrigin(1);
      assertThat(slope.margin()).isBetween(Math.abs(slope.value() - 0.1), 1e-3);
    }
  }

  @Test
  void aKinkLooksTheSameAtAnyWidthAndNoiseDoesNot() {
    NodeLayout layout = NodeLayout.BOTH_SIDES;
    Random random = new Random(1);
    PolynomialFit kink = fit(layout, t -> Math.abs(t) + t * t);
    assertThat(kink.missesLike(fit(layout, t -> 1e-3 * Math.abs(t) + t))).isTrue();
    assertThat(kink.missesLike(fit(layout, t -> random.nextGaussian()))).isFalse();
  }

  private static PolynomialFit fit(NodeLayout layout, DoubleUnaryOperator f) {
    return new PolynomialFit(
        layout,
        IntStream.range(0, NodeLayout.COUNT).mapToDouble(layout::position).map(f).toArray());
  }
}
