package dev.bytegrad.internal.sweep.interval;

import dev.bytegrad.internal.sweep.first.NanTokens;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@link NanTokens} for ranges. Only their ends are stored, in less than half the room of objects.
 */
final class RangeTokens {
  private static final int PAGE_RANGES = 128;
  private static final long PAGE_BYTES =
      2L * Double.BYTES * PAGE_RANGES + SweepMemory.HEADER_BYTES + SweepMemory.REFERENCE_BYTES;

  private final List<double[]> pages = new ArrayList<>();
  private SweepMemory memory;
  private int count;

  RangeTokens(SweepMemory memory) {
    this.memory = memory;
  }

  /** Has a later sweep pay for the tokens from here on. */
  void chargeTo(SweepMemory sweep) {
    memory = sweep;
  }

  /** A new token for a range. */
  double of(Range range) {
    int at = 2 * (count % PAGE_RANGES);
    if (at == 0) {
      memory.requireCountable(count + (long) PAGE_RANGES);
      memory.take(PAGE_BYTES);
      pages.add(new double[2 * PAGE_RANGES]);
    }
    double[] page = pages.get(count / PAGE_RANGES);
    page[at] = range.low();
    page[at + 1] = range.high();
    return NanTokens.token(count++);
  }

  /** The range behind a token, or null for any other double. */
  @Nullable Range find(double token) {
    int number = NanTokens.numberOf(token);
    if (number < 0) {
      return null;
    }
    double[] page = pages.get(number / PAGE_RANGES);
    int at = 2 * (number % PAGE_RANGES);
    return new Range(page[at], page[at + 1]);
  }

  /** How many tokens there are. */
  int count() {
    return count;
  }

  /** Forgets all but the first tokens. The others must be the current sweep's. */
  void keep(int lasting) {
    count = lasting;
    // This allocates nothing, since it also runs when the heap is full.
    while ((pages.size() - 1L) * PAGE_RANGES >= lasting) {
      pages.remove(pages.size() - 1);
      memory.giveBack(PAGE_BYTES);
    }
  }
}
