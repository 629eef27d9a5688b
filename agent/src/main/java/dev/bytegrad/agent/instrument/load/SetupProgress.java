package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.core.hooks.reflect.ConstantPools;
import org.jspecify.annotations.Nullable;

/** How far the {@link FirstRecordingSetup} has come. Until it starts, the JDK stays as it is. */
final class SetupProgress {
  private volatile @Nullable ConstantPools pools;
  private volatile boolean rewritesJdk;
  private volatile boolean done;

  /** The reader of loaded classes' constants, or null before the setup. */
  @Nullable ConstantPools pools() {
    return pools;
  }

  void usePools(ConstantPools reader) {
    pools = reader;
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
}
