package dev.bytegrad.core.escape;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.findings.Messages;
import dev.bytegrad.core.findings.ProgramStack;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.heap.ReachableObjects;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The active values that left the type double in one recording, and the check that none comes back
 * without its derivative.
 *
 * <p>Programs compute with bits, floats and decimals, so anything that comes back from those is
 * refused. Text is mostly logged, so parsed text is refused if it matches a value that left, and
 * gets a warning if not. A thread that has not touched a handle may be a worker or a bystander, so
 * it causes a refusal only with a value that cannot be a coincidence.
 */
public final class Exits {
  private static final int MOST_WALKS = 32;
  private static final List<Exits> LIVE = new CopyOnWriteArrayList<>();

  /**
   * A bit for each representation that some live recording must check. It is not volatile, since
   * every conversion from float reads it.
   */
  private static int watched;

  private final Findings findings;
  private final Map<Representation, Exit> latest = new EnumMap<>(Representation.class);
  private final ExitIndex index = new ExitIndex();
  private volatile int concerns;
  private @Nullable Exit unlisted;
  private @Nullable Exit parsed;
  private boolean warned;
  private boolean cached;
  private int walks;

  public Exits(Findings findings) {
    this.findings = findings;
    LIVE.add(this);
  }

  /** Whether a double that is made from this form could stem from a live recording's exit. */
  public static boolean mustCheck(Representation entry) {
    return (watched & entry.bit) != 0;
  }

  /** The exits of every live recording that has any. */
  public static Iterable<Exits> live() {
    return LIVE;
  }

  /** Notes that the real value of an active one has left, rounded to {@code unit} if not 0. */
  public synchronized void leave(Representation form, double handle, double value, double unit) {
    Exit last = latest.get(form);
    boolean walk = last == null || walks++ < MOST_WALKS;
    SourcePlace place = walk || last == null ? SourcePlace.here() : last.place();
    add(new Exit(form, Double.doubleToRawLongBits(handle), value, unit, place));
  }

  public void close() {
    concerns = 0;
    try {
      LIVE.remove(this);
      publish();
    } catch (OutOfMemoryError e) {
      // It stays listed, and concerns nobody.
    }
  }

  /**
   * Checks a number that the calling thread has made from another representation.
   *
   * @param member whether that thread is known to work for this recording
   */
  public void checkReentry(Representation entry, double value, boolean member) {
    if ((concerns & entry.bit) != 0) {
      check(entry, value, member);
    }
  }

  private void add(Exit exit) {
    if (latest.put(exit.form(), exit) == null) {
      concerns = concerns | exit.form().entries();
      publish();
    }
    if (!index.add(exit)) {
      unlisted = exit;
    }
  }

  private static synchronized void publish() {
    int forms = 0;
    for (Exits exits : LIVE) {
      forms |= exits.concerns;
    }
    watched = forms;
  }

  private synchronized void check(Representation entry, double value, boolean member) {
    if (findings.refusal() != null) {
      return;
    }
    Exit match = index.match(entry, value);
    Exit source = match != null ? match : exitThatCouldBecome(entry);
    if (source == null) {
      warnOfUnmatchedText(entry, member);
    } else if (match != null && (entry == Representation.INTEGER || DecimalDigits.areMany(value))) {
      returned(source, entry, value);
    } else if ((member || !warned) && !ProgramStack.isMakingConstant()) {
      if (member) {
        returned(source, entry, value);
      } else {
        warn(Concerns.madeByAnotherThread(source.form().noun, source.place()));
      }
    }
  }

  /** Whether a text holds the digits of a value that has left. */
  public synchronized boolean isWrittenIn(String text) {
    return latest.containsKey(Representation.TEXT) && index.ofKey(text) != null;
  }

  /** Warns if a key that was made of an active value has found the entry of another. */
  public synchronized void checkKey(Object key, Object entry) {
    Exit source = cached ? null : index.ofKey(key);
    if (source != null
        && (entry instanceof Number || ReachableObjects.holdsDouble(entry))
        && (index.isShared(source) || !ReachableObjects.holdsHandle(entry))) {
      cached = true;
      findings.warn(SourcePlace.here(), Concerns.cached(source.form().noun, source.place()));
    }
  }

  private @Nullable Exit exitThatCouldBecome(Representation entry) {
    for (Exit exit : latest.values()) {
      if (exit.form().canBecome(entry)) {
        return exit;
      }
    }
    return entry.isText() ? unlisted : null;
  }

  /**
   * Refuses a value that has come back. Text that became a BigDecimal is no double yet, so it is
   * noted as a new exit instead.
   */
  private void returned(Exit source, Representation entry, double value) {
    if (entry == Representation.DECIMAL_TEXT) {
      add(new Exit(Representation.DECIMAL, source.handle(), value, 0, source.place()));
    } else {
      findings.refuse(Messages.reentry(source.form().noun, source.place(), SourcePlace.here()));
    }
  }

  /** Warns of a number from text that matches nothing: the program may have edited the text. */
  private void warnOfUnmatchedText(Representation entry, boolean member) {
    Exit text =
        entry == Representation.DECIMAL
            ? parsed
            : entry.isText() ? latest.get(Representation.TEXT) : null;
    if (text == null || !member || warned) {
      return;
    }
    if (entry == Representation.DECIMAL_TEXT) {
      parsed = parsed != null || ProgramStack.isMakingConstant() ? parsed : text;
    } else if (!ProgramStack.isMakingConstant()) {
      warn(Concerns.parsed(text.place()));
    }
  }

  private void warn(Concern concern) {
    warned = true;
    findings.warn(SourcePlace.here(), concern);
  }
}
