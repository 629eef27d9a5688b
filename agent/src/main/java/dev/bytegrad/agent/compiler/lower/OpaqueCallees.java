package dev.bytegrad.agent.compiler.lower;

/** What is known, when a method is compiled, of the code that it calls. */
public interface OpaqueCallees {
  /** Whether a call might reach code that cannot record, and so must be checked as it is made. */
  boolean maybeOpaque(String owner, String name, String descriptor, boolean virtual);

  /** Whether such a callee may have a rule, which the caller must then apply. */
  default boolean isRuledAtCalls(String name, String descriptor) {
    return false;
  }
}
