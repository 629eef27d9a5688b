package dev.bytegrad.core.hooks;

import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.ops.Ordering;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.core.tape.Tape;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Comparisons, and whatever else reads an active value to choose a path.
 *
 * <p>A {@code branch} is the set of {@link Ordering} bits on which the next jump is taken, or 0 if
 * the program uses the comparison in some other way.
 */
public final class DecisionHooks {
  private DecisionHooks() {}

  /** Stands for {@code dcmpl}. */
  public static int dcmpl(double a, double b, int branch, int site) {
    int order = order(a, b, branch, site);
    return order == Ordering.GREATER ? 1 : order == Ordering.EQUAL ? 0 : -1;
  }

  /** Stands for {@code dcmpg}. */
  public static int dcmpg(double a, double b, int branch, int site) {
    int order = order(a, b, branch, site);
    return order == Ordering.LESS ? -1 : order == Ordering.EQUAL ? 0 : 1;
  }

  /** Records a comparison of unboxed values, which fused code then makes itself. */
  @ForceInline
  public static void comparing(Tape tape, double a, int i, double b, int j, int branch, int site) {
    if (!tape.comparable(a, i, b, j, site)) {
      record(tape.box(a, i), tape.box(b, j), branch, site);
    }
  }

  /** Precedes a test for equality that compares no doubles, and so would show no tie. */
  public static void equating(double a, double b, int site) {
    order(a, b, Ordering.EQUAL, site);
  }

  /** The real value of an unboxed one. */
  @ForceInline
  public static double real(double value, int index) {
    return index == Tape.FOREIGN ? LiveRecorders.real(value) : value;
  }

  /** Records a decision on one value, and returns the real value to make it with. */
  public static double decide(double a, Decision kind, int site) {
    if (!Handles.isNaN(a)) {
      return a;
    }
    LiveRecorders.guard(kind, a, 0, 0, site);
    return LiveRecorders.real(a);
  }

  /** Compares two doubles that may be handles, and answers an {@link Ordering}. */
  static int order(double a, double b, int branch, int site) {
    int order = Ordering.of(a, b);
    return order == Ordering.UNORDERED ? record(a, b, branch, site) : order;
  }

  /** Warns if the sign of an active zero is read: {@code signum(x) * abs(x)} loses its slope. */
  static void sign(Op op, double a, double b, int site) {
    Recorder recorder = LiveRecorders.noting(op.arity() == 1 ? a : b);
    if (recorder != null && op.jumpsAt(LiveRecorders.real(a), LiveRecorders.real(b))) {
      tie(recorder, site);
    }
  }

  private static void tie(Recorder recorder, int site) {
    if (!ThreadRecordings.current().ignoresTies) {
      recorder.ties().tie(site);
    }
  }

  private static int record(double a, double b, int branch, int site) {
    int order = Ordering.of(LiveRecorders.real(a), LiveRecorders.real(b));
    Recorder recorder = LiveRecorders.innermost(a, b);
    if (recorder != null) {
      int same = branch == 0 ? order : (branch & order) != 0 ? branch : Ordering.ALL & ~branch;
      recorder.guard(Decision.COMPARE, a, b, same, site);
      if (order == Ordering.EQUAL
          && Double.doubleToRawLongBits(a) != Double.doubleToRawLongBits(b)) {
        tie(recorder, site);
      }
    }
    return order;
  }
}
