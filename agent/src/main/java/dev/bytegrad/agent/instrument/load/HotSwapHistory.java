package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.core.ClassState;
import org.jspecify.annotations.Nullable;

/**
 * The code that a debugger or another agent last gave one class. Before JDK 20 a retransformation
 * starts from the bytes that first loaded, so one of bytegrad's would undo a hot swap.
 */
final class HotSwapHistory {
  private byte @Nullable [] accepted;
  private byte @Nullable [] offered;
  private int countAtOffer;

  /** Notes bytes that someone else is installing. The JVM may yet reject them. */
  synchronized void offer(Class<?> type, byte[] bytes) {
    settle(type);
    offered = bytes.clone();
    countAtOffer = ClassState.redefinitions(type);
  }

  /** The bytes that the class now stems from, given those that the JVM has handed over. */
  synchronized byte[] current(Class<?> type, byte[] given) {
    settle(type);
    return accepted != null ? accepted : given;
  }

  private void settle(Class<?> type) {
    if (offered != null && ClassState.redefinitions(type) != countAtOffer) {
      accepted = offered;
    }
    offered = null;
  }
}
