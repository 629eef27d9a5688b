package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.SiteRoles;
import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * For each value, the last decision that read it. A mark is that decision's site, with the value's
 * own role and side in the low bits, and the stamp of the recording in the high ones. The stamp
 * saves wiping the marks for each gradient.
 *
 * <p>All threads of a recording write here without a lock. Either of two racing marks will do.
 */
public final class DecisionMarks {
  /** Is shown each mark. */
  interface MarkVisitor {
    void visit(int place, int mark);
  }

  /** The role of a value that became a key. An ignored decision leaves no mark, so this is free. */
  static final int KEY = SiteRoles.IGNORED;

  /** The value was the second operand. */
  static final int RIGHT_SIDE = 4;

  /** The other operand was active too. */
  static final int CONTEST = 8;

  private static final int FIRST_STAMP = 1 << 25;
  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;

  private int[] @Nullable [] pages = {};
  private int stamp = FIRST_STAMP;
  private long bytes;

  /**
   * Marks the operands of a comparison, or answers false if a page is missing.
   *
   * @param left a place, which counts only if {@code i} is not 0
   */
  @ForceInline
  public boolean tryComparison(int left, int i, int right, int j, int site) {
    int line = SiteRoles.without(site);
    if (i != 0 && j != 0) {
      return tryMark(left, line | CONTEST | SiteRoles.left(site))
          && tryMark(right, line | CONTEST | RIGHT_SIDE | SiteRoles.right(site));
    }
    return i != 0
        ? SiteRoles.left(site) == SiteRoles.SELECTS || tryMark(left, line | SiteRoles.left(site))
        : SiteRoles.right(site) == SiteRoles.SELECTS
            || tryMark(right, line | SiteRoles.right(site));
  }

  /** What the pages take. */
  public long bytes() {
    return bytes;
  }

  void mark(StepReading reading, DecisionNotes.Witness witness) {
    int left = reading.left();
    int right = reading.right();
    int site = reading.site();
    if (left == right || !hasPage(left, witness) || !hasPage(right, witness)) {
      return;
    }
    if (reading.kind() == StepKind.COMPARISON) {
      tryComparison(left, left + 1, right, right + 1, site);
    } else if (reading.kind() == StepKind.KEY) {
      markUnlessMarked(left, SiteRoles.without(site) | KEY);
    } else if (SiteRoles.left(site) != SiteRoles.SELECTS) {
      tryMark(left, SiteRoles.without(site) | SiteRoles.SWITCHES);
    }
  }

  void clear() {
    stamp += FIRST_STAMP;
    if (stamp == 0) {
      stamp = FIRST_STAMP;
      for (int[] page : pages) {
        if (page != null) {
          Arrays.fill(page, 0);
        }
      }
    }
  }

  /** Shows the marks of the first so many places, without their stamp. */
  void forEach(int places, MarkVisitor visitor) {
    int[] @Nullable [] all = pages;
    for (int number = 0; number < all.length && number << PAGE_BITS < places; number++) {
      int[] page = all[number];
      int first = number << PAGE_BITS;
      for (int at = 0; page != null && at < Math.min(PAGE, places - first); at++) {
        if (isCurrent(page[at])) {
          visitor.visit(first + at, page[at] - stamp);
        }
      }
    }
  }

  /** Whether any recording has left a mark here. */
  boolean mayHaveAny() {
    return bytes > 0;
  }

  static int role(int mark) {
    return SiteRoles.left(mark);
  }

  private boolean isCurrent(int stamped) {
    return (stamped & -FIRST_STAMP) == stamp;
  }

  @ForceInline
  private boolean tryMark(int place, int mark) {
    int[] page = pageOf(place);
    if (page == null) {
      return false;
    }
    page[place & (PAGE - 1)] = stamp | (mark & (FIRST_STAMP - 1));
    return true;
  }

  private void markUnlessMarked(int place, int mark) {
    int[] page = pageOf(place);
    if (page != null && !isCurrent(page[place & (PAGE - 1)])) {
      tryMark(place, mark);
    }
  }

  @ForceInline
  private int @Nullable [] pageOf(int place) {
    int[] @Nullable [] all = pages;
    int number = place >>> PAGE_BITS;
    return number < all.length ? all[number] : null;
  }

  private boolean hasPage(int place, DecisionNotes.Witness witness) {
    if (place >= 0 && pageOf(place) == null && witness.reserve((long) Integer.BYTES * PAGE)) {
      addPage(place >>> PAGE_BITS);
    }
    return place < 0 || pageOf(place) != null;
  }

  private synchronized void addPage(int number) {
    int[] @Nullable [] all = number < pages.length ? pages : Arrays.copyOf(pages, 2 * number + 1);
    if (all[number] == null) {
      all[number] = new int[PAGE];
      bytes += (long) Integer.BYTES * PAGE;
    }
    pages = all;
  }
}
