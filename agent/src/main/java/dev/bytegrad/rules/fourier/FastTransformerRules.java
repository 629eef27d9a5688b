package dev.bytegrad.rules.fourier;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The transforms of Commons Math 3 and Hipparchus. */
public final class FastTransformerRules {
  private static final String COMMONS = "org.apache.commons.math3.transform.";
  private static final String HIPPARCHUS = "org.hipparchus.transform.";

  private FastTransformerRules() {}

  /**
   * The complex matrix is symmetric, so the transpose is its conjugate: the same transform with the
   * real and imaginary parts exchanged.
   */
  @Rule(COMMONS + "FastFourierTransformer#transformInPlace")
  @Rule(HIPPARCHUS + "FastFourierTransformer#transformInPlace")
  public static @Nullable Object fourier(Call call) {
    double[][] parts = call.argument(0);
    int n = parts[0].length;
    Fallback.unless(parts.length == 2 && parts[1].length == n && Integer.bitCount(n) == 1);
    Class<?> owner = call.owner();
    Object normalisation = call.argument(1);
    Object direction = call.argument(2);
    Consumer<double[]> transpose =
        adjoints -> {
          double[][] exchanged = {
            Arrays.copyOfRange(adjoints, n, 2 * n), Arrays.copyOfRange(adjoints, 0, n)
          };
          Members.invoke(owner, "transformInPlace", exchanged, normalisation, direction);
          System.arraycopy(exchanged[1], 0, adjoints, 0, n);
          System.arraycopy(exchanged[0], 0, adjoints, n, n);
        };
    int[] constants =
        Activity.of(parts[1]) == Activity.PASSIVE ? new int[] {n, n + n / 2} : new int[0];
    return TransformData.ofRows(parts, n).run(call, transpose, constants);
  }

  /** Its matrix is symmetric. The first operand must be 0, and the first result is. */
  @Rule(COMMONS + "FastSineTransformer#fst")
  @Rule(HIPPARCHUS + "FastSineTransformer#fst")
  public static @Nullable Object sine(Call call) {
    Fallback.unless(!Values.isActive(call.<double[]>argument(0)[0]));
    double[] spectrum = nearlySymmetric(call, adjoints -> adjoints[0] = 0, adjoints -> {});
    spectrum[0] = Values.real(spectrum[0]);
    return spectrum;
  }

  /** Its matrix is symmetric, but that its first and last columns are halved. */
  @Rule(COMMONS + "FastCosineTransformer#fct")
  @Rule(HIPPARCHUS + "FastCosineTransformer#fct")
  public static @Nullable Object cosine(Call call) {
    return nearlySymmetric(
        call, adjoints -> scaleEnds(adjoints, 2), adjoints -> scaleEnds(adjoints, 0.5));
  }

  /** Its matrix is symmetric. */
  @Rule(COMMONS + "FastHadamardTransformer#fht(double[])")
  @Rule(HIPPARCHUS + "FastHadamardTransformer#fht(double[])")
  public static @Nullable Object hadamard(Call call) {
    return nearlySymmetric(call, adjoints -> {}, adjoints -> {});
  }

  /** For a method whose transpose is the method itself, with a step before it and one after. */
  private static double[] nearlySymmetric(
      Call call, Consumer<double[]> before, Consumer<double[]> after) {
    Object transformer = call.receiver();
    String method = call.name();
    double[] signal = call.argument(0);
    Fallback.unless(
        signal.length >= TransformData.FEWEST
            && !Members.overrides(transformer, call.owner(), method)
            && Activity.of(signal) == Activity.TAPE);
    call.setArgument(0, Values.real(signal));
    return Blocks.record(
        new double[][] {signal},
        (double[]) Objects.requireNonNull(call.plain()),
        0,
        (operands, adjoints) -> {
          before.accept(adjoints);
          operands[0] = Members.call(transformer, method, (Object) adjoints);
          after.accept(operands[0]);
        });
  }

  private static void scaleEnds(double[] values, double factor) {
    values[0] *= factor;
    values[values.length - 1] *= factor;
  }
}
