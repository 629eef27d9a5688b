package dev.bytegrad.internal.rules;

import dev.bytegrad.core.PlainThreads;
import dev.bytegrad.core.findings.RuleMessages;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Pauses;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Scopes;
import java.lang.invoke.MethodHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One call of a method that has a rule. The rule must run the original once, in one of four ways,
 * and return its result. Checked exceptions pass through undeclared.
 */
public final class Call {
  final RuledMethod method;

  /** The receiver, if there is one, and the arguments. */
  @Nullable Object[] operands;

  private final int nextRule;
  private final @Nullable Object[] given;
  private boolean hasRun;
  private @Nullable Object result;
  private @Nullable Throwable thrown;

  Call(RuledMethod method, int nextRule, @Nullable Object[] operands) {
    this.method = method;
    this.nextRule = nextRule;
    this.operands = operands;
    given = operands;
  }

  /** The class that declares the method. */
  public Class<?> owner() {
    return method.owner();
  }

  /** The method's name. */
  public String name() {
    return method.name();
  }

  /** The object that the method is called on, or that a constructor is making. */
  public Object receiver() {
    return Fallback.unlessNull(method.isStatic() ? null : operands[0]);
  }

  /** The number of arguments. */
  public int count() {
    return operands.length - first();
  }

  /** The declared type of an argument. */
  public Class<?> typeOf(int argument) {
    return method.type().parameterType(first() + argument);
  }

  /**
   * An argument, which is boxed if it is a primitive. If it is null, the rule {@linkplain Fallback
   * falls back}.
   */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  public <T> T argument(int argument) {
    return Fallback.unlessNull(this.<@Nullable T>optional(argument));
  }

  /** An argument that may be null. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T> @Nullable T optional(int argument) {
    return (T) operands[first() + argument];
  }

  /** Has the original get another argument. */
  public void setArgument(int argument, @Nullable Object value) {
    set(first() + argument, value);
  }

  /** Has the original run on another object of the receiver's class. */
  public void setReceiver(Object receiver) {
    set(0, receiver);
  }

  /** Runs the original as if there were no rule. */
  public @Nullable Object recorded() {
    try {
      return returned(method.proceed(nextRule, operands));
    } catch (Throwable e) {
      throw threw(e);
    }
  }

  /**
   * Records the original without warnings of its decisions. That suits choices of pivots or scales,
   * which change no derivative. It must not call the user's code.
   */
  public @Nullable Object ignoringTies() {
    return Scopes.<@Nullable Object>hiding(this::recorded);
  }

  /**
   * Runs the original so that it reads handles as their real values. It computes only plain ones,
   * and nothing is recorded.
   */
  public @Nullable Object paused() {
    int level = Pauses.begin();
    try {
      return recorded();
    } finally {
      Pauses.moveTo(level);
    }
  }

  /**
   * Runs the original at the speed of a plain call. It must not meet any handle, so it must not
   * call the user's code.
   */
  public @Nullable Object plain() {
    MethodHandle code = method.code().plain();
    boolean entered = PlainThreads.enter();
    try {
      return returned((Object) code.invokeExact(operands));
    } catch (Throwable e) {
      throw threw(e);
    } finally {
      PlainThreads.leave(entered);
    }
  }

  /**
   * Runs the original, a pure function that returns a double, on the real values of its arguments.
   * A replay calls it again if at most three are active. Its other operands must hold no handle,
   * and never change.
   *
   * @param proxy gives the result its derivatives. Its value counts only in any other replay.
   */
  public double plainWithDerivativesOf(double proxy) {
    return plainAs(Op.RULE, proxy, 0);
  }

  /** The same for a function that is a row of the table, which then computes no value itself. */
  public double plainAs(Op op, double a, double b) {
    @Nullable Object[] handles = operands.clone();
    for (int i = 0; i < handles.length; i++) {
      if (handles[i] instanceof Double box && Handles.isTagged(box)) {
        set(i, LiveRecorders.real(box));
      }
    }
    double value = (Double) Objects.requireNonNull(plain());
    return PureCall.noted(method, handles, LiveRecorders.record(op, a, b, value, method.site()));
  }

  boolean hasRun() {
    return hasRun;
  }

  /** What the original returned, once it has run. */
  @Nullable Object result() {
    return result;
  }

  /** Whether an exception came from the original, and so is the program's. */
  @SuppressWarnings("ReferenceEquality")
  boolean isOriginals(Throwable exception) {
    return exception == thrown;
  }

  /** Undoes the changes of operands. */
  void reset() {
    operands = given;
  }

  /** Refuses the derivative for a rule that has failed. The program goes on. */
  void refuse(Object rule, String cause) {
    for (Recorder recorder : ThreadRecordings.ofCurrentThread()) {
      recorder.findings.refuse(
          RuleMessages.failed(rule.toString(), method.toString(), cause, SourcePlace.here()));
    }
  }

  private int first() {
    return method.isStatic() ? 0 : 1;
  }

  @SuppressWarnings("ReferenceEquality")
  private void set(int operand, @Nullable Object value) {
    operands = operands == given ? given.clone() : operands;
    operands[operand] = value;
  }

  private @Nullable Object returned(@Nullable Object value) {
    hasRun = true;
    result = value;
    return value;
  }

  private RuntimeException threw(Throwable exception) {
    thrown = exception;
    return Members.rethrow(exception);
  }
}
