package dev.bytegrad.agent.rules;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The names of the methods that may have rules, and so need a prologue even if they compute
 * nothing. The transformer asks for each class, so this knows nothing else of rules.
 */
public final class RuledNames {
  private final Map<String, Set<String>> byClass = new ConcurrentHashMap<>();
  private final Set<String> atCalls = ConcurrentHashMap.newKeySet();
  private volatile Set<String> inAnyClass = Set.of();

  /**
   * Those of a class, given by its internal name. The set is another object once a rule has been
   * added.
   */
  public Set<String> in(String className) {
    Set<String> own = byClass.get(className);
    return own == null ? inAnyClass : inAnyClass.isEmpty() ? own : union(own, inAnyClass);
  }

  /**
   * Whether a method with this name and descriptor has no twin and a rule, which its callers must
   * apply.
   */
  public boolean isRuledAtCalls(String method) {
    return atCalls.contains(method);
  }

  synchronized void add(String className, String method) {
    byClass.put(className, union(byClass.getOrDefault(className, Set.of()), Set.of(method)));
  }

  /** For an abstract method, which any class may implement. */
  synchronized void addToAll(String method) {
    inAnyClass = union(inAnyClass, Set.of(method));
  }

  void addAtCalls(String method) {
    atCalls.add(method);
  }

  private static Set<String> union(Set<String> first, Set<String> second) {
    Set<String> both = new HashSet<>(first);
    both.addAll(second);
    return both;
  }
}
