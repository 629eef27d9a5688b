package dev.bytegrad.core.recorder;

import dev.bytegrad.core.Visits;
import dev.bytegrad.core.heap.ObjectLayout;
import java.util.Arrays;
import java.util.IdentityHashMap;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * The objects whose handles have made way for real values during a pause, so that native code can
 * read them. Another thread would take those values for constants, so a loan is refused if one
 * runs.
 */
final class Loans {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  @SuppressWarnings("ArrayRecordComponent")
  private record Loan(long[] offsets, long[] contents, Recorder owner, String refusal) {}

  private @Nullable IdentityHashMap<Object, Loan> byHolder;

  void add(Object holder, Recorder owner, String refusal) {
    byHolder = byHolder != null ? byHolder : new IdentityHashMap<>();
    if (!byHolder.containsKey(holder)) {
      long[] offsets = ObjectLayout.doublesIn(holder);
      long[] contents = new long[offsets.length];
      Arrays.setAll(contents, i -> UNSAFE.getLong(holder, offsets[i]));
      byHolder.put(holder, new Loan(offsets, contents, owner, refusal));
    }
  }

  /** Puts each handle back whose place has not been given another value. */
  void callIn() {
    IdentityHashMap<Object, Loan> due = byHolder;
    byHolder = null;
    if (due != null) {
      due.forEach(Loans::putBack);
    }
  }

  private static void putBack(Object holder, Loan loan) {
    if (loan.owner.workers.exist() || Visits.areCurrent()) {
      loan.owner.findings.refuse(loan.refusal);
    }
    for (int i = 0; i < loan.offsets.length; i++) {
      double before = Double.longBitsToDouble(loan.contents[i]);
      long real = Double.doubleToRawLongBits(LiveRecorders.real(before));
      if (real != loan.contents[i]
          && UNSAFE.compareAndSetLong(holder, loan.offsets[i], real, loan.contents[i])) {
        LiveRecorders.wrote(holder, before);
      }
    }
  }
}
