package dev.bytegrad.core.findings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Numbers source lines, so that rewritten code and tapes can name one with an {@code int}. The low
 * bits of a site are its {@link SiteRoles}.
 */
public final class Sites {
  /** The site of code that is not the user's, such as the JDK: the stack says who called it. */
  public static final int CALLER = 0;

  private static final Map<String, Integer> NUMBERS = new HashMap<>();
  private static volatile Site[] table = {
    new Site(CALLER, new SourceLine("Unknown Source", ""), null)
  };

  /**
   * The site of the smoothed steps after a graph's first. There may be millions, and a walk of the
   * stack for each is too slow.
   */
  public static final int STEP = number("Derivatives.step");

  /** The site of a root whose line no message will need. */
  public static final int ROOT = number("Derivatives.root");

  private Sites() {}

  /** The number of a location that a message can name as it is. */
  public static int number(String location) {
    SourceLine line = new SourceLine(location, "");
    return register(location, line, new SourcePlace(line, null));
  }

  /** The number of a line of a class, which may be a library's. */
  public static int number(String location, String className) {
    return register(location + " " + className, new SourceLine(location, className), null);
  }

  /** The same line with the same roles, as it was reached from a place. */
  public static int located(int site, SourcePlace place) {
    SourceLine line = isCaller(site) ? place.user() : at(site).line;
    String key = SiteRoles.without(site) + " " + place.user().className() + " " + place;
    int number = register(key, line, place);
    at(number).unlocated = SiteRoles.without(site);
    return SiteRoles.copied(number, site);
  }

  /** The site that {@link #located} was given, without its roles. */
  public static int unlocated(int site) {
    return at(site).unlocated;
  }

  /** Whether a site is {@link #CALLER}, with any roles. */
  @ForceInline
  public static boolean isCaller(int site) {
    return SiteRoles.without(site) == CALLER;
  }

  /** Whether the user's line is known for a site. */
  public static boolean isLocated(int site) {
    return at(site).place != null;
  }

  /** The location that a number stands for. */
  public static String name(int site) {
    return at(site).line.name();
  }

  static Site at(int site) {
    return table[site >>> SiteRoles.BITS];
  }

  private static synchronized int register(
      String key, SourceLine line, @Nullable SourcePlace place) {
    Integer number = NUMBERS.get(key);
    if (number == null) {
      number = NUMBERS.size() + 1;
      Site[] sites = number < table.length ? table : Arrays.copyOf(table, 2 * number);
      sites[number] = new Site(number << SiteRoles.BITS, line, place);
      table = sites;
      NUMBERS.put(key, number);
    }
    return number << SiteRoles.BITS;
  }
}
