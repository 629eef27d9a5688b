package dev.bytegrad.internal.sweep.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.bytegrad.core.ops.Op;
import dev.bytegrad.internal.sweep.GraphSweeps;
import dev.bytegrad.internal.sweep.Matrices;
import dev.bytegrad.internal.sweep.Tracer;
import dev.bytegrad.internal.sweep.Tracer.Formula;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EnclosuresTest {
  private static final MathContext DIGITS = new MathContext(200);
  private static final double[] LANDMARKS = {
    0, -0.0, 1, -1, 2, -2, 0.5, Math.PI, Math.PI / 2, -Math.PI / 2, 1e-300, -1e-300, 750, -750, 1e17
  };

  @Property(seed = "11", tries = 150)
  void sampledResultsOfRandomFormulasLieInside(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int inputs) {
    Random random = new Random(seed);
    double radius = Math.pow(10, -6 * random.nextDouble());
    Range[] box =
        Arrays.stream(Matrices.randomPoint(seed, inputs))
            .mapToObj(x -> new Range(x - radius, x + radius))
            .toArray(Range[]::new);
    assertSamplesInside(Tracer.randomFormula(seed, 8), box, random);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "INPUT")
  void sampledResultsOfEveryOperationLieInside(Op op) {
    assumeFalse(op.comesFromRule(), "no enclosure is given through a rule");
    Random random = new Random(op.ordinal());
    boolean passiveRight = op == Op.SCALB || op == Op.TRUNCATE;
    for (int trial = 0; trial < 400; trial++) {
      Range[] box = {randomRange(random), randomRange(random)};
      double constant = passiveRight ? random.nextInt(40) : random.nextInt(13) / 2.0 - 3;
      boolean passive = passiveRight || trial % 3 == 0;
      assertSamplesInside((m, x) -> m.apply(op, x[0], passive ? constant : x[1]), box, random);
    }
  }

  @Test
  void arithmeticEnclosesTheExactResult() {
    Random random = new Random(3);
    for (int trial = 0; trial < 2000; trial++) {
      double a = Math.scalb(random.nextGaussian(), random.nextInt(120) - 60);
      double b = trial % 2 == 0 ? random.nextGaussian() : random.nextInt(9) + 1;
      BigDecimal exactA = new BigDecimal(a);
      BigDecimal exactB = new BigDecimal(b);
      assertInside(exactA.add(exactB), OutwardRounding.enclose(Op.ADD, a, b));
      assertInside(exactA.subtract(exactB), OutwardRounding.enclose(Op.SUB, a, b));
      assertInside(exactA.multiply(exactB), OutwardRounding.enclose(Op.MUL, a, b));
      assertInside(exactA.divide(exactB, DIGITS), OutwardRounding.enclose(Op.DIV, a, b));
      assertInside(exactA.abs().sqrt(DIGITS), OutwardRounding.enclose(Op.SQRT, Math.abs(a), 0));
    }
  }

  /** The digits are those of the constants e, log 2, π/4 and sin 1. */
  @Test
  void functionsEncloseTheExactResult() {
    assertInside(
        new BigDecimal("2.71828182845904523536028747"), OutwardRounding.enclose(Op.EXP, 1, 0));
    assertInside(
        new BigDecimal("0.69314718055994530941723212"), OutwardRounding.enclose(Op.LOG, 2, 0));
    assertInside(
        new BigDecimal("0.78539816339744830961566085"), OutwardRounding.enclose(Op.ATAN2, 1, 1));
    assertInside(
        new BigDecimal("0.84147098480789650665250232"), OutwardRounding.enclose(Op.SIN, 1, 0));
    assertThat(OutwardRounding.enclose(Op.MUL, 1e-200, 1e-200))
        .isEqualTo(new Range(0, Double.MIN_VALUE));
    assertThat(OutwardRounding.enclose(Op.MUL, 1e200, 1e200).low()).isEqualTo(Double.MAX_VALUE);
  }

  private static void assertInside(BigDecimal exact, Range range) {
    assertThat(exact).isBetween(new BigDecimal(range.low()), new BigDecimal(range.high()));
  }

  private static Range randomRange(Random random) {
    double end = randomEnd(random);
    return Range.between(
        end, random.nextBoolean() ? randomEnd(random) : end + random.nextGaussian() / 4);
  }

  private static double randomEnd(Random random) {
    return random.nextInt(3) == 0
        ? LANDMARKS[random.nextInt(LANDMARKS.length)]
        : 3 * random.nextGaussian();
  }

  private static void assertSamplesInside(Formula f, Range[] box, Random random) {
    Enclosures bounds = new GraphSweeps(Tracer.trace(f, new double[box.length])).over(box);
    for (int sample = 0; sample < 12; sample++) {
      double[] x = Arrays.stream(box).mapToDouble(range -> sample(range, random)).toArray();
      GraphSweeps point = new GraphSweeps(Tracer.trace(f, x));
      String where = " at " + Arrays.toString(x) + " in " + Arrays.toString(box);
      assertInside(
          "value" + where, point.graph().valueOf(point.graph().outputs()[0]), bounds.value());
      double[] gradient = point.transposeTimes(1);
      double[][] hessian = point.hessian();
      for (int i = 0; i < x.length; i++) {
        int row = i;
        assertInside("gradient" + where, gradient[i], bounds.gradient()[i]);
        IntStream.rangeClosed(0, i)
            .forEach(
                j ->
                    assertInside(
                        "Hessian" + where, hessian[row][j], bounds.lowerHessian()[row][j]));
      }
    }
  }

  private static double sample(Range range, Random random) {
    double[] corners = range.corners();
    double inner = range.low() + random.nextDouble() * (range.high() - range.low());
    return random.nextInt(3) == 0
        ? corners[random.nextInt(corners.length)]
        : Math.min(Math.max(inner, range.low()), range.high());
  }

  /** No bounded interval may stand for NaN. */
  private static void assertInside(String what, double sample, Range range) {
    boolean inside =
        Double.isNaN(sample) ? !range.isBounded() : range.low() <= sample && sample <= range.high();
    if (!inside) {
      throw new AssertionError(what + " is " + sample + ", outside " + range);
    }
  }
}
