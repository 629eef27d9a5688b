package dev.bytegrad.agent.watch;

import dev.bytegrad.core.heap.ArrayReferrers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The copy that a method gets in place of an array which other threads may be reading. */
final class SubstituteArray {
  static final String REFUSAL =
      "The program has several threads, so the method must be recorded on a copy of its array"
          + " argument, and it could tell the difference: it uses the array's identity, or writes an array"
          + " while a field also leads to the argument. Watch a method that it calls, or use inputs=fields.";

  private final double[] original;
  private final double[] copy;
  private final double[] x;
  private final int first;

  /** A copy of an array whose elements are the inputs {@code x} from {@code first} on. */
  SubstituteArray(double[] original, double[] x, int first) {
    this.original = original;
    this.x = x;
    this.first = first;
    copy = new double[original.length];
    System.arraycopy(x, first, copy, 0, copy.length);
  }

  /** Whether the call might do something else on copies of these arguments. */
  static boolean couldShow(Invocation call, List<double[]> arrays) {
    ArrayAliasAnalysis.Aliasing use = call.watched().arrayUse(call.owner());
    return use.usesIdentity()
        || (use.needsOneArray()
            && arrays.stream()
                .anyMatch(array -> ArrayReferrers.exist(array, call.owner(), call.roots())));
  }

  /** Replaces the original wherever it is an argument, and returns the copy. */
  @SuppressWarnings("ReferenceEquality")
  double[] putInto(@Nullable Object[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] == original) {
        arguments[i] = copy;
      }
    }
    return copy;
  }

  /** Does to the original what the method did to the copy, which holds real values again. */
  void giveBack(Invocation call) {
    for (int i = 0; i < copy.length; i++) {
      // Only changed elements are written back, since other threads may be writing the rest.
      if (Double.doubleToRawLongBits(copy[i]) != Double.doubleToRawLongBits(x[first + i])) {
        original[i] = copy[i];
      }
    }
    ArrayReferrers.redirect(copy, original, call.owner(), call.roots());
  }
}
