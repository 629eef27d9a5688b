package dev.bytegrad.core.findings;

import java.util.BitSet;
import java.util.function.IntFunction;

/**
 * A warning as the core knows it. The API turns it into the public type.
 *
 * @param inputs those that it touches, which nobody changes. It is empty if they are not known.
 */
public record RecordedWarning(SourcePlace place, Concern concern, BitSet inputs) {
  /** One that names no input. */
  public RecordedWarning(SourcePlace place, Concern concern) {
    this(place, concern, new BitSet(0));
  }

  /** The user's line. */
  public String location() {
    return place.location();
  }

  /** The message, in which the inputs are {@code x[0]} and so on. */
  public String message() {
    return message(RecordedWarning::nameByPosition);
  }

  /** The name of an input that has no other. */
  public static String nameByPosition(int input) {
    return "x[" + input + "]";
  }

  /** The message, with these names for the inputs. */
  public String message(IntFunction<String> names) {
    return WarningText.of(this, names);
  }

  /** The same for a recording that has other inputs. */
  public RecordedWarning withoutInputs() {
    return new RecordedWarning(place, concern);
  }

  /** What two warnings share if they differ only in their inputs. */
  public String key() {
    return place + " " + concern.event();
  }
}
