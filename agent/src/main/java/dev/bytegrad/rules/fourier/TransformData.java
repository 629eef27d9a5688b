package dev.bytegrad.rules.fourier;

import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbers that a transform overwrites: a range of one array, or the start of several rows. */
final class TransformData {
  /** So few are recorded as quickly, and the libraries have code of their own for them. */
  static final int FEWEST = 16;

  private static final int[] NO_PLACES = {};

  private final double[][] rows;
  private final int width;
  private final int length;

  /** The only row, or else a copy of all. */
  private final double[] flat;

  private final int offset;

  private TransformData(double[][] rows, int offset, int width) {
    this.rows = rows;
    this.offset = offset;
    this.width = width;
    length = Math.multiplyExact(rows.length, width);
    Fallback.unless(length >= FEWEST && offset >= 0);
    for (double[] row : rows) {
      Fallback.unless(width <= row.length - offset);
    }
    flat = rows.length == 1 ? rows[0] : new double[length];
  }

  /** The first argument of one of JTransforms' methods, with so many numbers for each point. */
  static TransformData of(Call call, TransformGrid grid, int perPoint) {
    Object array = call.argument(0);
    if (array instanceof double[] flat) {
      int offset = call.count() > 1 && call.typeOf(1) == int.class ? call.<Integer>argument(1) : 0;
      return new TransformData(
          new double[][] {flat}, offset, Math.multiplyExact(perPoint, grid.points()));
    }
    double[][] rows = new double[grid.points() / grid.columns()][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] =
          array instanceof double[][][] slices
              ? slices[i / grid.size(1)][i % grid.size(1)]
              : ((double[][]) array)[i];
    }
    return ofRows(rows, perPoint * grid.columns());
  }

  /** The start of two or more rows, which must be different arrays. */
  static TransformData ofRows(double[][] rows, int width) {
    Fallback.unless(rows.length > 1 && Arrays.stream(rows).distinct().count() == rows.length);
    TransformData data = new TransformData(rows, 0, width);
    data.gather();
    return data;
  }

  /** The length of each row's part. */
  int width() {
    return width;
  }

  /** Whether the second half of each row's part holds no handle. */
  boolean hasPassiveSecondHalves() {
    for (double[] row : rows) {
      if (Activity.of(row, offset + width / 2, offset + width) != Activity.PASSIVE) {
        return false;
      }
    }
    return true;
  }

  /** Whether every second number, from the second on, is passive. */
  boolean hasPassiveOddPlaces() {
    for (int i = offset + 1; i < offset + length; i += 2) {
      if (Values.isActive(flat[i])) {
        return false;
      }
    }
    return true;
  }

  /** Runs the original. {@code transpose} works in place, on the rows' parts laid end to end. */
  @Nullable Object run(Call call, Consumer<double[]> transpose) {
    return run(call, transpose, NO_PLACES);
  }

  /**
   * The same where some results depend on no active value. They stay passive, so that the program's
   * tests of them for 0 are no ties.
   */
  @Nullable Object run(Call call, Consumer<double[]> transpose, int[] constants) {
    Activity activity = Activity.of(flat, offset, offset + length);
    if (activity != Activity.TAPE) {
      return activity == Activity.PASSIVE ? call.plain() : call.recorded();
    }
    Runnable original =
        () -> {
          scatter();
          call.plain();
          gather();
        };
    Blocks.recordInPlace(flat, offset, offset + length, original, transpose);
    double handle = flat[offset];
    for (int place : constants) {
      flat[offset + place] = Values.real(flat[offset + place]);
    }
    scatter();
    for (double[] row : rows) {
      StoreHooks.element(row, handle);
    }
    return null;
  }

  private void gather() {
    forEachCopiedRow(i -> System.arraycopy(rows[i], 0, flat, i * width, width));
  }

  private void scatter() {
    forEachCopiedRow(i -> System.arraycopy(flat, i * width, rows[i], 0, width));
  }

  /** As plain code, which moves handles without looking at each. */
  private void forEachCopiedRow(IntConsumer move) {
    if (rows.length > 1) {
      Blocks.runPlain(() -> IntStream.range(0, rows.length).forEach(move));
    }
  }
}
