package dev.bytegrad.core.findings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers source lines, so that rewritten code and tapes can name one with an {@code int}. */
public final class Sites {
  /** The site of code that is not the user's, such as the JDK: the stack says who called it. */
  public static final int CALLER = 0;

  private static final List<String> NAMES = new ArrayList<>(List.of("Unknown Source"));
  private static final Map<String, Integer> NUMBERS = new HashMap<>();

  /**
   * The site of the smoothed steps after a graph's first. There may be millions, and a walk of the
   * stack for each is too slow.
   */
  public static final int STEP = number("Derivatives.step");

  /** The site of a root whose line no message will need. */
  public static final int ROOT = number("Derivatives.root");

  private Sites() {}

  /** The number of a location such as {@code Pricer.java:42}. */
  public static synchronized int number(String location) {
    Integer number = NUMBERS.get(location);
    if (number == null) {
      number = NAMES.size();
      NAMES.add(location);
      NUMBERS.put(location, number);
    }
    return number;
  }

  /** The location that a number stands for. */
  public static synchronized String name(int site) {
    return NAMES.get(site);
  }
}
