package dev.bytegrad.core.hooks;

import static java.lang.invoke.MethodType.methodType;

import dev.bytegrad.core.HiddenClassFactory;
import java.io.Serializable;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a method reference whose class, which the JVM makes unseen, would lose a derivative. The
 * wrapper serialises as the reference itself.
 */
public final class MethodReferenceWrapper {
  private final Lookup caller;
  private final String name;
  private final CallSite plain;
  private final Set<Class<?>> interfaces = new LinkedHashSet<>();
  private final List<MethodType> types = new ArrayList<>();
  private final MethodHandle call;

  /** For a call site that {@link LambdaMetafactory} has linked with these arguments. */
  public MethodReferenceWrapper(Lookup caller, String name, CallSite plain, Object[] arguments)
      throws ReflectiveOperationException {
    this.caller = caller;
    this.name = name;
    this.plain = plain;
    interfaces.add(plain.type().returnType());
    types.add((MethodType) arguments[0]);
    for (int i = 3; i < arguments.length; i++) {
      if (arguments[i] instanceof Class<?> marker) {
        interfaces.add(marker);
      } else if (arguments[i] instanceof MethodType bridge) {
        types.add(bridge);
      } else if (i == 3 && ((Integer) arguments[i] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
        interfaces.add(Serializable.class);
      }
    }
    MethodHandle method = caller.findVirtual(plain.type().returnType(), name, types.get(0));
    call = method.asFixedArity().asType(method.type().changeParameterType(0, Object.class));
  }

  /**
   * The call site of the wrapper.
   *
   * @param bridged what to call in place of the target while recording, if anything
   * @param ruled the target, if it cannot take active values and so may get a rule
   * @param reason why the target cannot take active values, if it cannot
   * @param widens whether the target's result is a float that the reference makes a double of
   */
  public CallSite link(
      HiddenClassFactory classes,
      @Nullable MethodHandle bridged,
      @Nullable RuledReference ruled,
      @Nullable String reason,
      boolean widens)
      throws Throwable {
    MethodHandle target =
        bridged == null ? call : MethodHandles.dropArguments(bridged, 0, Object.class);
    MethodHandle checked = HookedMethodHandles.checked(target, reason, widens);
    MethodHandle code =
        HookedMethodHandles.either(ruled == null ? checked : ruled.orElse(checked), call);
    byte[] bytes =
        classes.referenceWrapper(caller.lookupClass(), List.copyOf(interfaces), name, types);
    Lookup made = caller.defineHiddenClassWithClassData(bytes, code, true);
    Class<?> type = plain.type().returnType();
    MethodHandle wrap =
        made.findConstructor(made.lookupClass(), methodType(void.class, Object.class))
            .asType(methodType(type, type));
    MethodHandle factory = MethodHandles.filterReturnValue(plain.getTarget(), wrap);
    boolean captures = plain.type().parameterCount() > 0;
    return new ConstantCallSite(
        captures ? factory : MethodHandles.constant(type, factory.invoke()));
  }
}
