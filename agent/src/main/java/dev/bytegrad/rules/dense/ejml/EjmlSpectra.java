package dev.bytegrad.rules.dense.ejml;

import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.BlockSizes;
import dev.bytegrad.rules.dense.math.Dense;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** What the rules for eigenvalues and singular values share. */
final class EjmlSpectra {
  private EjmlSpectra() {}

  /**
   * Runs a decomposition that leaves its values in no set order. Only its own guards can tell a
   * replay that the order and the signs hold, so it is recorded where that is worth while.
   *
   * @param passReals has the original get real values, if it is to run plain
   */
  static boolean run(Call call, Dense a, Runnable passReals) {
    if (BlockSizes.isWorthGuarding(a)) {
      return Boolean.TRUE.equals(call.ignoringTies());
    }
    a.pin();
    passReals.run();
    return Boolean.TRUE.equals(call.plain());
  }

  /** Has a second decomposition find the vectors that the program did not ask for. */
  static void decomposeAgain(Object decomposition, Object realMatrix) {
    Blocks.runPlain(() -> Fallback.unless(Members.call(decomposition, "decompose", realMatrix)));
  }

  /** For each of some values, the index of the same one among those of a second decomposition. */
  static int[] match(double[] values, double[] others) {
    int[] order = ascending(values);
    int[] otherOrder = ascending(others);
    int[] matches = new int[values.length];
    for (int rank = 0; rank < order.length; rank++) {
      matches[order[rank]] = otherOrder[rank];
    }
    return matches;
  }

  /** The real values at the start of an array in a field. */
  static double[] realValues(Object holder, String field, int count) {
    return Values.real(Arrays.copyOf(Members.<double[]>get(holder, field), count));
  }

  static void store(double[] handles, Object holder, String field) {
    System.arraycopy(handles, 0, Members.<double[]>get(holder, field), 0, handles.length);
  }

  private static int[] ascending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
