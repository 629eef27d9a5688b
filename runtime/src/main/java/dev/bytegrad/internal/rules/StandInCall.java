package dev.bytegrad.internal.rules;

import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.recorder.CapturedValues;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a stand-in and its original, and gives the original's results the stand-in's derivatives.
 *
 * <p>The stand-in comes first unless it takes the result, so that it sees the state before the
 * call. It gets copies of the arrays among the arguments.
 */
final class StandInCall {
  private static final ThreadLocal<@Nullable StandInCall> RUNNING = new ThreadLocal<>();

  private final StandIn rule;
  private final Call call;
  private final @Nullable Object[] given;
  private @Nullable StandInCall caller;
  private boolean hasResult;
  private @Nullable Object result;
  private @Nullable Throwable fromOriginal;

  StandInCall(StandIn rule, Call call) {
    this.rule = rule;
    this.call = call;
    given = call.operands;
  }

  /** The call of this stand-in that the thread is inside of, if any. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable StandInCall running(StandIn rule) {
    StandInCall call = RUNNING.get();
    while (call != null && call.rule != rule) {
      call = call.caller;
    }
    return call;
  }

  @Nullable Object run() throws Throwable {
    boolean active = mayBeActive();
    if (!active && isPureFunction()) {
      return call.plain();
    }
    ArrayArguments arrays = new ArrayArguments(given);
    if (!active && !turnsOutActive(arrays)) {
      return result;
    }
    if (rule.takesResult()) {
      runOriginal();
    }
    Object proxy;
    try {
      proxy = runStandIn(arrays);
    } catch (Fallback e) {
      return hasResult ? result : call.recorded();
    } catch (Exception e) {
      return afterFailure(e);
    }
    runOriginal();
    return adopt(arrays, proxy);
  }

  /**
   * Answers the stand-in's call of its own method. One with the same operands serves as the
   * program's.
   */
  @Nullable Object originalFor(Call inner) throws Throwable {
    boolean serves =
        !hasResult && inner.method.equals(call.method) && hasSameOperands(inner.operands);
    try {
      Object value = inner.recorded();
      if (serves) {
        hasResult = true;
        result = value instanceof double[] ? real(value) : value;
      }
      return value;
    } catch (Exception e) {
      fromOriginal = serves ? e : fromOriginal;
      throw e;
    }
  }

  private boolean mayBeActive() {
    for (Object operand : given) {
      if (operand instanceof Double box ? Handles.isTagged(box) : holdsHandle(operand)) {
        return true;
      }
    }
    return !rule.isShipped() && ThreadRecordings.current().isRecording();
  }

  private static boolean holdsHandle(@Nullable Object operand) {
    return operand instanceof double[] array
        ? Handles.any(array, 0, array.length)
        : CapturedValues.ownerIn(operand) != null;
  }

  /**
   * Runs the original as usual, and answers whether it met an active value that no operand showed.
   */
  private boolean turnsOutActive(ArrayArguments arrays) {
    result = call.recorded();
    hasResult = true;
    if (!rule.isShipped()) {
      return ThreadRecordings.current().isRecording();
    }
    return arrays.holdHandles() || holdsHandle(result);
  }

  /** A double or an array of them with real values. Anything else stays as it is. */
  private static @Nullable Object real(@Nullable Object value) {
    if (value instanceof Double box) {
      return Values.real(box);
    }
    return value instanceof double[] array ? Values.real(array) : value;
  }

  private boolean isPureFunction() {
    if (!rule.isShipped()) {
      return false;
    }
    for (int i = 0; i < given.length; i++) {
      if (!call.method.type().parameterType(i).isPrimitive()) {
        return false;
      }
    }
    return true;
  }

  private void runOriginal() {
    if (hasResult) {
      return;
    }
    boolean pure = isPureFunction();
    ArrayArguments copies = call.method.code().isOpaque() ? new ArrayArguments(given) : null;
    call.operands = copies != null ? copies.realOperands() : given.clone();
    for (int i = 0; (pure || !rule.isShipped()) && i < given.length; i++) {
      if (given[i] instanceof Double box && call.method.type().parameterType(i) == double.class) {
        call.operands[i] = LiveRecorders.real(box);
      }
    }
    try {
      result = pure ? call.plain() : call.paused();
      hasResult = true;
    } finally {
      if (copies != null) {
        result = copies.writeBack(result);
      }
    }
  }

  private @Nullable Object runStandIn(ArrayArguments arrays) throws Throwable {
    @Nullable Object[] operands = arrays.operands();
    if (rule.takesResult()) {
      operands = Arrays.copyOf(operands, given.length + 1);
      operands[given.length] = real(result);
    }
    caller = RUNNING.get();
    RUNNING.set(this);
    try {
      return (Object) rule.code().invokeExact(operands);
    } finally {
      RUNNING.set(caller);
    }
  }

  /** The program gets what the original does: its own exception, or its result with a refusal. */
  @SuppressWarnings("ReferenceEquality")
  private @Nullable Object afterFailure(Exception failure) throws Exception {
    if (failure == fromOriginal || AroundRule.stopsFunction(failure)) {
      throw failure;
    }
    if (rule.isShipped() && !hasResult) {
      return call.recorded();
    }
    runOriginal();
    call.refuse(rule, "it threw " + failure);
    return result;
  }

  private @Nullable Object adopt(ArrayArguments arrays, @Nullable Object proxy) {
    Adoption adoption = new Adoption(rule, call);
    arrays.adoptWrites(adoption);
    if (result instanceof Double value && proxy instanceof Double other) {
      double adopted = adoption.of(value, other);
      result = isPureFunction() ? PureCall.noted(call.method, given, adopted) : adopted;
    } else if (result instanceof double[] array && !arrays.includes(array)) {
      adoption.into(array, proxy instanceof double[] other ? other : null);
    }
    adoption.finish(given);
    return result;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean hasSameOperands(@Nullable Object[] others) {
    for (int i = 0; i < given.length; i++) {
      boolean same =
          call.method.type().parameterType(i).isPrimitive()
              ? Objects.equals(real(given[i]), real(others[i]))
              : given[i] == others[i];
      if (!same) {
        return false;
      }
    }
    return true;
  }
}
