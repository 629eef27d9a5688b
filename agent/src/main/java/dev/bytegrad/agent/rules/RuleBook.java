package dev.bytegrad.agent.rules;

import dev.bytegrad.internal.rules.RuleBody;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.objectweb.asm.Type;

/**
 * The rules that are in force. A user's are kept with the class that they are for, and go with it.
 */
public final class RuleBook {
  private final RuledNames names;
  private final ShippedRules shipped;

  /** The newest first. */
  private final ClassValue<List<UserRule>> byDeclarer =
      new ClassValue<>() {
        @Override
        protected List<UserRule> computeValue(Class<?> type) {
          return new CopyOnWriteArrayList<>();
        }
      };

  /** The names of all methods that a user has a rule for. */
  private final Set<String> usersMethods = ConcurrentHashMap.newKeySet();

  /** A book that tells {@code names} of its rules. */
  public RuleBook(RuledNames names, boolean withShipped) {
    this.names = names;
    shipped = new ShippedRules(withShipped ? RuleIndex.read() : List.of(), names);
  }

  /**
   * Adds a user's rule, in place of any for the same method and receivers.
   *
   * @param atCalls whether the method may have no twin
   */
  public synchronized void add(UserRule rule, boolean atCalls) {
    List<UserRule> rules = byDeclarer.get(rule.target().getDeclaringClass());
    rules.add(0, rule);
    rules.removeIf(rule::replaces);
    usersMethods.add(rule.target().getName());
    if (rule.isForImplementations()) {
      names.addToAll(rule.target().getName());
    } else {
      names.add(Type.getInternalName(rule.target().getDeclaringClass()), rule.target().getName());
    }
    if (atCalls) {
      names.addAtCalls(rule.key());
    }
  }

  /** The rules of a method that a class declares: the user's first, then the shipped ones. */
  public List<RuleBody> rulesOf(Class<?> host, String name, String descriptor, boolean isStatic) {
    if (!usersMethods.contains(name) && !shipped.mayHave(name)) {
      return List.of();
    }
    Set<Class<?>> types = isStatic ? Set.of(host) : Signatures.supertypes(host);
    List<RuleBody> found = new ArrayList<>();
    for (Class<?> type : types) {
      for (UserRule rule : byDeclarer.get(type)) {
        if (rule.key().equals(name.concat(descriptor))
            && (type == host || rule.isForImplementations())) {
          found.add(rule.standIn());
        }
      }
    }
    for (Class<?> type : types) {
      shipped.addRules(found, type, host, name, descriptor, isStatic);
    }
    return List.copyOf(found);
  }
}
