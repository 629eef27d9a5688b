package dev.bytegrad.agent.compiler.inline;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** The classes whose code may be copied into one class's twins. */
public interface Sources {
  /** A loaded class of the same module, as the agent was given it; null if it may not be copied. */
  @Nullable Source find(String name);

  /** Why {@link #find} has answered null for a class. */
  String obstacle(String name);

  /** Notes that code of this class has been copied, so that it must not change unnoticed. */
  void used(Source source);

  /** Whether a call leads to a rule, which a copy of the method's code would miss. */
  default boolean hasRule(Source source, MethodInsnNode call) {
    return false;
  }
}
