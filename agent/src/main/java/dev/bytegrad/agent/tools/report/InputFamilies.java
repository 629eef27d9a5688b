package dev.bytegrad.agent.tools.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Inputs that differ only in their indices and keys, such as the rates of a curve. */
final class InputFamilies {
  private static final Pattern INDEX = Pattern.compile("\\[[^\\[\\]]*+\\]");
  private static final int MOST = 1000;

  /** Its effect is that of all members growing by 1% together, in the mean over the calls. */
  static final class InputFamily {
    final String name;
    long members;
    double effect;

    private InputFamily(String name) {
      this.name = name;
    }
  }

  private final Map<String, InputFamily> byName = new HashMap<>();
  private long calls = 1;

  /** Adds an input as it stands after so many calls. */
  void add(InputScore score, long callsSoFar) {
    restate(callsSoFar);
    String name = INDEX.matcher(score.name).replaceAll("[*]");
    if (name.contains("[*]") && (byName.size() < MOST || byName.containsKey(name))) {
      InputFamily family = byName.computeIfAbsent(name, InputFamily::new);
      family.members++;
      family.effect += score.isUnbounded() ? Double.NaN : score.shareOf(callsSoFar);
    }
  }

  List<InputFamily> strongest(int most) {
    return byName.values().stream()
        .filter(family -> family.members > 1)
        .sorted(
            Comparator.<InputFamily>comparingDouble(f -> -Math.abs(f.effect))
                .thenComparing(f -> f.name))
        .limit(most)
        .toList();
  }

  /** Inputs that were added earlier had no part in the calls since. */
  private void restate(long callsSoFar) {
    if (callsSoFar != calls) {
      byName.values().forEach(family -> family.effect *= (double) calls / (double) callsSoFar);
      calls = callsSoFar;
    }
  }
}
