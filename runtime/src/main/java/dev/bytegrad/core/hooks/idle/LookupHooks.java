package dev.bytegrad.core.hooks.idle;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.hooks.HookedMethodHandles;
import dev.bytegrad.core.hooks.MethodReferenceWrapper;
import dev.bytegrad.core.hooks.RuledReference;
import java.lang.invoke.CallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodHandles.Lookup.ClassOption;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/**
 * Stands for the calls that make code which no transformer sees: method handles, method references
 * and hidden classes. These may be made long before a recording, so this runs while idle too.
 */
public final class LookupHooks {
  private static final String DOWNCALL =
      "native code through a downcall handle, which cannot be recorded. Port it to Java";

  private LookupHooks() {}

  /**
   * Stands for {@link LambdaMetafactory}, for a reference to a method that takes or makes doubles.
   */
  public static CallSite reference(Lookup caller, String name, MethodType type, Object... arguments)
      throws Throwable {
    MethodHandle target = (MethodHandle) arguments[1];
    MethodType used = (MethodType) arguments[2];
    CallSite plain =
        arguments.length > 3
            ? LambdaMetafactory.altMetafactory(caller, name, type, arguments)
            : LambdaMetafactory.metafactory(
                caller, name, type, (MethodType) arguments[0], target, used);
    MethodHandleInfo info = caller.revealDirect(target);
    Class<?> owner = info.getDeclaringClass();
    String method = info.getName().concat(info.getMethodType().toMethodDescriptorString());
    String reason = Gate.agent().reasonUnrecordable(owner, method);
    boolean widens =
        used.returnType() == double.class && target.type().unwrap().returnType() == float.class;
    boolean bridged = mayBeBridged(owner) && Modifier.isStatic(info.getModifiers());
    if (reason == null && !widens && !bridged && !widensArgument(used, target.type())) {
      return plain;
    }
    Gate.agent().completeCore();
    MethodHandle bridge =
        bridged ? findStatic(caller, owner, info.getName(), target.type()).asType(used) : null;
    return new MethodReferenceWrapper(caller, name, plain, arguments)
        .link(
            Gate.agent().hiddenClasses(),
            bridge,
            reason == null ? null : new RuledReference(owner, method),
            reason,
            widens);
  }

  /** Stands for {@code Lookup.defineHiddenClass}. */
  public static Lookup defineHiddenClass(
      Lookup lookup, byte[] bytes, boolean initialise, ClassOption... options)
      throws IllegalAccessException {
    return lookup.defineHiddenClass(
        Gate.agent().hiddenClasses().rewriteHidden(bytes), initialise, options);
  }

  /** Stands for {@code Lookup.defineHiddenClassWithClassData}. */
  public static Lookup defineHiddenClassWithClassData(
      Lookup lookup, byte[] bytes, Object data, boolean initialise, ClassOption... options)
      throws IllegalAccessException {
    byte[] rewritten = Gate.agent().hiddenClasses().rewriteHidden(bytes);
    return lookup.defineHiddenClassWithClassData(rewritten, data, initialise, options);
  }

  /** Follows {@code AgentServices.downcallHandle}. */
  public static MethodHandle downcall(MethodHandle handle) {
    Gate.agent().completeCore();
    return HookedMethodHandles.either(HookedMethodHandles.checked(handle, DOWNCALL, false), handle);
  }

  /** Stands for {@code Lookup.findSetter}. */
  public static MethodHandle findSetter(Lookup lookup, Class<?> owner, String name, Class<?> type)
      throws NoSuchFieldException, IllegalAccessException {
    return logged(lookup.findSetter(owner, name, type), owner);
  }

  /** Stands for {@code Lookup.findStaticSetter}. */
  public static MethodHandle findStaticSetter(
      Lookup lookup, Class<?> owner, String name, Class<?> type)
      throws NoSuchFieldException, IllegalAccessException {
    return logged(lookup.findStaticSetter(owner, name, type), owner);
  }

  /** Stands for {@code Lookup.unreflectSetter}. */
  public static MethodHandle unreflectSetter(Lookup lookup, Field field)
      throws IllegalAccessException {
    return logged(lookup.unreflectSetter(field), field.getDeclaringClass());
  }

  /** Stands for {@code Lookup.findStatic}. */
  public static MethodHandle findStatic(
      MethodHandles.Lookup lookup, Class<?> owner, String name, MethodType type)
      throws NoSuchMethodException, IllegalAccessException {
    MethodHandle found = lookup.findStatic(owner, name, type);
    return mayBeBridged(owner) || owner == System.class
        ? unreflect(lookup, owner.getDeclaredMethod(name, type.parameterArray()))
        : found;
  }

  /** Stands for {@code Lookup.findVirtual}, by which dynamic languages clone arrays. */
  public static MethodHandle findVirtual(
      Lookup lookup, Class<?> owner, String name, MethodType type)
      throws NoSuchMethodException, IllegalAccessException {
    MethodHandle found = lookup.findVirtual(owner, name, type);
    return owner == double[].class && name.equals("clone")
        ? MethodHandles.publicLookup().findStatic(GatedOperations.class, "cloneArray", found.type())
        : found;
  }

  /** Stands for {@code Lookup.unreflect}. */
  public static MethodHandle unreflect(MethodHandles.Lookup lookup, Method method)
      throws IllegalAccessException {
    MethodHandle found = lookup.unreflect(method);
    Method bridged = bridged(method);
    return bridged.equals(method) ? found : MethodHandles.publicLookup().unreflect(bridged);
  }

  /** The method that records {@code method}, which is mostly itself. */
  public static Method bridged(Method method) {
    Class<?> owner = method.getDeclaringClass();
    boolean wanted = mayBeBridged(owner) && Modifier.isStatic(method.getModifiers());
    Class<?> bridge = wanted ? Gate.agent().bridge(owner) : null;
    if (owner == System.class && method.getName().equals("arraycopy")) {
      bridge = GatedOperations.class; // Dynamic languages call even this by reflection.
    }
    try {
      return bridge == null
          ? method
          : bridge.getMethod(method.getName(), method.getParameterTypes());
    } catch (NoSuchMethodException e) {
      return method; // It takes no double.
    }
  }

  private static MethodHandle logged(MethodHandle setter, Class<?> owner) {
    if (setter.type().lastParameterType() != double.class) {
      return setter;
    }
    Gate.agent().completeCore();
    return HookedMethodHandles.logged(setter, owner);
  }

  private static boolean widensArgument(MethodType used, MethodType target) {
    return used.unwrap().parameterList().contains(float.class)
        && target.parameterList().contains(double.class);
  }

  private static boolean mayBeBridged(Class<?> owner) {
    return owner == Math.class || owner == StrictMath.class || owner == Double.class;
  }
}
