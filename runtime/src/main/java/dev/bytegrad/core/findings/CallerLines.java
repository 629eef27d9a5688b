package dev.bytegrad.core.findings;

import java.util.HashMap;
import java.util.Map;

/**
 * Finds the user's line behind the sites of libraries and the JDK, in one recording.
 *
 * <p>That takes a walk of the stack while the site runs, and so before anyone knows whether it will
 * warn. A walk takes microseconds. So only a site's first visits get one, and then ever fewer; and
 * a site that never warns stops getting any. A warning without one names the line that asked for
 * the derivative.
 */
public final class CallerLines {
  private static final int FIRST_VISITS = 4;

  /** All of the JDK is one site. */
  private static final int FIRST_VISITS_OF_THE_JDK = 100;

  private static final int MOST_FRUITLESS_WALKS = 256;

  private static final class SiteVisits {
    int count;

    /** What every walk so far has found, or the site itself if they disagree. */
    int agreed;
  }

  private final Map<Integer, SiteVisits> visits = new HashMap<>();
  private boolean hasVisits;

  /**
   * The running site with the user's line, if that is worth finding.
   *
   * @param likely whether a warning is likely, whatever this site did in earlier recordings
   */
  public int locate(int site, boolean likely) {
    return Sites.isLocated(site) ? site : SiteRoles.copied(visit(site, likely), site);
  }

  /** Forgets the visits. */
  public void clear() {
    if (hasVisits) {
      synchronized (this) {
        hasVisits = false;
        visits.clear();
      }
    }
  }

  private synchronized int visit(int withRoles, boolean likely) {
    int site = SiteRoles.without(withRoles);
    SiteVisits earlier = visits.get(site);
    if (earlier == null) {
      earlier = new SiteVisits();
      earlier.agreed = site;
      visits.put(site, earlier);
      hasVisits = true;
    }
    int count = ++earlier.count;
    int first = Sites.isCaller(site) ? FIRST_VISITS_OF_THE_JDK : FIRST_VISITS;
    if ((count > first && Integer.bitCount(count) > 1) || !(likely || mayWalk(Sites.at(site)))) {
      return earlier.agreed;
    }
    SourcePlace place = SourcePlace.of(site);
    int found = Sites.isLocated(site) ? site : Sites.located(site, place);
    earlier.agreed = count == 1 || earlier.agreed == found ? found : site;
    return found;
  }

  private static boolean mayWalk(Site site) {
    site.fruitlessWalks = Math.min(site.fruitlessWalks, MOST_FRUITLESS_WALKS) + 1;
    return site.fruitlessWalks <= MOST_FRUITLESS_WALKS;
  }
}
