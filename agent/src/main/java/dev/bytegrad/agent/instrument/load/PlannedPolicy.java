package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.compiler.inline.NoSources;
import dev.bytegrad.agent.compiler.inline.Sources;
import dev.bytegrad.agent.diagnostics.Explainer;
import dev.bytegrad.agent.instrument.jdk.MathBridge;
import dev.bytegrad.agent.instrument.rewrite.RewritePolicy;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.core.hooks.reflect.SourceFiles;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Tells the rewriter what one class's plan asks for. */
final class PlannedPolicy implements RewritePolicy {
  static final String INITIALISER = "<clinit>()V";

  private final AgentParts agent;
  private final ClassPlan plan;
  private final @Nullable ClassLoader loader;
  private final String name;
  private final @Nullable Sources sources;
  private final boolean initialisers;
  private final boolean retransforming;

  PlannedPolicy(
      AgentParts agent,
      ClassPlan plan,
      @Nullable ClassLoader loader,
      String name,
      boolean retransforming,
      @Nullable Sources sources) {
    this.retransforming = retransforming;
    this.agent = agent;
    this.plan = plan;
    this.loader = loader;
    this.name = name;
    this.sources = sources;
    initialisers = agent.progress.rewritesJdk() || agent.eager;
  }

  @Override
  public boolean isJdk() {
    return JdkClasses.defines(loader);
  }

  @Override
  public boolean hasTwin(String method) {
    return plan.twins.contains(method);
  }

  /**
   * Two kinds of method never get a stub. A static initialiser cannot call itself again, and a stub
   * in the JDK might be called by the very code that compiles it.
   */
  @Override
  public boolean isWanted(String method) {
    return method.equals(INITIALISER)
        ? initialisers
        : isJdk() || agent.eager || plan.isWanted(method) || wouldRepeatAdvice(method);
  }

  /** Whether every method that needs rewriting gets a stub for now. */
  boolean wantsNone(ClassScan scan) {
    for (String method : scan.sensitive) {
      if (isWanted(method)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a stub would run another agent's advice twice. A stub that has no twin calls its own
   * method again, with whatever that agent has added.
   */
  private boolean wouldRepeatAdvice(String method) {
    return plan.isChangedByOthers() && !hasTwin(method) && agent.progress.isDone();
  }

  @Override
  public void noteSourceFile(String file) {
    if (agent.core.isComplete() && retransforming) {
      SourceFiles.remember(name.replace('/', '.'), file);
    }
  }

  @Override
  public @Nullable String fusingObstacle() {
    return isJdk() ? "it is the JDK's code" : plan.fusingObstacle();
  }

  @Override
  public Explainer explainer() {
    return agent.explainer;
  }

  @Override
  public Sources sources() {
    if (sources != null) {
      return sources;
    }
    return plan.isChangedByOthers()
        ? new NoSources(
            "the caller was compiled while a debugger or another agent changed its class")
        : RewritePolicy.super.sources();
  }

  @Override
  public @Nullable String obstacle() {
    return plan.obstacle();
  }

  @Override
  public boolean isUntouchable(String method) {
    return plan.isOversized(method);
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
    // Only the compilation of a stub loads the callees first, and so knows which are native.
    boolean unseen =
        (plan.isCompiledAtLoad() || plan.isChangedByOthers())
            && !JdkClasses.owns(owner)
            && !owner.equals(name)
            && !agent.own.contains(owner);
    return unseen || agent.unrecordable.maybeOpaque(owner, callee, descriptor, virtual);
  }
}
