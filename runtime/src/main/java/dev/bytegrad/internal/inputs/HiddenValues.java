package dev.bytegrad.internal.inputs;

import dev.bytegrad.internal.rules.kit.Attachments;

/**
 * The objects whose active values a rule keeps beside them, where a search of their fields would
 * miss them.
 */
public final class HiddenValues {
  private static final Attachments<Runnable> REVEALERS = new Attachments<>();

  private HiddenValues() {}

  /**
   * Notes such an object, until the recordings of a handle have closed.
   *
   * @param revealer puts the handles into the object's arrays of doubles, or warns that it cannot
   */
  public static void put(Object holder, Runnable revealer, double handle) {
    REVEALERS.put(holder, revealer, handle);
  }

  static void reveal(Object holder) {
    Runnable revealer = REVEALERS.get(holder);
    if (revealer != null) {
      revealer.run();
    }
  }
}
