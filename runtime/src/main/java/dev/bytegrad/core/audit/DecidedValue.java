package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.SiteRoles;

/**
 * How a decision read one value.
 *
 * @param site without its roles
 * @param role the value's own, or {@link #KEY}
 * @param isContest whether it was compared with another active value
 * @param isCut whether its line made more decisions than are kept
 */
record DecidedValue(int site, int role, boolean isSecond, boolean isContest, boolean isCut) {
  /** The role of a value that became text, bits or a hash. No ignored decision is logged. */
  static final int KEY = SiteRoles.IGNORED;

  /** Is shown values by their places. */
  interface ValueVisitor {
    void visit(int place, DecidedValue value);
  }

  static DecidedValue ofOperand(int site, boolean isSecond, boolean isContest, boolean isCut) {
    int role = isSecond ? SiteRoles.right(site) : SiteRoles.left(site);
    return new DecidedValue(SiteRoles.without(site), role, isSecond, isContest, isCut);
  }

  /** A rounding is a switch, unless its remainder is kept. */
  static DecidedValue ofStep(int site, boolean isKey) {
    int role = SiteRoles.left(site) == SiteRoles.SELECTS ? SiteRoles.SELECTS : SiteRoles.SWITCHES;
    return new DecidedValue(SiteRoles.without(site), isKey ? KEY : role, false, false, false);
  }

  /** A number for its line and side. */
  int side() {
    return 2 * (site >>> SiteRoles.BITS) + (isSecond ? 1 : 0);
  }
}
