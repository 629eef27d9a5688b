package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.core.hooks.reflect.ConstantPools;
import org.jspecify.annotations.Nullable;

/** How far the {@link FirstRecordingSetup} has come. Until it starts, the JDK stays as it is. */
final class SetupProgress {
  private volatile @Nullable ConstantPools pools;
  private volatile @Nullable RuleInstallation rules;
  private volatile boolean rewritesJdk;
  private volatile boolean done;
  private volatile boolean mayHaveMissed;

  /** The reader of loaded classes' constants, or null before the setup. */
  @Nullable ConstantPools pools() {
    return pools;
  }

  void usePools(ConstantPools reader) {
    pools = reader;
  }

  /** The rules, or null before the setup has come to them. */
  @Nullable RuleInstallation rules() {
    return rules;
  }

  void useRules(RuleInstallation installation) {
    rules = installation;
  }

  /** Whether the JDK's classes, and static initialisers, get recording code as they load. */
  boolean rewritesJdk() {
    return rewritesJdk;
  }

  void startRewritingJdk() {
    rewritesJdk = true;
  }

  /** Whether the setup has succeeded. */
  boolean isDone() {
    return done;
  }

  void finish() {
    done = true;
  }

  /** Notes that a transformer has done work, and so may have loaded classes that it never saw. */
  void noteTransformation() {
    mayHaveMissed = true;
  }

  /** Whether that has happened since this was last asked. */
  boolean takeMayHaveMissed() {
    boolean answer = mayHaveMissed;
    if (answer) {
      mayHaveMissed = false;
    }
    return answer;
  }
}
