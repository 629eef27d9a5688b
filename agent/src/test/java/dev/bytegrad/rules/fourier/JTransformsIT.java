package dev.bytegrad.rules.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytegrad.Derivatives;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.rules.Expectation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.DoubleFFT_2D;
import org.junit.jupiter.api.Test;
import pl.edu.icm.jlargearrays.DoubleLargeArray;

class JTransformsIT {
  private static final String[] FAMILIES = {
    "fft.DoubleFFT", "dct.DoubleDCT", "dst.DoubleDST", "dht.DoubleDHT"
  };

  @Test
  void everyMethodOfOneAxis() throws ReflectiveOperationException {
    // Split radix, mixed radix, and Bluestein's algorithm, each odd and even.
    for (int n : new int[] {1, 2, 8, 9, 10, 16, 17, 18, 21, 30, 32, 211, 422}) {
      checkEveryMethod(n);
    }
  }

  @Test
  void everyMethodOfSeveralAxes() throws ReflectiveOperationException {
    int[][] shapes = {
      {2, 8}, {8, 2}, {4, 4}, {8, 4}, {3, 8}, {4, 5}, {6, 6}, {5, 3}, {2, 9}, {9, 2}, {2, 2, 2},
      {2, 2, 4}, {4, 2, 2}, {2, 4, 2}, {4, 4, 4}, {3, 4, 2}, {2, 3, 5}, {3, 3, 3}, {4, 6, 3},
      {2, 2, 6}
    };
    for (int[] shape : shapes) {
      checkEveryMethod(shape);
    }
  }

  @Test
  void parsevalHoldsWhereTheLibraryUsesThreads() {
    int n = 1 << 16;
    double[] x = LinearMaps.signal(n);
    DoubleFFT_1D line = new DoubleFFT_1D(n / 2);
    DoubleFFT_2D plane = new DoubleFFT_2D(256, 256);
    Expectation.of(p -> energyAfter(line::complexForward, p.clone()), x)
        .hasTapeGradient(LinearMaps.times(n, x));
    Expectation.of(p -> energyAfter(plane::realForwardFull, Arrays.copyOf(p, 2 * n)), x)
        .hasTapeGradient(LinearMaps.times(2 * n, x));
    assertThat(Engine.lastTapeBytes()).isLessThan(200L * n);
  }

  @Test
  void graphsHaveSecondDerivativesAndReplay() {
    double[] x = LinearMaps.signal(16);
    DoubleDCT_1D dct = new DoubleDCT_1D(16);
    double[] hessian = new double[256];
    Arrays.setAll(hessian, i -> i % 17 == 0 ? 2 : 0);
    Expectation.of(p -> energyAfter(a -> dct.forward(a, true), p.clone()), x)
        .hasGradient(LinearMaps.times(2, x))
        .hasHessian(hessian)
        .replaysFrom(new double[16], LinearMaps.times(2, x));
  }

  @Test
  void theRestOfAnArrayAndOldHandlesInItKeepTheirDerivatives() {
    DoubleFFT_1D fft = new DoubleFFT_1D(16);
    LinearMaps.check(
        "twice", 32, a -> after(b -> fft.realForwardFull(after(fft::realForwardFull, b)), a));
    LinearMaps.check("large", 32, a -> after(b -> fft.complexForward(new DoubleLargeArray(b)), a));
  }

  @Test
  void aRealSignalsMeanHasAPassiveImaginaryPart() {
    DoubleFFT_1D fft = new DoubleFFT_1D(16);
    double[] ones = new double[16];
    Arrays.fill(ones, 1);
    double[][] kept = new double[1][];
    Expectation.of(
            x -> {
              double[] a = after(fft::realForwardFull, Arrays.copyOf(x, 32));
              kept[0] = kept[0] == null ? a : kept[0];
              return a[1] == 0 ? a[0] : 0;
            },
            ones)
        .hasTapeGradient(ones);
    assertThat(kept[0][0]).isEqualTo(16);
  }

  @Test
  void subclassesAndBadArgumentsAreLeftToTheLibrary() {
    DoubleDCT_1D doubling =
        new DoubleDCT_1D(32) {
          @Override
          public void forward(double[] a, int offset, boolean scale) {
            super.forward(a, offset, scale);
            a[3] *= 2;
          }
        };
    LinearMaps.check("subclass", 32, a -> after(b -> doubling.forward(b, true), a));
    DoubleFFT_2D plane = new DoubleFFT_2D(4, 4);
    LinearMaps.check(
        "same row",
        8,
        a -> after(b -> plane.complexForward(new double[][] {b, b, b.clone(), b}), a));
    assertThatThrownBy(
            () ->
                Derivatives.gradient(
                    x -> energyAfter(new DoubleFFT_1D(32)::realForward, x), new double[31]))
        .isInstanceOf(ArrayIndexOutOfBoundsException.class);
    assertThatThrownBy(
            () ->
                Derivatives.gradient(
                    x -> energyAfter(new DoubleFFT_2D(4, 6)::realForward, x), new double[24]))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static double[] after(Consumer<double[]> transform, double[] array) {
    transform.accept(array);
    return array;
  }

  private static double energyAfter(Consumer<double[]> transform, double[] array) {
    return LinearMaps.energy(after(transform, array));
  }

  private static void checkEveryMethod(int... shape) throws ReflectiveOperationException {
    int points = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    for (String family : FAMILIES) {
      Class<?> type = Class.forName("org.jtransforms." + family + "_" + shape.length + "D");
      Object plan = type.getConstructors()[0].newInstance(Arrays.stream(shape).boxed().toArray());
      for (Method method : type.getMethods()) {
        boolean isPacked = method.getName().matches("real(Forward|Inverse)");
        if (method.getDeclaringClass() == type
            && method.getParameterTypes()[0].isArray()
            && !(isPacked && shape.length > 1 && Integer.bitCount(points) > 1)) {
          check(new TransformCall(plan, method, shape, true), points);
          check(new TransformCall(plan, method, shape, false), points);
        }
      }
    }
  }

  private static void check(TransformCall call, int points) {
    int inputs = call.method.getName().startsWith("complex") ? 2 * points : points;
    try {
      call.apply(new double[inputs]);
    } catch (IllegalStateException e) {
      return; // The library itself fails on some small shapes.
    }
    LinearMaps.check(call.method + Arrays.toString(call.shape) + call.scale, inputs, call::apply);
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record TransformCall(Object plan, Method method, int[] shape, boolean scale) {
    /** Lays the numbers out as the method wants them, and returns all that the arrays then hold. */
    double[] apply(double[] x) {
      Class<?>[] types = method.getParameterTypes();
      int offset = List.of(types).contains(int.class) ? 3 : 0;
      int count = types[0] == double[].class ? 1 : shape[0] * (shape.length == 3 ? shape[1] : 1);
      int width = x.length / count;
      double[][] rows =
          new double[count][offset + width * (method.getName().endsWith("Full") ? 2 : 1) + 1];
      for (int i = 0; i < count; i++) {
        System.arraycopy(x, i * width, rows[i], offset, width);
        rows[i][rows[i].length - 1] = x[0];
      }
      Object[] arguments = new Object[types.length];
      Arrays.setAll(
          arguments, i -> i == 0 ? nested(rows) : types[i] == int.class ? offset : (Object) scale);
      try {
        method.invoke(plan, arguments);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
      return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    private Object nested(double[][] rows) {
      if (rows.length == 1 || shape.length == 2) {
        return rows.length == 1 ? rows[0] : rows;
      }
      double[][][] slices = new double[shape[0]][][];
      Arrays.setAll(slices, i -> Arrays.copyOfRange(rows, i * shape[1], (i + 1) * shape[1]));
      return slices;
    }
  }
}
