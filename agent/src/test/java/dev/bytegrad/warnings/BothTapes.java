package dev.bytegrad.warnings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Warning;
import dev.bytegrad.Warning.Kind;
import dev.bytegrad.internal.engine.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Asks the first-order tape and the graph for their warnings, and holds them to one verdict. */
final class BothTapes {
  private BothTapes() {}

  /** Those that {@code gradient} would log. */
  static List<Warning> onTape(ToDoubleFunction<double[]> f, double... x) {
    List<Warning> warnings = new ArrayList<>();
    Engine.valueAndGradient(
        f,
        x,
        new double[x.length],
        notes -> notes.forEach(note -> warnings.add(new Warning(note.location(), note.message()))));
    return warnings;
  }

  /** The warnings of {@code record}, which must be the tape's word for word. */
  static List<Warning> warnings(ToDoubleFunction<double[]> f, double... x) {
    List<List<Warning>> both = new ArrayList<>();
    for (boolean tape : new boolean[] {false, true}) {
      // One line for both, since a library's warning may name the line that asked.
      both.add(tape ? onTape(f, x) : Derivatives.record(f, x).warnings());
    }
    assertThat(both.get(1)).as("the tape's").containsExactlyInAnyOrderElementsOf(both.get(0));
    return both.get(0);
  }

  static void assertQuiet(ToDoubleFunction<double[]> f, double... x) {
    assertThat(warnings(f, x)).isEmpty();
  }

  /** There is a warning of a kind, which touches these inputs. */
  static void assertWarns(Kind kind, String inputs, ToDoubleFunction<double[]> f, double... x) {
    assertThat(warnings(f, x))
        .anyMatch(w -> w.kind() == kind && w.message().contains("It touches " + inputs + "."));
  }

  /** A line, counted from the caller's, as a warning names it. */
  static String line(int offset) {
    StackTraceElement caller = new Throwable().getStackTrace()[1];
    return caller.getFileName() + ":" + (caller.getLineNumber() + offset);
  }
}
