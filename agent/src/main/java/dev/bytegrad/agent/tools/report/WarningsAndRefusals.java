package dev.bytegrad.agent.tools.report;

import dev.bytegrad.Warning;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A method's warnings and refusals, counted by source line and message. */
final class WarningsAndRefusals {
  /** A refusal has no location of its own, but its message names the user's line first. */
  private static final Pattern LINE = Pattern.compile("(?<![^\\s(])[^\\s(:]++:\\d++");

  private static final String NO_LINE = "No source line";
  private static final int LONGEST_MESSAGE = 2000;

  record Remark(boolean refusal, String location, String message) {}

  /** How often a remark was made. */
  static final class Tally {
    final Remark remark;
    final long firstCall;
    long calls;

    private Tally(Remark remark, long firstCall) {
      this.remark = remark;
      this.firstCall = firstCall;
    }
  }

  /** Remarks for which there was no room. */
  long leftOut;

  private final int room;
  private final Map<Remark, Tally> refusals = new HashMap<>();
  private final Map<Remark, Tally> warnings = new HashMap<>();

  WarningsAndRefusals(int room) {
    this.room = room;
  }

  void add(MeasuredCall call) {
    String refusal = call.outcome().refused();
    if (refusal != null) {
      Matcher line = LINE.matcher(refusal);
      count(refusals, remark(true, line.find() ? line.group() : "", refusal), call);
    }
    for (Warning warning : new LinkedHashSet<>(call.outcome().warnings())) {
      count(warnings, remark(false, warning.location(), warning.message()), call);
    }
  }

  /** By line: those with refusals first, then the most frequent. */
  Map<String, List<Tally>> byLine() {
    List<Tally> all = new ArrayList<>(refusals.values());
    all.addAll(warnings.values());
    all.sort(
        Comparator.<Tally, Boolean>comparing(tally -> !tally.remark.refusal)
            .thenComparingLong(tally -> -tally.calls)
            .thenComparing(tally -> tally.remark.location)
            .thenComparing(tally -> tally.remark.message));
    Map<String, List<Tally>> lines = new LinkedHashMap<>();
    all.forEach(
        tally -> lines.computeIfAbsent(tally.remark.location, k -> new ArrayList<>()).add(tally));
    return lines;
  }

  private static Remark remark(boolean refusal, String location, String message) {
    String shown =
        message.length() > LONGEST_MESSAGE ? message.substring(0, LONGEST_MESSAGE) + "…" : message;
    return new Remark(refusal, location.isEmpty() ? NO_LINE : location, shown);
  }

  private void count(Map<Remark, Tally> tallies, Remark remark, MeasuredCall call) {
    if (tallies.size() < room || tallies.containsKey(remark)) {
      tallies.computeIfAbsent(remark, key -> new Tally(key, call.number())).calls++;
    } else {
      leftOut++;
    }
  }
}
