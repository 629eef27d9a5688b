package dev.bytegrad.internal.rules;

import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Copies of the arrays of doubles among a call's operands, as they were before the call. */
final class ArrayArguments {
  /** The program's array, what it held, and the copy that is handed out. */
  @SuppressWarnings("ArrayRecordComponent")
  private record ArrayCopy(double[] array, double[] before, double[] copy) {}

  private final @Nullable Object[] operands;
  private final List<ArrayCopy> copies = new ArrayList<>(0);

  ArrayArguments(@Nullable Object[] given) {
    operands = given.clone();
    for (int i = 0; i < given.length; i++) {
      if (given[i] instanceof double[] array) {
        if (!includes(array)) {
          copies.add(new ArrayCopy(array, array.clone(), array.clone()));
        }
        operands[i] = Objects.requireNonNull(find(array)).copy;
      }
    }
  }

  /** The operands with the copies in place. Two references to one array get one copy. */
  @Nullable Object[] operands() {
    for (ArrayCopy each : copies) {
      StoreHooks.logHandlesIn(each.copy);
    }
    return operands;
  }

  /** The same with real values, for code that takes no handles. */
  @Nullable Object[] realOperands() {
    for (ArrayCopy each : copies) {
      System.arraycopy(Values.real(each.before), 0, each.copy, 0, each.copy.length);
    }
    return operands;
  }

  /**
   * Gives the program's arrays what such code has written, and returns its result as the program
   * would have it.
   */
  @SuppressWarnings("ReferenceEquality")
  @Nullable Object writeBack(@Nullable Object result) {
    Object programs = result;
    for (ArrayCopy each : copies) {
      for (int i = 0; i < each.copy.length; i++) {
        if (!Handles.areSame(each.copy[i], LiveRecorders.real(each.before[i]))) {
          each.array[i] = each.copy[i];
        }
      }
      programs = result == each.copy ? each.array : programs;
    }
    return programs;
  }

  boolean includes(double[] array) {
    return find(array) != null;
  }

  boolean holdHandles() {
    for (ArrayCopy each : copies) {
      if (Handles.any(each.array, 0, each.array.length)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Gives each element that the original or the stand-in has written the stand-in's derivatives.
   */
  void adoptWrites(Adoption adoption) {
    for (ArrayCopy each : copies) {
      for (int i = 0; i < each.array.length; i++) {
        double before = each.before[i];
        if (!Handles.areSame(before, each.array[i]) || !Handles.areSame(before, each.copy[i])) {
          each.array[i] = adoption.of(each.array[i], each.copy[i]);
          LiveRecorders.wrote(each.array, each.array[i]);
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable ArrayCopy find(double[] array) {
    for (ArrayCopy each : copies) {
      if (each.array == array) {
        return each;
      }
    }
    return null;
  }
}
