package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.compiler.inline.Sources;
import dev.bytegrad.agent.compiler.lower.OpaqueCallees;
import dev.bytegrad.agent.instrument.jdk.BridgeNames;
import org.jspecify.annotations.Nullable;

/** What to do with each method of one class. Methods are given as name and descriptor. */
public interface RewritePolicy extends OpaqueCallees, BridgeNames {
  /** Whether the class is the JDK's. */
  boolean isJdk();

  /** Whether the method has a twin. Retransformation can neither add one nor take one away. */
  boolean hasTwin(String method);

  /** Whether the method gets its recording code now, and not a stub. */
  boolean isWanted(String method);

  /** Whether fused code is to be tried first. */
  boolean mayFuse();

  /** Whether a fault of the fusing compiler is to show, and not be made up for. */
  boolean mustFuse();

  /** The classes whose small methods may be inlined, or null for none. */
  default @Nullable Sources sources() {
    return null;
  }

  /** Is told the name of the class's source file. */
  default void comesFrom(String file) {}

  /** Why no method is to get recording code, or null. */
  @Nullable String obstacle();

  /** Whether the method has no room even for a prologue. */
  boolean isUntouchable(String method);

  /** Reports that a method cannot record, and returns the reason to give at its calls. */
  String failed(String method, String cause);
}
