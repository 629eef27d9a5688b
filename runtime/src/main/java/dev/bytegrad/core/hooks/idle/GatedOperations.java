package dev.bytegrad.core.hooks.idle;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.Visits;
import dev.bytegrad.core.escape.Representation;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.hooks.ArithmeticHooks;
import dev.bytegrad.core.hooks.DecisionHooks;
import dev.bytegrad.core.hooks.ExitHooks;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.recorder.LiveRecorders;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The instructions of a method that waits for work, such as a worker's loop. It may have passed its
 * prologue long before a recording began, so each operation tests the gate. The JIT lifts those
 * tests out of inner loops. Method handles and reflection copy arrays through here too.
 */
public final class GatedOperations {
  private GatedOperations() {}

  /** Stands for {@code dadd}. */
  @ForceInline
  public static double add(double a, double b) {
    return Gate.isOpen() ? ArithmeticHooks.add(a, b, Sites.CALLER) : a + b;
  }

  /** Stands for {@code dsub}. */
  @ForceInline
  public static double sub(double a, double b) {
    return Gate.isOpen() ? ArithmeticHooks.sub(a, b, Sites.CALLER) : a - b;
  }

  /** Stands for {@code dmul}. */
  @ForceInline
  public static double mul(double a, double b) {
    return Gate.isOpen() ? ArithmeticHooks.mul(a, b, Sites.CALLER) : a * b;
  }

  /** Stands for {@code ddiv}. */
  @ForceInline
  public static double div(double a, double b) {
    return Gate.isOpen() ? ArithmeticHooks.div(a, b, Sites.CALLER) : a / b;
  }

  /** Stands for {@code drem}. */
  @ForceInline
  public static double rem(double a, double b) {
    return Gate.isOpen() ? ArithmeticHooks.rem(a, b, Sites.CALLER) : a % b;
  }

  /** Stands for {@code dneg}. */
  @ForceInline
  public static double neg(double a) {
    return Gate.isOpen() ? ArithmeticHooks.neg(a, Sites.CALLER) : -a;
  }

  /** Precedes a comparison, and returns the real left operand. */
  @ForceInline
  public static double compared(double a, double b) {
    if (!Gate.isOpen()) {
      return a;
    }
    DecisionHooks.dcmpl(a, b, 0, Sites.CALLER);
    return LiveRecorders.real(a);
  }

  /** The real right operand of a comparison. */
  @ForceInline
  public static double real(double b) {
    return Gate.isOpen() ? LiveRecorders.real(b) : b;
  }

  /** Precedes a cast to an integer. */
  @ForceInline
  public static double truncated(double a) {
    return Gate.isOpen() ? DecisionHooks.decide(a, Decision.TRUNCATE, Sites.CALLER) : a;
  }

  /** Precedes {@code d2f}. */
  @ForceInline
  public static double narrowed(double a) {
    return Gate.isOpen() ? ExitHooks.leave(a, Representation.FLOAT, Sites.CALLER) : a;
  }

  /** Follows {@code f2d}. */
  @ForceInline
  public static double widened(double a) {
    return Gate.isOpen() ? ExitHooks.enter(a, Representation.FLOAT) : a;
  }

  /** Follows a store into an array, an object or a class. */
  @ForceInline
  public static void stored(Object holder, double value) {
    if (Gate.isOpen()) {
      StoreHooks.field(holder, value);
    }
  }

  /** Stands where the thread may come by a handle. */
  @ForceInline
  public static void looking() {
    if (Gate.isOpen()) {
      Visits.notePassing();
    }
  }

  /** Follows the load of a variable. Its recording may have closed while the thread waited. */
  @ForceInline
  public static double current(double value) {
    return Handles.isWhole(value) && Gate.agent().isPrepared()
        ? LiveRecorders.current(value)
        : value;
  }

  /** Follows whatever has filled an array or an object unseen. */
  @ForceInline
  public static void filled(@Nullable Object holder) {
    if (Gate.isOpen()) {
      StoreHooks.logHandlesIn(holder);
    }
  }

  /** Stands for an array's {@code clone}. */
  public static Object cloneArray(double[] array) {
    double[] copy = array.clone();
    filled(copy);
    return copy;
  }

  /** Stands for {@code System.arraycopy}. */
  @ForceInline
  public static void arraycopy(Object source, int from, Object target, int to, int length) {
    System.arraycopy(source, from, target, to, length);
    if (Gate.isOpen()) {
      StoreHooks.copiedFrom(source, target, to, length);
    }
  }
}
