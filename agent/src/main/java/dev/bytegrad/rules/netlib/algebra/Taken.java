package dev.bytegrad.rules.netlib.algebra;

import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;

/**
 * The entries of an operand as a call found them. Neither array is changed afterwards, so pullbacks
 * may keep them.
 *
 * @param given with their handles
 * @param real the same array if there is none
 * @param source the program's array that they came from
 */
@SuppressWarnings("ArrayRecordComponent")
public record Taken(double[] given, double[] real, Object source) {
  /** No entries. */
  public static final Taken NONE = of(new double[0]);

  /** Entries that no program holds. */
  public static Taken of(double[] given) {
    return from(given, given);
  }

  /** A copy of entries of one of the program's arrays. */
  public static Taken from(Object source, double[] given) {
    boolean active = Handles.any(given, 0, given.length);
    return new Taken(given, active ? Values.real(given) : given, source);
  }

  /** Whether any is a handle. */
  public boolean isActive() {
    return given != real;
  }

  /** These entries, and then others. */
  public Taken then(Taken others) {
    double[] both = Arrays.copyOf(given, given.length + others.given.length);
    System.arraycopy(others.given, 0, both, given.length, others.given.length);
    return of(both);
  }
}
