package dev.bytegrad.rules.sparse;

import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.internal.engine.Owners;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.List;

/** Reads and writes a {@code RealVector} of Commons Math 3 or Hipparchus. */
final class CommonsVectors {
  private CommonsVectors() {}

  /** Whether an object is exactly of one of these classes of either library's linear algebra. */
  static boolean isExactly(Object object, String... simpleNames) {
    String inPackage = object.getClass().getPackageName();
    return (inPackage.equals("org.apache.commons.math3.linear")
            || inPackage.equals("org.hipparchus.linear"))
        && List.of(simpleNames).contains(object.getClass().getSimpleName());
  }

  static boolean isArray(Object vector) {
    return isExactly(vector, "ArrayRealVector");
  }

  /** The entries, in an array that may be the vector's own. */
  static double[] entries(Object vector) {
    return isArray(vector) ? Members.get(vector, "data") : Members.call(vector, "toArray");
  }

  static void overwrite(Object vector, double[] values) {
    if (isArray(vector)) {
      System.arraycopy(values, 0, entries(vector), 0, values.length);
    } else {
      for (int i = 0; i < values.length; i++) {
        Members.invoke(vector, "setEntry", i, values[i]);
      }
    }
  }

  /** Puts real values into a vector, and returns one of the handles that it had, or else 0. */
  static double makeReal(Object vector) {
    double[] entries = entries(vector);
    double handle = anyHandle(entries);
    if (Values.isActive(handle)) {
      overwrite(vector, Values.real(entries));
    }
    return handle;
  }

  /** A handle of the innermost recording that any of these belong to, or else 0. */
  static double anyHandle(double... values) {
    Recorder owner = Owners.innermost(values);
    for (int i = 0; owner != null && i < values.length; i++) {
      if (owner.owns(values[i])) {
        return values[i];
      }
    }
    return 0;
  }
}
