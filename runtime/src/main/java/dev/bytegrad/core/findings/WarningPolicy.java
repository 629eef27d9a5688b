package dev.bytegrad.core.findings;

import dev.bytegrad.core.Gate;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What the agent's options {@code ignore} and {@code warnings} make of a warning. */
public final class WarningPolicy {
  private WarningPolicy() {}

  /** Whether a warning is to refuse the derivative. */
  public static boolean refuses() {
    return Gate.installed() != 0 && Gate.agent().failsOnWarnings();
  }

  /** The refusal that these warnings make, or null if they make none. */
  public static @Nullable String refusal(
      List<RecordedWarning> warnings, IntFunction<String> names) {
    if (warnings.isEmpty() || !refuses()) {
      return null;
    }
    RecordedWarning first = warnings.get(0);
    return Messages.failedOnWarning(first.location(), first.message(names), warnings.size() - 1);
  }

  /** Whether either line of a place lies in a class whose warnings are dropped. */
  static boolean drops(SourcePlace place) {
    return Gate.installed() != 0 && (drops(place.user()) || drops(place.library()));
  }

  private static boolean drops(@Nullable SourceLine line) {
    return line != null && Gate.agent().ignoresWarningsIn(line.className());
  }
}
