package dev.bytegrad.core.findings;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives the user's line to the sites that {@link CallerLines} left without one: it is the line that
 * asked for the derivative. A graph needs that now, since its warnings may be asked for anywhere.
 */
public final class PastLines {
  private final Map<Integer, Integer> located = new HashMap<>();
  private @Nullable ProgramStack stack;

  /** The site with the user's line, unless it can give no warning. */
  public int locate(int site) {
    if (SiteRoles.isIgnored(site) || Sites.isLocated(site)) {
      return site;
    }
    Integer found = located.get(site);
    if (found == null) {
      stack = stack != null ? stack : ProgramStack.walk();
      SourcePlace place = stack.placeOfPast(site);
      found = Sites.isLocated(site) ? site : Sites.located(site, place);
      located.put(site, found);
    }
    return found;
  }
}
