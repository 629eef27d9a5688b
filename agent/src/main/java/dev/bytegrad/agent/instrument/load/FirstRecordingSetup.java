package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.core.Gate;
import dev.bytegrad.core.hooks.reflect.ConstantPools;
import org.jspecify.annotations.Nullable;

/** The work that is put off until the first recording, so that other programs never pay for it. */
final class FirstRecordingSetup implements Runnable {
  private final AgentParts agent;
  private final Transformer transformer;
  private final boolean late;
  private volatile @Nullable String failure = SelfTest.ofHardware();

  /** The setup of an agent that was attached to a running program, if {@code late}. */
  FirstRecordingSetup(AgentParts agent, Transformer transformer, boolean late) {
    this.agent = agent;
    this.transformer = transformer;
    this.late = late;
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
    failure = SelfTest.ofRecording();
    agent.bridges.of(Math.class);
    agent.progress.startRewritingJdk();
    new Retransformer(agent).rewriteJdk();
    if (late) {
      new EarlyReferenceRepair(agent, transformer, pools).repair();
    }
  }
}
