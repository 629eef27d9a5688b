package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.diagnostics.Explainer;
import dev.bytegrad.agent.instrument.jdk.MathBridge;
import dev.bytegrad.agent.instrument.rewrite.ClassRewriter;
import dev.bytegrad.agent.instrument.rewrite.RewritePolicy;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** What the running agent tells the rewriter and the compiler of one class. */
final class ClassPolicy implements RewritePolicy {
  private final AgentParts agent;
  private final @Nullable ClassLoader loader;
  private final String name;
  private final Set<String> inPlace = new HashSet<>();
  private final Set<String> oversized = new HashSet<>();
  private boolean checksCalls;

  ClassPolicy(AgentParts agent, @Nullable ClassLoader loader, String name) {
    this.agent = agent;
    this.loader = loader;
    this.name = name;
  }

  /** Has a method get its recording code in place. */
  void want(String method) {
    agent.core.complete();
    inPlace.add(method);
  }

  boolean wantsAny() {
    return !inPlace.isEmpty();
  }

  /** Notes that a method has no room for more code. Answers false if that was known already. */
  boolean overflowed(String method) {
    failed(method, ClassRewriter.TOO_LARGE);
    return oversized.add(method);
  }

  @Override
  public boolean isJdk() {
    return JdkClasses.defines(loader);
  }

  @Override
  public boolean isWanted(String method) {
    return inPlace.contains(method);
  }

  @Override
  public @Nullable String fusingObstacle() {
    return isJdk() ? "it is the JDK's code" : null;
  }

  @Override
  public Explainer explainer() {
    return agent.explainer;
  }

  @Override
  public boolean isUntouchable(String method) {
    return oversized.contains(method);
  }

  @Override
  public String failed(String method, String cause) {
    return agent.unrecordable.failed(loader, name, method, cause);
  }

  @Override
  public String bridge(String owner) {
    return Type.getInternalName(agent.bridges.of(MathBridge.original(owner)));
  }

  @Override
  public boolean maybeOpaque(String owner, String callee, String descriptor, boolean virtual) {
    boolean opaque = agent.unrecordable.maybeOpaque(owner, callee, descriptor, virtual);
    checksCalls |= opaque;
    return opaque;
  }

  @Override
  public boolean isRuledAtCalls(String callee, String descriptor) {
    return agent.ruledNames.isRuledAtCalls(callee.concat(descriptor));
  }

  @Override
  public boolean checksCalls() {
    return checksCalls;
  }
}
