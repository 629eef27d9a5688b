package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.compiler.lower.OpaqueCallees;
import dev.bytegrad.agent.diagnostics.Explainer;
import dev.bytegrad.agent.instrument.jdk.BridgeNames;
import org.jspecify.annotations.Nullable;

/** What to do with each method of one class. Methods are given as name and descriptor. */
public interface RewritePolicy extends OpaqueCallees, BridgeNames {
  /** Whether the class is the JDK's. */
  boolean isJdk();

  /** Whether the method gets its recording code in place, now. */
  boolean isWanted(String method);

  /** Why the class's methods are not to be fused, or null. */
  @Nullable String fusingObstacle();

  /** What tells the user how methods were compiled. */
  Explainer explainer();

  /** Whether the method has no room even for a prologue. */
  default boolean isUntouchable(String method) {
    return false;
  }

  /** Reports that a method cannot record, and returns the reason to give at its calls. */
  String failed(String method, String cause);

  /** Whether any call has been found to be {@linkplain #maybeOpaque maybe opaque}. */
  default boolean checksCalls() {
    return false;
  }
}
