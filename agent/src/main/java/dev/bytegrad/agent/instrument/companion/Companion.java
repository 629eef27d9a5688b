package dev.bytegrad.agent.instrument.companion;

import java.util.Map;

/**
 * A class with one twin, ready to be defined.
 *
 * @param fields the values of its static fields, by name
 */
public record Companion(String name, byte[] bytes, Map<String, Object> fields) {
  /** The static field that sends a twin that has gone out of date on to its successor. */
  public static final String REVOKED = "revoked";
}
