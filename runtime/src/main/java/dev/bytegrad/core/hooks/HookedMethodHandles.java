package dev.bytegrad.core.hooks;

import static java.lang.invoke.MethodType.methodType;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.escape.Representation;
import dev.bytegrad.core.recorder.LiveRecorders;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** Method handles that run hooks around code that nothing can rewrite, while a recording is on. */
public final class HookedMethodHandles {
  private static final MethodHandle IS_RECORDING = own("isRecording", methodType(boolean.class));
  private static final MethodHandle BEFORE =
      own("before", methodType(Object[].class, String.class, Object[].class));
  private static final MethodHandle AFTER =
      own("after", methodType(Object.class, String.class, Object.class));
  private static final MethodHandle WIDENED =
      own("widened", methodType(Object.class, Object.class));
  private static final MethodHandle SETTING =
      own("setting", methodType(void.class, Object.class, double.class));

  private HookedMethodHandles() {}

  /** {@code recording} while anything is being recorded, and {@code idle} otherwise. */
  public static MethodHandle either(MethodHandle recording, MethodHandle idle) {
    MethodHandle both =
        MethodHandles.guardWithTest(IS_RECORDING, recording.asType(idle.type()), idle);
    return idle.isVarargsCollector() ? both.withVarargs(true) : both;
  }

  /**
   * A call that refuses active values if there is a reason, and checks floats that it may widen.
   */
  public static MethodHandle checked(MethodHandle target, @Nullable String reason, boolean widens) {
    int count = target.type().parameterCount();
    MethodHandle call = target.asFixedArity();
    call = call.asType(call.type().generic()).asSpreader(Object[].class, count);
    call = MethodHandles.filterArguments(call, 0, BEFORE.bindTo(reason));
    call = MethodHandles.filterReturnValue(call, widens ? WIDENED : AFTER.bindTo(reason));
    return call.asCollector(Object[].class, count).asType(target.type());
  }

  /** A setter of a double field that tells the write log. {@code owner} is for a static field. */
  public static MethodHandle logged(MethodHandle setter, Class<?> owner) {
    MethodHandle hook = setter.type().parameterCount() == 1 ? SETTING.bindTo(owner) : SETTING;
    return either(MethodHandles.foldArguments(setter, hook.asType(setter.type())), setter);
  }

  static boolean isRecording() {
    return Gate.recordings != 0;
  }

  static Object[] before(@Nullable String reason, Object[] arguments) {
    UnrecordableCalls.pass(arguments, reason);
    for (Object argument : arguments) {
      if (reason == null) {
        ExitHooks.checkWidenedArgument(argument);
      }
    }
    return arguments;
  }

  static @Nullable Object after(@Nullable String reason, @Nullable Object result) {
    if (result == null || result instanceof Double || result instanceof double[]) {
      UnrecordableCalls.returned(
          result instanceof Double box ? box.doubleValue() : Double.NaN, reason);
    }
    return result;
  }

  static Object widened(Object result) {
    ExitHooks.enter(((Double) result).doubleValue(), Representation.FLOAT);
    return result;
  }

  static void setting(@Nullable Object holder, double value) {
    if (holder != null) {
      LiveRecorders.wrote(holder, value);
    }
  }

  private static MethodHandle own(String name, MethodType type) {
    try {
      return MethodHandles.lookup().findStatic(HookedMethodHandles.class, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the core lacks its own method " + name, e);
    }
  }
}
