package dev.bytegrad.agent.rules;

import dev.bytegrad.internal.rules.WhilePaused;
import java.lang.reflect.Method;
import org.objectweb.asm.Type;

/**
 * A shipped rule, as the index names it.
 *
 * @param type the class that declares the method. With a + after it, it is each class below that
 *     does.
 * @param parameters the simple names of the method's parameters, in brackets; or empty for any
 * @param descriptor that of the rule's own method
 */
record IndexEntry(
    String type,
    String method,
    String parameters,
    String ruleClass,
    String ruleMethod,
    String descriptor,
    boolean whilePaused) {
  private static final String TAB = "\t";

  /** The entry for a rule's target, such as {@code org.acme.Solver#solve(double, int)}. */
  static IndexEntry of(Method rule, String target) {
    int hash = target.indexOf('#');
    int bracket = target.contains("(") ? target.indexOf('(') : target.length();
    return new IndexEntry(
        target.substring(0, hash),
        target.substring(hash + 1, bracket),
        target.substring(bracket).replace(" ", ""),
        rule.getDeclaringClass().getName(),
        rule.getName(),
        Type.getMethodDescriptor(rule),
        rule.isAnnotationPresent(WhilePaused.class));
  }

  static IndexEntry parse(String line) {
    String[] parts = line.split(TAB, -1);
    return new IndexEntry(
        parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], Boolean.parseBoolean(parts[6]));
  }

  String line() {
    return String.join(
        TAB,
        type,
        method,
        parameters,
        ruleClass,
        ruleMethod,
        descriptor,
        String.valueOf(whilePaused));
  }
}
