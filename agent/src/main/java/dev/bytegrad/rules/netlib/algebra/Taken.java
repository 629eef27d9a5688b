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

  /** One of the handles in some arrays, or 0 if there is none. */
  public static double anyHandle(double[]... arrays) {
    for (double[] array : arrays) {
      int length = Handles.any(array, 0, array.length) ? array.length : 0;
      for (int i = 0; i < length; i++) {
        if (Values.isActive(array[i])) {
          return array[i];
        }
      }
    }
    return 0;
  }

  /** Whether any is a handle. */
  public boolean isActive() {
    return given != real;
  }

  /** The entries, or none if all are passive, so that nothing searches those for handles again. */
  public double[] ifActive() {
    return isActive() ? given : NONE.given;
  }

  /** These entries, and then others. */
  public Taken then(Taken others) {
    return of(joined(given, others.given));
  }

  static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
