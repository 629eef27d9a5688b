package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.core.Gate;
import dev.bytegrad.core.JitSwitch;
import dev.bytegrad.core.hooks.StoreHooks;
import dev.bytegrad.core.hooks.reflect.ConstantPools;
import org.jspecify.annotations.Nullable;

/** The work that is put off until the first recording, so that other programs never pay for it. */
final class FirstRecordingSetup implements Runnable {
  private final AgentParts agent;
  private final Transformer transformer;
  private volatile boolean hasEarlyReferences;
  private volatile @Nullable String failure = SelfTest.ofHardware();

  FirstRecordingSetup(AgentParts agent, Transformer transformer) {
    this.agent = agent;
    this.transformer = transformer;
  }

  /** Notes that code has run before the agent saw it, and may have made method references. */
  void expectEarlyReferences() {
    hasEarlyReferences = true;
  }

  /** Why recording cannot work, or null if nothing is known to be wrong. */
  @Nullable String failure() {
    return failure;
  }

  @Override
  public synchronized void run() {
    if (agent.progress.isDone() || failure != null) {
      return;
    }
    try {
      setUp();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      failure = SelfTest.failed(Faults.describe(e));
    }
    if (failure == null) {
      agent.progress.finish();
    }
  }

  private void setUp() throws ReflectiveOperationException {
    agent.core.complete();
    for (String name : ConstantPools.PACKAGES) {
      BootCore.export(agent.instrumentation, name, Gate.class.getModule());
    }
    ConstantPools pools = new ConstantPools();
    agent.progress.usePools(pools);
    // First calls link and initialise, which a full heap would not allow.
    Gate.agent().sizeOf(this);
    StoreHooks.field(this, 0);
    JitSwitch.set(true);
    failure = SelfTest.ofRecording();
    agent.bridges.of(Math.class);
    agent.progress.startRewritingJdk();
    new Retransformer(agent).rewriteJdk();
    if (hasEarlyReferences) {
      new EarlyReferenceRepair(agent, transformer, pools).repair();
    }
    startRules();
  }

  private void startRules() throws IllegalAccessException {
    RuleInstallation rules = new RuleInstallation(agent);
    agent.progress.useRules(rules);
    try {
      rules.start();
    } catch (IllegalArgumentException e) {
      failure = e.getMessage();
    }
  }
}
