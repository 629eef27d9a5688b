package dev.bytegrad.core.hooks.reflect;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.escape.Exits;
import dev.bytegrad.core.escape.Representation;
import dev.bytegrad.core.hooks.ExitHooks;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.hooks.UnrecordableCalls;
import dev.bytegrad.core.hooks.idle.LookupHooks;
import dev.bytegrad.core.recorder.LiveRecorders;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** What {@code Method.invoke} and {@code Field.set} do with handles. */
public final class ReflectionHooks {
  private ReflectionHooks() {}

  /** Begins {@code Method.invoke}, and returns the method to go on with. */
  public static Method invoking(
      Method method, @Nullable Object receiver, @Nullable Object @Nullable [] arguments) {
    passing(method, arguments);
    Class<?> owner = method.getDeclaringClass();
    if (owner.getClassLoader() == null && !owner.isInterface()) {
      return LookupHooks.bridged(method);
    }
    String reason = UnrecordableCalls.reasonForMethod(method, receiver);
    UnrecordableCalls.pass(receiver, reason);
    UnrecordableCalls.pass(arguments, reason);
    if (method.getReturnType() == double.class) {
      UnrecordableCalls.returned(Double.NaN, reason);
    }
    return method;
  }

  /** Begins {@code Constructor.newInstance}. Reflection widens floats unseen. */
  public static void passing(Executable callee, @Nullable Object @Nullable [] arguments) {
    if (arguments != null && Exits.mustCheck(Representation.FLOAT)) {
      Class<?>[] types = callee.getParameterTypes();
      for (int i = 0; i < Math.min(types.length, arguments.length); i++) {
        if (types[i] == double.class) {
          ExitHooks.checkWidenedArgument(arguments[i]);
        }
      }
    }
  }

  /** Follows {@code Array.getDouble}, which is native. */
  public static double element(double value, Object array) {
    return array instanceof float[] ? ExitHooks.enter(value, Representation.FLOAT) : value;
  }

  /** Ends {@code Method.invoke}, whose native form boxes a result unseen. */
  public static void returned(@Nullable Object result) {
    if (Gate.recordings != 0 && result instanceof Double box) {
      StoreHooks.boxed(box);
    }
  }

  /** Begins {@code Field.setDouble}. */
  public static void setting(Field field, @Nullable Object target, double value) {
    Object holder = Modifier.isStatic(field.getModifiers()) ? field.getDeclaringClass() : target;
    if (holder != null) {
      LiveRecorders.wrote(holder, value);
    }
  }

  /** Begins {@code Field.setFloat}. */
  public static void setting(Field field, @Nullable Object target, float value) {
    if (field.getType() == double.class) {
      ExitHooks.enter(value, Representation.FLOAT);
    }
  }

  /** Begins {@code Field.set}. */
  public static void setting(Field field, @Nullable Object target, @Nullable Object value) {
    if (value instanceof Double box && field.getType() == double.class) {
      setting(field, target, box.doubleValue());
    } else if (field.getType() == double.class) {
      ExitHooks.checkWidenedArgument(value);
    }
  }
}
