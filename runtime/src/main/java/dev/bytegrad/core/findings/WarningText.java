package dev.bytegrad.core.findings;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Puts a warning's message together. It ends with the name of its kind in brackets, since the
 * public type has room for nothing but a location and a message.
 */
final class WarningText {
  private static final int MOST_NAMES = 5;

  private WarningText() {}

  static String of(RecordedWarning warning, IntFunction<String> names) {
    StringBuilder text = new StringBuilder(warning.concern().event());
    SourceLine library = warning.place().library();
    if (library != null) {
      text.append(" It arose in ").append(library.name()).append('.');
    }
    if (!warning.inputs().isEmpty()) {
      text.append(" It touches ").append(list(warning.inputs(), names)).append('.');
    }
    text.append(' ').append(warning.concern().advice());
    return text.append(" [").append(warning.concern().kind().name()).append(']').toString();
  }

  private static String list(BitSet inputs, IntFunction<String> names) {
    int count = inputs.cardinality();
    List<String> first = inputs.stream().limit(MOST_NAMES).mapToObj(names).toList();
    if (count > MOST_NAMES) {
      return String.join(", ", first) + " and " + (count - MOST_NAMES) + " more";
    }
    String last = first.get(count - 1);
    return count == 1 ? last : String.join(", ", first.subList(0, count - 1)) + " and " + last;
  }
}
