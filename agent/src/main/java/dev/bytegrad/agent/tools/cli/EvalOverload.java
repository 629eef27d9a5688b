package dev.bytegrad.agent.tools.cli;

import dev.bytegrad.agent.bytecode.LoadedClassFiles;
import dev.bytegrad.agent.watch.methods.DoubleMethod;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Type;

/** A method that {@code eval} might call, with what its class file says of it. */
record EvalOverload(Method reflected, DoubleMethod declared) {
  private static final Set<Class<?>> TYPEABLE =
      Set.of(double.class, double[].class, int.class, long.class, boolean.class);

  /** The methods of a class, its own and inherited, without those that are overridden. */
  static List<Method> methodsOf(Class<?> type) {
    List<Method> all = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      all.addAll(List.of(owner.getDeclaredMethods()));
    }
    all.addAll(List.of(type.getMethods())); // For the default methods of interfaces.
    Map<String, Method> visible = new LinkedHashMap<>();
    for (Method method : all) {
      if (!method.isSynthetic()) {
        visible.putIfAbsent(method.getName() + Type.getMethodDescriptor(method), method);
      }
    }
    return List.copyOf(visible.values());
  }

  /**
   * Reflection has the parameters' names only after {@code javac -parameters}, so reads the file.
   */
  static EvalOverload of(Method method) {
    String descriptor = Type.getMethodDescriptor(method);
    byte[] file = LoadedClassFiles.of(method.getDeclaringClass());
    for (DoubleMethod declared : file == null ? List.<DoubleMethod>of() : DoubleMethod.in(file)) {
      if (declared.name().equals(method.getName()) && declared.descriptor().equals(descriptor)) {
        return new EvalOverload(method, declared);
      }
    }
    List<String> names = Arrays.stream(method.getParameters()).map(Parameter::getName).toList();
    String owner = method.getDeclaringClass().getName();
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    return new EvalOverload(
        method, new DoubleMethod(owner, method.getName(), descriptor, isStatic, names, false));
  }

  List<Class<?>> types() {
    return List.of(reflected.getParameterTypes());
  }

  int arrays() {
    return Collections.frequency(types(), double[].class);
  }

  int doubles() {
    return Collections.frequency(types(), double.class);
  }

  /** Whether it has inputs, and every argument can be typed on a command line. */
  boolean isTypeable() {
    return declared.takesDoubles() && TYPEABLE.containsAll(types());
  }

  @Override
  public String toString() {
    return declared.name() + declared.declaration();
  }
}
