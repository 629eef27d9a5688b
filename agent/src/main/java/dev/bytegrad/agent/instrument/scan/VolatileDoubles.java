package dev.bytegrad.agent.instrument.scan;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The volatile double fields of the classes that have been scanned. Such a field is how a value
 * reaches a thread at any moment, even just after a prologue has found the gate closed.
 */
public final class VolatileDoubles {
  private static final Set<String> FIELDS = ConcurrentHashMap.newKeySet();

  private VolatileDoubles() {}

  /** Whether a field is known to be one, given the internal name of its class. */
  public static boolean include(String owner, String name) {
    return FIELDS.contains(key(owner, name));
  }

  static boolean exist() {
    return !FIELDS.isEmpty();
  }

  static void add(String owner, String name) {
    FIELDS.add(key(owner, name));
  }

  private static String key(String owner, String name) {
    return owner.concat(".").concat(name);
  }
}
