package dev.bytegrad.agent.rules;

import dev.bytegrad.internal.rules.StandIn;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.objectweb.asm.Type;

/** A user's stand-in, with the method that it has been matched to. */
public record UserRule(Method target, StandIn standIn) {
  /** The method's name and descriptor. */
  public String key() {
    return target.getName().concat(Type.getMethodDescriptor(target));
  }

  /** Whether the method is abstract. An override of any other has mathematics of its own. */
  public boolean isForImplementations() {
    return Modifier.isAbstract(target.getModifiers());
  }

  /** Whether a class has code that this rule is for. */
  public boolean concerns(Class<?> type) {
    Class<?> declarer = target.getDeclaringClass();
    return type == declarer || (isForImplementations() && declarer.isAssignableFrom(type));
  }

  @SuppressWarnings("ReferenceEquality")
  boolean replaces(UserRule other) {
    return other != this
        && other.target.equals(target)
        && other.standIn.receivers() == standIn.receivers();
  }
}
