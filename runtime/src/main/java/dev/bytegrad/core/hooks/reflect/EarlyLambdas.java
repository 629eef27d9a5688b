package dev.bytegrad.core.hooks.reflect;

import dev.bytegrad.core.Gate;
import dev.bytegrad.core.hooks.idle.LookupHooks;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Method references such as {@code Math::exp} in code that ran before the agent attached. Their
 * classes cannot be rewritten, so callers are given a proxy that calls the bridge.
 */
public final class EarlyLambdas {
  private static volatile BridgedLambda[] replacements = {};

  private EarlyLambdas() {}

  /** The object that a call of an interface's method, given as name and descriptor, is to go to. */
  public static @Nullable Object receiver(@Nullable Object receiver, String method) {
    if (Gate.recordings != 0 && receiver != null) {
      for (BridgedLambda replacement : replacements) {
        if (replacement.lambda == receiver.getClass() && replacement.method.equals(method)) {
          return replacement.proxy;
        }
      }
    }
    return receiver;
  }

  /** Begins the linking of a method reference: a method that was running keeps its old code. */
  public static MethodHandle linking(MethodHandles.Lookup caller, MethodHandle target) {
    try {
      MethodHandleInfo info = caller.revealDirect(target);
      if (caller.lookupClass().getClassLoader() == null
          || info.getDeclaringClass().getClassLoader() != null
          || info.getReferenceKind() != MethodHandleInfo.REF_invokeStatic) {
        return target;
      }
      Method method = info.reflectAs(Method.class, caller);
      Method bridged = LookupHooks.bridged(method);
      if (bridged.equals(method)) {
        return target;
      }
      caller.findClass(bridged.getDeclaringClass().getName());
      return caller.unreflect(bridged);
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      return target; // The caller cannot see the bridge, or the JDK is about to reject the target.
    }
  }

  /** Sends calls of one method of a lambda's class to {@code bridged}; returns the method's key. */
  public static synchronized String replace(Class<?> lambda, Method method, Method bridged)
      throws IllegalAccessException {
    BridgedLambda[] more = Arrays.copyOf(replacements, replacements.length + 1);
    BridgedLambda replacement = new BridgedLambda(lambda, method, bridged);
    more[more.length - 1] = replacement;
    replacements = more;
    return replacement.method;
  }

  private static final class BridgedLambda implements InvocationHandler {
    final Class<?> lambda;
    final String method;
    final Object proxy;
    private final MethodHandle target;

    BridgedLambda(Class<?> lambda, Method declared, Method bridged) throws IllegalAccessException {
      MethodType type =
          MethodType.methodType(declared.getReturnType(), declared.getParameterTypes());
      this.lambda = lambda;
      method = declared.getName().concat(type.toMethodDescriptorString());
      target = MethodHandles.publicLookup().unreflect(bridged).asType(type);
      proxy = Proxy.newProxyInstance(lambda.getClassLoader(), lambda.getInterfaces(), this);
    }

    @Override
    public @Nullable Object invoke(Object self, Method called, Object[] arguments)
        throws Throwable {
      return target.invokeWithArguments(arguments);
    }
  }
}
