package dev.bytegrad.rules.netlib.operands;

import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.rules.netlib.algebra.Band;
import dev.bytegrad.rules.netlib.algebra.Taken;

/**
 * A vector or matrix that a call finds in part of an array. The rest of the array is left alone.
 */
public final class ArrayOperand {
  private final double[] array;
  private final Placement placement;

  /** The place of the array among the arguments. Its offset and step follow it. */
  private final int argument;

  private boolean isWritten;
  private boolean isOutput;
  private Taken taken = Taken.NONE;

  ArrayOperand(double[] array, Placement placement, int argument) {
    Fallback.unless(placement.fitsInto(array.length));
    this.array = array;
    this.placement = placement;
    this.argument = argument;
  }

  /** Declares that the routine writes it. */
  public ArrayOperand written() {
    isWritten = true;
    return this;
  }

  /** Declares that the routine writes it without reading it. */
  public ArrayOperand output() {
    isOutput = true;
    return written();
  }

  /** Its shape. */
  public Band band() {
    return placement.band();
  }

  /** The stride of a vector, or the leading dimension of a matrix. */
  public int step() {
    return placement.step();
  }

  /** Its entries before the routine ran. */
  public Taken taken() {
    return taken;
  }

  /** Its entries now: after the routine has run, the real results. */
  public double[] read() {
    double[][] entries = new double[1][];
    Blocks.runPlain(() -> entries[0] = placement.gather(array));
    return entries[0];
  }

  /** Gives it entries that may be handles. */
  public void write(double[] entries) {
    Blocks.runPlain(
        () -> {
          placement.scatter(entries, array);
          logHandles(entries);
        });
  }

  private void logHandles(double[] entries) {
    int logged = 0;
    for (double entry : entries) {
      if (Handles.key(entry) != logged && Handles.isTagged(entry)) {
        logged = Handles.key(entry);
        LiveRecorders.wrote(array, entry);
      }
    }
  }

  /** Gives back their handles to the entries that the routine has left as they were. */
  public void restoreUnchanged() {
    if (isWritten && taken.isActive()) {
      double[] entries = read();
      for (int i = 0; i < entries.length; i++) {
        entries[i] = Handles.areSame(entries[i], taken.real()[i]) ? taken.given()[i] : entries[i];
      }
      write(entries);
    }
  }

  /** Whether both have the same elements in the same order. */
  public boolean isSameAs(ArrayOperand other) {
    return array == other.array && placement.equals(other.placement);
  }

  boolean hasHandles() {
    return placement.hasHandles(array);
  }

  /** Whether writing one changes the other. */
  boolean clashesWith(ArrayOperand other) {
    return array == other.array
        && (isWritten || other.isWritten)
        && placement.overlaps(other.placement);
  }

  void take() {
    if (!isOutput || hasHandles()) {
      taken = Taken.from(array, placement.gather(array));
    }
  }

  /**
   * Has the call see real values. An operand that it only reads is copied, since other threads may
   * be reading it too.
   *
   * @param needsPadding whether the library checks that even the last column has its padding
   */
  void hideHandles(Call call, boolean needsPadding) {
    if (!taken.isActive()) {
      return;
    }
    if (isWritten) {
      placement.scatter(taken.real(), array);
      return;
    }
    // A call that fails that check must do so in the same words.
    boolean stays = needsPadding && placement.offset() + placement.extent() > array.length;
    Placement copied = stays ? placement : placement.compact();
    double[] copy = taken.real();
    if (stays || copied.extent() != copy.length || !isInOrder(copied)) {
      copy = new double[stays ? array.length : (int) copied.extent()];
      copied.scatter(taken.real(), copy);
    }
    call.setArgument(argument, copy);
    call.setArgument(argument + 1, copied.offset());
    if (copied.step() != placement.step()) {
      call.setArgument(argument + 2, copied.step());
    }
  }

  private static boolean isInOrder(Placement gapless) {
    return gapless.scheme() != Placement.Scheme.ROWS && gapless.step() >= 0;
  }
}
