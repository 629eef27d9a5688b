package dev.bytegrad.agent.rules;

import dev.bytegrad.agent.options.NearNames;
import dev.bytegrad.core.companion.HostLookups;
import dev.bytegrad.internal.rules.StandIn;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Chooses the overloads that a user's stand-in is for, or says why there is none. */
final class StandInMatch {
  /** How a stand-in's parameters fit a method, the best way first. */
  private enum ParameterFit {
    EXACT,
    EXACT_WITH_RESULT,
    WIDER,
    WIDER_WITH_RESULT,
    NONE
  }

  private final Method standIn;
  private final String target;
  private final MethodType type;

  StandInMatch(Method standIn, String target) {
    this.standIn = standIn;
    this.target = target;
    type = MethodType.methodType(standIn.getReturnType(), standIn.getParameterTypes());
  }

  List<UserRule> in(Class<?> owner, String name) throws IllegalAccessException {
    if (!Modifier.isStatic(standIn.getModifiers())) {
      throw error("but is not static. Make it static, with the receiver as its first parameter.");
    }
    List<Method> overloads = overloads(owner, name);
    ParameterFit best = ParameterFit.NONE;
    for (Method method : overloads) {
      best = fit(owner, method).compareTo(best) < 0 ? fit(owner, method) : best;
    }
    if (best == ParameterFit.NONE) {
      throw error(
          "but fits none of its overloads. The nearest stand-ins are "
              + needed(owner, overloads)
              + ", each with the result as an optional last parameter.");
    }
    List<UserRule> rules = new ArrayList<>();
    for (Method method : overloads) {
      if (fit(owner, method) == best) {
        rules.add(rule(owner, method));
      }
    }
    return rules;
  }

  IllegalArgumentException error(String problem) {
    return new IllegalArgumentException(
        "The rule " + name() + " is for " + target + ", " + problem);
  }

  private String name() {
    return standIn.getDeclaringClass().getName() + "#" + standIn.getName();
  }

  /** Those that a class declares or inherits. */
  private List<Method> overloads(Class<?> owner, String name) {
    Map<List<Class<?>>, Method> byParameters = new LinkedHashMap<>();
    Set<String> others = new TreeSet<>();
    for (Class<?> declarer : Signatures.supertypes(owner)) {
      for (Method method : declarer.getDeclaredMethods()) {
        if (!method.isBridge() && method.getName().equals(name)) {
          byParameters.putIfAbsent(List.of(method.getParameterTypes()), method);
        } else if (!method.isSynthetic() && Signatures.givesDoubles(operands(owner, method))) {
          others.add(owner.getName() + "#" + method.getName());
        }
      }
    }
    if (byParameters.isEmpty()) {
      throw error(
          "but there is no such method."
              + NearNames.sentence(owner.getName() + "#" + name, others));
    }
    return List.copyOf(byParameters.values());
  }

  private ParameterFit fit(Class<?> owner, Method method) {
    MethodType operands = operands(receivers(owner, method), method);
    boolean withResult = type.parameterCount() == operands.parameterCount() + 1;
    if (withResult && operands.returnType() != void.class) {
      operands = operands.appendParameterTypes(operands.returnType());
    }
    if (!Signatures.fits(type, operands)) {
      return ParameterFit.NONE;
    }
    if (type.parameterList().equals(operands.parameterList())) {
      return withResult ? ParameterFit.EXACT_WITH_RESULT : ParameterFit.EXACT;
    }
    return withResult ? ParameterFit.WIDER_WITH_RESULT : ParameterFit.WIDER;
  }

  /** A stand-in that takes a subclass is for that subclass alone. */
  private Class<?> receivers(Class<?> owner, Method method) {
    boolean narrows =
        !Modifier.isStatic(method.getModifiers())
            && type.parameterCount() > 0
            && owner.isAssignableFrom(type.parameterType(0));
    return narrows ? type.parameterType(0) : owner;
  }

  private UserRule rule(Class<?> owner, Method method) throws IllegalAccessException {
    MethodType operands = operands(owner, method);
    if (!Signatures.givesDoubles(operands)) {
      throw error(
          "which neither returns a double or a double[] nor takes a double[] to write into. Put the rule on a method that does.");
    }
    MethodHandle code = Signatures.spread(HostLookups.trusted().unreflect(standIn));
    boolean takesResult = type.parameterCount() > operands.parameterCount();
    return new UserRule(
        method, new StandIn(name(), code, takesResult, receivers(owner, method), false));
  }

  private String needed(Class<?> owner, List<Method> overloads) {
    Set<String> forms = new TreeSet<>();
    for (Method method : overloads) {
      forms.add(
          "static "
              + method.getReturnType().getSimpleName()
              + " "
              + method.getName()
              + Signatures.simpleNames(operands(owner, method).parameterList()));
    }
    return String.join("; or ", forms);
  }

  private static MethodType operands(Class<?> receiver, Method method) {
    MethodType own = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
    return Modifier.isStatic(method.getModifiers()) ? own : own.insertParameterTypes(0, receiver);
  }
}
