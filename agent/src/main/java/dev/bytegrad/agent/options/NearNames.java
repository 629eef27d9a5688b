package dev.bytegrad.agent.options;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Suggests what a name that fits nothing was meant to be. */
public final class NearNames {
  private static final int SUGGESTIONS = 3;

  private NearNames() {}

  /** A sentence that offers the nearest names, with a space before it; empty if there are none. */
  public static String sentence(String wanted, Collection<String> names) {
    List<String> near = nearest(wanted, names, SUGGESTIONS);
    return near.isEmpty() ? "" : " Near names: " + String.join(", ", near) + ".";
  }

  /** The nearest names first. A package that was left out costs nothing. */
  public static List<String> nearest(String wanted, Collection<String> names, int most) {
    String text = wanted.replace("*", "").toLowerCase(Locale.ROOT);
    Map<String, Integer> distances = new HashMap<>();
    for (String name : names) {
      String other = name.toLowerCase(Locale.ROOT);
      int whole = distance(text, other);
      distances.put(name, Math.min(whole, distance(simple(text), simple(other)) + 1));
    }
    Comparator<Map.Entry<String, Integer>> byDistance = Map.Entry.comparingByValue();
    return distances.entrySet().stream()
        .sorted(byDistance.thenComparing(Map.Entry.comparingByKey()))
        .limit(most)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String simple(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** Levenshtein's distance, a row at a time. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
