package dev.bytegrad.core.hooks;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.escape.Representation;
import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.heap.HandleReplacer;
import dev.bytegrad.core.heap.ReachableObjects;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Pauses;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Calls into code that cannot record: native, excluded or not rewritable. An active argument is
 * refused, and replaced with its real value so that the function still runs as it would have.
 * During a pause it is only replaced.
 */
public final class UnrecordableCalls extends HandleReplacer {
  private final String reason;
  private @Nullable Object lastLent;

  private UnrecordableCalls(String reason) {
    this.reason = reason;
  }

  /** Why this call of a virtual method cannot take active values, or null if it can. */
  public static @Nullable String reasonForReceiver(@Nullable Object receiver, String method) {
    return receiver == null ? null : reasonForClass(receiver.getClass(), method);
  }

  /** Why this call of any other method cannot take active values, or null if it can. */
  public static @Nullable String reasonForClass(Class<?> type, String method) {
    String reason = Gate.agent().reasonUnrecordable(type, method);
    if (reason != null) {
      ReachableObjects.visitStatics(type, new UnrecordableCalls(reason));
    }
    return reason;
  }

  /** The same for a reflective call. */
  public static @Nullable String reasonForMethod(Method method, @Nullable Object receiver) {
    MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
    Class<?> owner = method.getDeclaringClass();
    boolean virtual = !Modifier.isStatic(method.getModifiers());
    return reasonForClass(
        virtual && receiver != null ? receiver.getClass() : owner,
        method.getName().concat(type.toMethodDescriptorString()));
  }

  /** The same for a call of a method handle, if that is a plain handle of a method. */
  public static @Nullable String reasonForMethodHandle(@Nullable MethodHandle handle) {
    boolean direct = handle != null && handle.getClass().getName().contains("DirectMethodHandle");
    try {
      return direct && MethodHandles.reflectAs(Member.class, handle) instanceof Method method
          ? reasonForMethod(method, null)
          : null;
    } catch (IllegalArgumentException notCrackable) {
      return null;
    }
  }

  /** What to call in place of a method that may have a rule. */
  public static MethodHandle ruledCall(Class<?> owner, String method) {
    return Gate.agent().ruledCall(owner, method);
  }

  /** The reason so far, or why a function that is handed to the JDK cannot take active values. */
  public static @Nullable String reasonOrCallbacks(
      @Nullable String reason, @Nullable Object function) {
    return reason != null ? reason : reasonForReceiver(function, "");
  }

  /**
   * Follows the call, and checks its result as a re-entry. NaN stands for what it wrote into
   * arrays.
   */
  public static double returned(double result, @Nullable String reason) {
    return reason == null || Pauses.isPaused()
        ? result
        : ExitHooks.enter(result, Representation.FOREIGN);
  }

  /**
   * The double to pass. If there is a reason, an active value is refused and replaced with its real
   * value.
   */
  public static double pass(double value, @Nullable String reason) {
    if (reason == null) {
      return value;
    }
    double real = value;
    for (Recorder recorder = LiveRecorders.noting(real);
        recorder != null;
        recorder = LiveRecorders.noting(real)) {
      if (recorder.findings.refusal() == null) {
        recorder.findings.refuse(Messages.opaque(reason, SourcePlace.here()));
      }
      real = recorder.valueBehind(real);
    }
    return LiveRecorders.real(real);
  }

  /** Checks all that an object leads to, before it is passed. */
  public static void pass(@Nullable Object argument, @Nullable String reason) {
    if (argument != null && reason != null) {
      ReachableObjects.visit(argument, new UnrecordableCalls(reason));
      Class<?> code = codeOf(argument.getClass());
      if (code.getClassLoader() != null) {
        // A callback can fetch values from the static fields of its class.
        ReachableObjects.visitStatics(code, new UnrecordableCalls(reason));
      }
    }
  }

  /** The class that holds a lambda's body, or else the class itself. */
  private static Class<?> codeOf(Class<?> type) {
    int end = type.getName().indexOf("$$Lambda");
    try {
      return end < 0
          ? type
          : Class.forName(type.getName().substring(0, end), false, type.getClassLoader());
    } catch (ClassNotFoundException hidden) {
      return type;
    }
  }

  /** Begins a method that cannot record, and that may fetch an active value from anywhere. */
  public static void entered(String reason) {
    for (Recorder recorder : ThreadRecordings.ofCurrentThread()) {
      if (recorder.findings.refusal() == null) {
        recorder.findings.abort(Messages.opaque(reason, SourcePlace.here()));
      }
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  protected double replace(double nan, Object holder) {
    Recorder owner = LiveRecorders.of(nan);
    if (owner != null && owner.isPaused() && holder != lastLent) {
      lastLent = holder;
      Pauses.lend(holder, owner, Messages.opaque(reason, SourcePlace.here()));
    }
    return pass(nan, reason);
  }
}
