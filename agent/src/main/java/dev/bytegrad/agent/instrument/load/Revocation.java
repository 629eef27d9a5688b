package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.instrument.companion.Companion;
import dev.bytegrad.core.companion.CompanionDefiner;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The switch that retires a twin, once a class that it has copied code from is changed, or a callee
 * gets a rule.
 */
final class Revocation {
  private @Nullable WeakReference<Class<?>> companion;
  private boolean revoked;

  synchronized void attach(Class<?> defined) {
    companion = new WeakReference<>(defined);
    if (revoked) {
      revoke();
    }
  }

  synchronized void revoke() {
    revoked = true;
    Class<?> defined = companion == null ? null : companion.get();
    if (defined != null) {
      CompanionDefiner.raise(defined, Companion.REVOKED);
    }
  }
}
