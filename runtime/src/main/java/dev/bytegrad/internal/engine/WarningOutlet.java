package dev.bytegrad.internal.engine;

import dev.bytegrad.core.findings.RecordedWarning;
import dev.bytegrad.core.findings.WarningPolicy;
import dev.bytegrad.internal.refusal.Refusals;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/**
 * Where warnings go that no result holds: into the log, or into a refusal if the user wants one.
 */
public final class WarningOutlet {
  private static final Set<String> LOGGED = ConcurrentHashMap.newKeySet();

  private WarningOutlet() {}

  /** Logs each warning once for its source line, whichever inputs it touches later. */
  public static void logOrRefuse(List<RecordedWarning> warnings) {
    if (warnings.isEmpty()) {
      return;
    }
    refuseIfAsked(warnings, RecordedWarning::nameByPosition);
    for (RecordedWarning warning : warnings) {
      if (LOGGED.add(warning.key())) {
        System.getLogger("dev.bytegrad")
            .log(System.Logger.Level.WARNING, warning.location() + ": " + warning.message());
      }
    }
  }

  /** Throws if there are any, and the option {@code warnings=fail} is set. */
  public static void refuseIfAsked(List<RecordedWarning> warnings, IntFunction<String> names) {
    String refusal = WarningPolicy.refusal(warnings, names);
    if (refusal != null) {
      throw Refusals.of(refusal);
    }
  }
}
