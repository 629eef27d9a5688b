package dev.bytegrad.rules.fourier;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytegrad.Derivatives;
import dev.bytegrad.rules.Expectation;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.transform.DctNormalization;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.DstNormalization;
import org.apache.commons.math3.transform.FastCosineTransformer;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.FastHadamardTransformer;
import org.apache.commons.math3.transform.FastSineTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.api.Test;

class FastTransformersIT {
  private static final int[] LENGTHS = {2, 8, 16, 64};

  @Test
  void fourierTransforms() {
    for (int n : LENGTHS) {
      for (TransformType type : TransformType.values()) {
        for (DftNormalization norm : DftNormalization.values()) {
          FastFourierTransformer fft = new FastFourierTransformer(norm);
          LinearMaps.check("real", n, x -> parts(fft.transform(x, type)));
          LinearMaps.check("complex", 2 * n, x -> parts(fft.transform(complex(x), type)));
        }
      }
    }
  }

  @Test
  void realTransforms() {
    for (int n : LENGTHS) {
      for (TransformType type : TransformType.values()) {
        for (DstNormalization norm : DstNormalization.values()) {
          LinearMaps.check(
              "sine", n, x -> new FastSineTransformer(norm).transform(fromZero(x), type));
        }
        for (DctNormalization norm : DctNormalization.values()) {
          LinearMaps.check(
              "cosine", n + 1, x -> new FastCosineTransformer(norm).transform(x, type));
        }
        LinearMaps.check("Hadamard", n, x -> new FastHadamardTransformer().transform(x, type));
      }
    }
  }

  @Test
  void hipparchus() {
    var type = org.hipparchus.transform.TransformType.INVERSE;
    var fft =
        new org.hipparchus.transform.FastFourierTransformer(
            org.hipparchus.transform.DftNormalization.UNITARY);
    var sine =
        new org.hipparchus.transform.FastSineTransformer(
            org.hipparchus.transform.DstNormalization.STANDARD_DST_I);
    var cosine =
        new org.hipparchus.transform.FastCosineTransformer(
            org.hipparchus.transform.DctNormalization.STANDARD_DCT_I);
    LinearMaps.check(
        "Fourier",
        32,
        x ->
            Arrays.stream(fft.transform(x, type))
                .mapToDouble(z -> z.getReal() - 2 * z.getImaginary())
                .toArray());
    LinearMaps.check("sine", 32, x -> sine.transform(fromZero(x), type));
    LinearMaps.check("cosine", 33, x -> cosine.transform(x, type));
    LinearMaps.check(
        "Hadamard",
        32,
        x -> new org.hipparchus.transform.FastHadamardTransformer().transform(x, type));
  }

  @Test
  void parsevalHoldsInEveryKindOfRecording() {
    double[] x = LinearMaps.signal(16);
    FastFourierTransformer fft = new FastFourierTransformer(DftNormalization.UNITARY);
    Expectation.of(p -> LinearMaps.energy(parts(fft.transform(p, TransformType.FORWARD))), x)
        .hasGradient(LinearMaps.times(2, x))
        .replaysFrom(new double[16], LinearMaps.times(2, x));
  }

  @Test
  void subclassesAndBadArgumentsAreLeftToTheLibrary() {
    FastHadamardTransformer lopsided =
        new FastHadamardTransformer() {
          @Override
          protected double[] fht(double[] x) {
            return fromZero(super.fht(x));
          }
        };
    LinearMaps.check("subclass", 32, x -> lopsided.transform(x, TransformType.FORWARD));
    assertThatThrownBy(
            () ->
                Derivatives.gradient(
                    x -> new FastHadamardTransformer().transform(x, TransformType.FORWARD)[0],
                    new double[24]))
        .isInstanceOf(MathIllegalArgumentException.class);
  }

  private static double[] fromZero(double[] x) {
    x[0] = 0;
    return x;
  }

  private static Complex[] complex(double[] x) {
    Complex[] z = new Complex[x.length / 2];
    Arrays.setAll(z, i -> new Complex(x[2 * i], x[2 * i + 1]));
    return z;
  }

  private static double[] parts(Complex[] z) {
    double[] x = new double[2 * z.length];
    Arrays.setAll(x, i -> i % 2 == 0 ? z[i / 2].getReal() : z[i / 2].getImaginary());
    return x;
  }
}
