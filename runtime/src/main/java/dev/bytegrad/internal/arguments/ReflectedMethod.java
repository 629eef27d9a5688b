package dev.bytegrad.internal.arguments;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The methods of one name, as a function that picks the overload by its number of inputs. */
public final class ReflectedMethod implements ToDoubleFunction<double[]> {
  /** The arity of the overload that takes an array. */
  private static final int ANY = -1;

  private final Object target;
  private final String name;
  private final Map<Integer, Method> byArity;

  private ReflectedMethod(Object target, String name, Map<Integer, Method> byArity) {
    this.target = target;
    this.name = name;
    this.byArity = byArity;
  }

  public static ReflectedMethod find(Object target, String name) {
    ArgumentChecks.requirePresent(target, "The target");
    ArgumentChecks.requirePresent(name, "The method name");
    Class<?> type = target instanceof Class<?> given ? given : target.getClass();
    List<Method> methods = methodsOf(type);
    Map<Integer, Method> byArity = new TreeMap<>();
    for (Method method : methods) {
      if (method.getName().equals(name) && fits(method, target)) {
        byArity.computeIfAbsent(arity(method), arity -> opened(method));
      }
    }
    if (byArity.isEmpty()) {
      throw new IllegalArgumentException(notFound(type, methods, target, name));
    }
    return new ReflectedMethod(target, type.getName() + "." + name, byArity);
  }

  @Override
  public double applyAsDouble(double[] x) {
    Method method = byArity.getOrDefault(x.length, byArity.get(ANY));
    if (method == null) {
      String counts = byArity.keySet().stream().map(String::valueOf).collect(joining(" or "));
      throw new IllegalArgumentException(
          name + " takes " + counts + " inputs, but got " + x.length + ". Pass " + counts + ".");
    }
    Object[] arguments = new Object[method.getParameterCount()];
    boolean takesArray = arity(method) == ANY;
    Arrays.setAll(arguments, i -> takesArray ? x : (Object) x[i]);
    try {
      // Method.invoke is patched, so calls of Math and of unrecordable code are seen. A method
      // handle's are not.
      return (double) method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw ReflectedMethod.<RuntimeException>unchanged(e.getTargetException());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Lets even a checked exception reach the caller as it is. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T extends Throwable> T unchanged(Throwable thrown) throws T {
    throw (T) thrown;
  }

  /** All methods of a type, with those that override or hide others first. */
  private static List<Method> methodsOf(Class<?> type) {
    List<Method> methods = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      methods.addAll(List.of(owner.getDeclaredMethods()));
    }
    methods.addAll(List.of(type.getMethods())); // For the default methods of interfaces.
    methods.removeIf(Method::isSynthetic);
    return methods;
  }

  private static boolean fits(Method method, Object target) {
    return hasFittingSignature(method) && (isStatic(method) || !(target instanceof Class));
  }

  private static boolean hasFittingSignature(Method method) {
    return method.getReturnType() == double.class
        && (arity(method) == ANY
            || Arrays.stream(method.getParameterTypes()).allMatch(type -> type == double.class));
  }

  private static int arity(Method method) {
    Class<?>[] parameters = method.getParameterTypes();
    return parameters.length == 1 && parameters[0] == double[].class ? ANY : parameters.length;
  }

  private static boolean isStatic(Method method) {
    return Modifier.isStatic(method.getModifiers());
  }

  private static Method opened(Method method) {
    if (!method.trySetAccessible()) {
      throw new IllegalArgumentException(
          "Cannot call " + method + ". Open its package with --add-opens, or pass a lambda.");
    }
    return method;
  }

  private static String notFound(Class<?> type, List<Method> methods, Object target, String name) {
    String fitting =
        methods.stream()
            .filter(method -> fits(method, target))
            .map(ReflectedMethod::signature)
            .distinct()
            .sorted()
            .collect(joining(", "));
    return problem(type, methods, name)
        + " The method must return a double, and take doubles or one double[]. "
        + (fitting.isEmpty() ? "This target has none." : "These would fit: " + fitting + ".");
  }

  private static String problem(Class<?> type, List<Method> methods, String name) {
    List<Method> named = methods.stream().filter(method -> method.getName().equals(name)).toList();
    if (named.isEmpty()) {
      return type.getName() + " has no method named " + name + ".";
    }
    if (named.stream().anyMatch(ReflectedMethod::hasFittingSignature)) {
      return type.getName() + "." + name + " is not static, so pass an object as the target.";
    }
    String result = named.get(0).getReturnType().getSimpleName();
    return result + " " + type.getName() + "." + signature(named.get(0)) + " does not fit.";
  }

  private static String signature(Method method) {
    return Arrays.stream(method.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(joining(", ", method.getName() + "(", ")"));
  }
}
