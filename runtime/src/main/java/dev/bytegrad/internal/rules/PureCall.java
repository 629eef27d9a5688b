package dev.bytegrad.internal.rules;

import dev.bytegrad.core.graph.Callee;
import dev.bytegrad.core.graph.GraphRecorder;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.recorder.LiveRecorders;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A call of a library's function of primitives, which a replay makes again for its very bits.
 *
 * @param operands as they were, with null in place of each active one
 */
@SuppressWarnings("ArrayRecordComponent")
record PureCall(RuledMethod method, @Nullable Object[] operands) implements Callee {
  private static final int MOST_ACTIVE = 3;

  /** Notes the call that gave {@code result}, if a graph has that, and returns it. */
  static double noted(RuledMethod method, @Nullable Object[] given, double result) {
    if (!(LiveRecorders.noting(result) instanceof GraphRecorder)) {
      return result;
    }
    @Nullable Object[] operands = given.clone();
    double[] active = new double[given.length + MOST_ACTIVE];
    int count = 0;
    for (int i = 0; i < given.length; i++) {
      if (given[i] instanceof Double box && Handles.isTagged(box)) {
        active[count++] = box;
        operands[i] = null;
      }
    }
    if (count <= MOST_ACTIVE) {
      GraphRecorder.noteCall(
          new PureCall(method, operands), result, active[0], active[1], active[2]);
    }
    return result;
  }

  @Override
  public boolean hasOwnArguments() {
    return true;
  }

  @Override
  public boolean isRough() {
    return false;
  }

  @Override
  public double value(double a, double b, double c) throws InvocationTargetException {
    double[] moved = {a, b, c};
    @Nullable Object[] filled = operands.clone();
    for (int i = 0, next = 0; i < filled.length; i++) {
      filled[i] = filled[i] != null ? filled[i] : (Object) moved[next++];
    }
    try {
      return (Double) Objects.requireNonNull(new Call(method, 0, filled).plain());
    } catch (RuntimeException e) {
      throw new InvocationTargetException(e);
    }
  }

  @Override
  public String toString() {
    return method.owner().getSimpleName() + "." + method.name();
  }
}
