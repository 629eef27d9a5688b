package dev.bytegrad.rules.fourier;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * JTransforms' Fourier transforms. The overloads for its large arrays fall back, and then come here
 * with the {@code double[]} inside.
 */
public final class JTransformsFftRules {
  private static final String FFT = "org.jtransforms.fft.DoubleFFT_";

  private JTransformsFftRules() {}

  /** The transpose is the transform in the other direction, with the same scale. */
  @Rule(FFT + "1D#complexForward")
  @Rule(FFT + "1D#complexInverse")
  @Rule(FFT + "2D#complexForward")
  @Rule(FFT + "2D#complexInverse")
  @Rule(FFT + "3D#complexForward")
  @Rule(FFT + "3D#complexInverse")
  public static @Nullable Object complex(Call call) {
    TransformGrid grid = TransformGrid.of(call);
    TransformData data = TransformData.of(call, grid, 2);
    int[] constants = data.hasPassiveOddPlaces() ? vanishingPlaces(grid) : new int[0];
    return data.run(call, opposite(call, grid), constants);
  }

  /**
   * The complex transform of a real signal, which fills the first half of each row. Some numbers of
   * the second half outlast the call, so handles there are left to the library's code.
   */
  @Rule(FFT + "1D#realForwardFull")
  @Rule(FFT + "1D#realInverseFull")
  @Rule(FFT + "2D#realForwardFull")
  @Rule(FFT + "2D#realInverseFull")
  @Rule(FFT + "3D#realForwardFull")
  @Rule(FFT + "3D#realInverseFull")
  public static @Nullable Object full(Call call) {
    TransformGrid grid = TransformGrid.of(call);
    TransformData data = TransformData.of(call, grid, 2);
    Fallback.unless(data.hasPassiveSecondHalves());
    int width = data.width();
    return data.run(
        call,
        opposite(call, grid).andThen(adjoints -> packRealParts(adjoints, width)),
        vanishingPlaces(grid));
  }

  /**
   * The rows of the packed transform are orthogonal, so its inverse is its transpose but for their
   * lengths.
   */
  @Rule(FFT + "1D#realForward")
  @Rule(FFT + "2D#realForward")
  @Rule(FFT + "3D#realForward")
  public static @Nullable Object packedForward(Call call) {
    TransformGrid grid = packedGrid(call);
    Object plan = call.receiver();
    return TransformData.of(call, grid, 1)
        .run(
            call,
            adjoints -> {
              weighPacked(adjoints, grid, grid.points() / 2.0 / unscaledGain(grid), 2);
              Members.invoke(plan, "realInverse", adjoints, false);
            });
  }

  /** The same identity, read the other way. */
  @Rule(FFT + "1D#realInverse")
  @Rule(FFT + "2D#realInverse")
  @Rule(FFT + "3D#realInverse")
  public static @Nullable Object packedInverse(Call call) {
    TransformGrid grid = packedGrid(call);
    Object plan = call.receiver();
    double gain = isScaled(call) ? 1 : unscaledGain(grid);
    return TransformData.of(call, grid, 1)
        .run(
            call,
            adjoints -> {
              Members.invoke(plan, "realForward", (Object) adjoints);
              weighPacked(adjoints, grid, 2 * gain / grid.points(), 0.5);
            });
  }

  /** The tasks among which a long transform is shared. Their threads would run recording code. */
  @Rule("org.jtransforms.utils.CommonUtils$1#run")
  @Rule("org.jtransforms.utils.CommonUtils$2#run")
  public static @Nullable Object share(Call call) {
    // Recording code would make the thread a visitor, and restoring the heap much slower.
    boolean[] isPassive = new boolean[1];
    Blocks.runPlain(() -> isPassive[0] = hasPassiveShare(call.receiver()));
    return isPassive[0] ? call.plain() : call.recorded();
  }

  /** Whether the last argument asks for scaling. */
  static boolean isScaled(Call call) {
    return call.<Object>argument(call.count() - 1).equals(true);
  }

  private static boolean hasPassiveShare(Object task) {
    int first = Members.<Integer>get(task, "val$firstIdx");
    int end = first + Members.<Integer>get(task, "val$mf");
    return Activity.of(Members.<double[]>get(task, "val$a"), first, end) == Activity.PASSIVE;
  }

  private static Consumer<double[]> opposite(Call call, TransformGrid grid) {
    Object plan = call.receiver();
    if (call.name().contains("Forward")) {
      return adjoints -> Members.invoke(plan, "complexInverse", adjoints, false);
    }
    double factor = isScaled(call) ? 1.0 / grid.points() : 1;
    return adjoints -> {
      Members.invoke(plan, "complexForward", (Object) adjoints);
      TransformGrid.scale(adjoints, factor);
    };
  }

  /** The imaginary parts that no real part of the signal bears on. */
  private static int[] vanishingPlaces(TransformGrid grid) {
    int[] places = grid.realFrequencies();
    Arrays.setAll(places, i -> 2 * places[i] + 1);
    return places;
  }

  private static void packRealParts(double[] complex, int width) {
    for (int row = 0; row < complex.length; row += width) {
      for (int i = 0; i < width / 2; i++) {
        complex[row + i] = complex[row + 2 * i];
      }
    }
  }

  /** With several axes, the library throws unless all are powers of two. */
  private static TransformGrid packedGrid(Call call) {
    TransformGrid grid = TransformGrid.of(call);
    Fallback.unless(grid.axes() == 1 || Integer.bitCount(grid.points()) == 1);
    return grid;
  }

  /** The multiple of the true inverse that {@code realInverse} gives without scaling. */
  private static double unscaledGain(TransformGrid grid) {
    return grid.isPowerOfTwo(0) ? grid.points() / 2.0 : grid.points();
  }

  private static void weighPacked(double[] packed, TransformGrid grid, double all, double real) {
    TransformGrid.scale(packed, all);
    for (int place : grid.packedRealFrequencies()) {
      packed[place] *= real;
    }
  }
}
