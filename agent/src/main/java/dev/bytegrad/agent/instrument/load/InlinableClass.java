package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.core.hooks.reflect.ConstantPools;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A class's code as the inliner may copy it, for as long as nobody else has changed the class. */
final class InlinableClass {
  private static final int LARGEST = 24 << 10;
  private static final int POOL_COUNT = 8;

  private byte @Nullable [] bytes;
  private int constants;
  private boolean changed;
  private boolean seen;
  private final List<Revocation> copies = new ArrayList<>();

  /**
   * Keeps a class file as the agent got it, which is not always what its loader has. Only the first
   * counts: a loader that defines a name twice has the second rejected.
   */
  synchronized void keep(ClassScan scan) {
    if (seen) {
      return;
    }
    seen = true;
    for (String method : scan.sensitive) {
      if (scan.bytes.length <= LARGEST && method.startsWith("<init>(") && method.contains("D)")) {
        bytes = scan.bytes;
      }
    }
  }

  /** Notes the class file that the agent passed on as the class loaded. */
  synchronized void notePassedOn(byte[] file) {
    constants = (file[POOL_COUNT] & 0xFF) << 8 | (file[POOL_COUNT + 1] & 0xFF);
  }

  /**
   * Checks whether an agent that runs after this one changed the class as it loaded, since a copy
   * of its code would lack that agent's advice. The only sign is the length of the constant pool,
   * which is reliable only before the first retransformation.
   */
  synchronized void checkForLaterAgents(Class<?> type, @Nullable ConstantPools pools) {
    try {
      if (constants != 0 && (pools == null || pools.constants(type) != constants)) {
        noteChanged();
      }
    } catch (ReflectiveOperationException e) {
      noteChanged();
    }
    constants = 0;
  }

  /** Notes that someone else has changed the class, perhaps after the agent saw it. */
  synchronized void noteChanged() {
    changed = true;
    bytes = null;
    revokeCopies();
  }

  /** Retires the twins that have copied from the class so far. */
  synchronized void revokeCopies() {
    for (Revocation copy : copies) {
      copy.revoke();
    }
    copies.clear();
  }

  /** Notes a twin that must be retired when the class changes. */
  synchronized void noteCopied(Revocation copy) {
    if (changed) {
      copy.revoke();
    } else {
      copies.add(copy);
    }
  }

  synchronized byte @Nullable [] bytes(byte @Nullable [] current) {
    return changed ? null : current != null ? current : bytes;
  }

  synchronized boolean isChanged() {
    return changed;
  }
}
