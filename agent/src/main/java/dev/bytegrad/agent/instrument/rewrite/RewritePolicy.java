package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.compiler.inline.NoSources;
import dev.bytegrad.agent.compiler.inline.Sources;
import dev.bytegrad.agent.compiler.lower.OpaqueCallees;
import dev.bytegrad.agent.diagnostics.Explainer;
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

  /** Why the class's methods are not to be fused, or null. */
  @Nullable String fusingObstacle();

  /** What tells the user how methods were compiled. */
  Explainer explainer();

  /** The classes whose small methods may be inlined into twins. */
  default Sources sources() {
    return new NoSources("the caller was compiled before its callees could be seen");
  }

  /** Is told the name of the class's source file. */
  default void noteSourceFile(String file) {}

  /** Why no method is to get recording code, or null. */
  default @Nullable String obstacle() {
    return null;
  }

  /** Whether the method has no room even for a prologue. */
  default boolean isUntouchable(String method) {
    return false;
  }

  /** Reports that a method cannot record, and returns the reason to give at its calls. */
  String failed(String method, String cause);
}
