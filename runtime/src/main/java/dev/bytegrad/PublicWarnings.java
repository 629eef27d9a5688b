package dev.bytegrad;

import dev.bytegrad.core.findings.RecordedWarning;
import java.util.List;
import java.util.function.IntFunction;

/** Turns the core's warnings into the API's. */
final class PublicWarnings {
  private PublicWarnings() {}

  static List<Warning> of(List<RecordedWarning> notes) {
    return of(notes, RecordedWarning::nameByPosition);
  }

  /** With these names for the inputs. */
  static List<Warning> of(List<RecordedWarning> notes, IntFunction<String> names) {
    return notes.stream().map(note -> new Warning(note.location(), note.message(names))).toList();
  }
}
