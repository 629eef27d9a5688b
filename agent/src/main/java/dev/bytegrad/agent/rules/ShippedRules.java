package dev.bytegrad.agent.rules;

import dev.bytegrad.core.companion.HostLookups;
import dev.bytegrad.internal.rules.AroundRule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.RuleBody;
import dev.bytegrad.internal.rules.StandIn;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds the shipped rules of a method, and loads their classes only then. */
final class ShippedRules {
  private static final MethodType AROUND = MethodType.methodType(Object.class, Call.class);
  private static final String BELOW = "+";

  private final Map<String, List<IndexEntry>> byMethod = new HashMap<>();

  ShippedRules(List<IndexEntry> index, RuledNames names) {
    for (IndexEntry entry : index) {
      byMethod.putIfAbsent(entry.method(), new ArrayList<>());
      Objects.requireNonNull(byMethod.get(entry.method())).add(entry);
      names.add(entry.type().replace(BELOW, "").replace('.', '/'), entry.method());
    }
  }

  boolean mayHave(String method) {
    return byMethod.containsKey(method);
  }

  /**
   * Adds the rules that are attached at {@code type}, which is the method's host or lies above it.
   */
  void addRules(
      List<RuleBody> found,
      Class<?> type,
      Class<?> host,
      String name,
      String descriptor,
      boolean isStatic) {
    for (IndexEntry entry : byMethod.getOrDefault(name, List.of())) {
      if (entry.type().equals(type.getName().concat(BELOW))
          || (type == host && entry.type().equals(host.getName()))) {
        try {
          addIfFits(found, entry, Signatures.operands(host, descriptor, isStatic), isStatic);
        } catch (TypeNotPresentException e) {
          // The method names a class that is missing, and so is not as the rule knows it.
        } catch (ReflectiveOperationException e) {
          throw new LinkageError("the index names a rule that is missing: " + entry, e);
        }
      }
    }
  }

  private static void addIfFits(
      List<RuleBody> found, IndexEntry entry, MethodType operands, boolean isStatic)
      throws ReflectiveOperationException {
    List<Class<?>> parameters = operands.dropParameterTypes(0, isStatic ? 0 : 1).parameterList();
    if (!entry.parameters().isEmpty()
        && !entry.parameters().equals(Signatures.simpleNames(parameters).replace(" ", ""))) {
      return;
    }
    ClassLoader loader = ShippedRules.class.getClassLoader();
    MethodType type = MethodType.fromMethodDescriptorString(entry.descriptor(), loader);
    boolean around = type.parameterList().equals(AROUND.parameterList());
    if (around || Signatures.fits(type, operands)) {
      Class<?> rules = Class.forName(entry.ruleClass(), false, loader);
      MethodHandle code = HostLookups.trusted().findStatic(rules, entry.ruleMethod(), type);
      String name = rules.getSimpleName() + "#" + entry.ruleMethod();
      found.add(
          around
              ? new AroundRule(name, code.asType(AROUND), entry.whilePaused())
              : new StandIn(name, Signatures.spread(code), false, Object.class, true));
    }
  }
}
