package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.findings.Sites;
import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * One thread's decisions: which values each line's first ones read. Those show which inputs reach
 * that line. Keeping all would cost a loop of comparisons as much again.
 */
public abstract class DecisionLog {
  /** How many decisions of each line are kept. */
  protected static final int KEPT_OF_A_LINE = 1024;

  /** Lines share a count if their numbers differ by a multiple of this. */
  private static final int SLOTS = 1 << 11;

  /** An entry is two values, a site, and the slot of its line. */
  private static final int ENTRY = 4;

  private static final int FIRST_LENGTH = 32 * ENTRY;
  private static final int[] NONE = {};

  /** In place of a second value: the first was rounded. */
  private static final int ROUNDED = -1;

  /** The same if it became a key. */
  private static final int KEYED = -2;

  /** A value is kept as its place plus this, and a passive one as 0. */
  protected int origin = 1;

  private int[] counts = NONE;
  private int[] entries = NONE;
  private int size;

  /** Takes memory, or answers false. */
  protected abstract boolean reserve(long bytes);

  /** A place that will stand for a value as it is now, or a negative number if there is none. */
  protected int snapshot(int place) {
    return place;
  }

  /** The site with the user's line. */
  protected int locate(int site, boolean likelyToWarn) {
    return site;
  }

  /** The scope that the thread is in. */
  protected @Nullable DecisionScope scope() {
    return null;
  }

  /** Whether it has no decision. */
  public final boolean isEmpty() {
    return size == 0;
  }

  /** Whether a line has made all the decisions that are kept. */
  @ForceInline
  protected final boolean isFull(int site) {
    int[] all = counts;
    int slot = slotOf(site);
    return slot < all.length && all[slot] >= KEPT_OF_A_LINE;
  }

  /** Keeps a comparison of a line that is not full, if there is room. */
  @ForceInline
  protected final boolean tryKeep(int i, int j, int site, int slot) {
    int[] all = entries;
    int at = size;
    if (at + ENTRY > all.length) {
      return false;
    }
    all[at] = i;
    all[at + 1] = j;
    all[at + 2] = site;
    all[at + 3] = slot;
    size = at + ENTRY;
    counts[slot]++;
    return true;
  }

  @ForceInline
  protected static int slotOf(int site) {
    return (site >>> SiteRoles.BITS) & (SLOTS - 1);
  }

  /** Makes it ready for another recording. */
  protected final void forget() {
    if (size > SLOTS / 2) {
      Arrays.fill(counts, 0);
      size = 0;
    }
    for (int at = 0; at < size; at += ENTRY) {
      counts[entries[at + 3]] = 0;
    }
    size = 0;
  }

  /** What it holds. */
  public final long bytes() {
    return (long) Integer.BYTES * (counts.length + entries.length);
  }

  /** Adds any decision. */
  final void add(StepReading reading) {
    int line = Sites.unlocated(reading.site());
    int slot = slotOf(line);
    if (!isFull(line) && (size + ENTRY <= entries.length || grow())) {
      StepKind kind = reading.kind();
      int second = kind == StepKind.KEY ? KEYED : kind.rounds() ? ROUNDED : kept(reading.right());
      tryKeep(kept(reading.left()), second, reading.site(), slot);
    }
  }

  /** How many decisions there were. A full line is taken to have made one for each value. */
  final long total(int values) {
    for (int at = 0; size >= KEPT_OF_A_LINE * ENTRY && at < size; at += ENTRY) {
      if (counts[entries[at + 3]] >= KEPT_OF_A_LINE) {
        return Math.max(values, size / ENTRY);
      }
    }
    return size / ENTRY;
  }

  /** Shows each value that a kept decision has read. */
  final void forEach(DecidedValue.ValueVisitor visitor) {
    for (int at = 0; at < size; at += ENTRY) {
      int i = entries[at];
      int j = entries[at + 1];
      int site = entries[at + 2];
      boolean isCut = counts[entries[at + 3]] >= KEPT_OF_A_LINE;
      if (j < 0) {
        visitor.visit(i - origin, DecidedValue.ofStep(site, j == KEYED));
        continue;
      }
      if (i != 0) {
        visitor.visit(i - origin, DecidedValue.ofOperand(site, false, j != 0, isCut));
      }
      if (j != 0) {
        visitor.visit(j - origin, DecidedValue.ofOperand(site, true, i != 0, isCut));
      }
    }
  }

  private int kept(int place) {
    return place < 0 ? 0 : place + origin;
  }

  private boolean grow() {
    int length = Math.max(FIRST_LENGTH, 4 * entries.length);
    if (!reserve((long) Integer.BYTES * (length - entries.length + SLOTS - counts.length))) {
      return false;
    }
    counts = counts.length > 0 ? counts : new int[SLOTS];
    entries = Arrays.copyOf(entries, length);
    return true;
  }
}
