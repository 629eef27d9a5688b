package dev.bytegrad.rules.sparse;

import static dev.bytegrad.rules.sparse.IterativeSolverRules.COMMONS;
import static dev.bytegrad.rules.sparse.IterativeSolverRules.HIPPARCHUS;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.internal.inputs.RealCopy;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.WhilePaused;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the derivatives of the zeros that the sparse matrices and vectors of Commons Math 3 and
 * Hipparchus leave out. Most of their methods go through {@code getEntry} and {@code setEntry}; the
 * others are here too.
 */
public final class OpenMapRules {
  private static final String COMMONS_MATRIX = COMMONS + "OpenMapRealMatrix#";
  private static final String COMMONS_VECTOR = COMMONS + "OpenMapRealVector#";
  private static final String HIPPARCHUS_MATRIX = HIPPARCHUS + "OpenMapRealMatrix#";
  private static final String HIPPARCHUS_VECTOR = HIPPARCHUS + "OpenMapRealVector#";

  /** With fewer, a product is recorded sooner than its entries are sorted. */
  private static final int FEWEST_COLUMNS = 12;

  private OpenMapRules() {}

  /** Reads an entry. */
  @Rule(COMMONS_MATRIX + "getEntry")
  @Rule(HIPPARCHUS_MATRIX + "getEntry")
  @Rule(COMMONS_VECTOR + "getEntry")
  @Rule(HIPPARCHUS_VECTOR + "getEntry")
  public static @Nullable Object get(Call call) {
    if (!OpenMap.mayHaveZeros(call.receiver())) {
      return call.recorded();
    }
    OpenMap map = OpenMap.of(call.receiver());
    call.recorded();
    return Engine.box(map.get(map.keyOf(call)));
  }

  /** Changes an entry of a matrix. Where that is or was 0, the library's test of it is no tie. */
  @WhilePaused
  @Rule(COMMONS_MATRIX + "setEntry")
  @Rule(HIPPARCHUS_MATRIX + "setEntry")
  @Rule(COMMONS_MATRIX + "addToEntry")
  @Rule(HIPPARCHUS_MATRIX + "addToEntry")
  @Rule(COMMONS_MATRIX + "multiplyEntry")
  @Rule(HIPPARCHUS_MATRIX + "multiplyEntry")
  public static @Nullable Object changeInMatrix(Call call) {
    OpenMap map = OpenMap.of(call.receiver());
    int key = map.keyOf(call);
    double operand = call.<Double>argument(2);
    double old = call.name().equals("setEntry") ? 0 : map.get(key);
    boolean vanishes = combine(call.name(), Values.real(old), Values.real(operand)) == 0;
    if (!map.hasZero(key) && !(vanishes && (Values.isActive(old) || Values.isActive(operand)))) {
      return call.recorded();
    }
    call.paused();
    double value = combine(call.name(), old, operand);
    if (vanishes) {
      Values.pin(value);
    }
    map.adopt(key, value);
    return null;
  }

  /** Sets an entry of a vector. */
  @WhilePaused
  @Rule(COMMONS_VECTOR + "setEntry")
  @Rule(HIPPARCHUS_VECTOR + "setEntry")
  public static @Nullable Object setInVector(Call call) {
    double value = call.<Double>argument(1);
    Fallback.unless(Values.isActive(value) || OpenMap.mayHaveZeros(call.receiver()));
    OpenMap map = OpenMap.of(call.receiver());
    call.ignoringTies();
    map.forgetZero(map.keyOf(call));
    if (isRoundedOff(value, Members.<Double>get(call.receiver(), "epsilon"))) {
      map.keepZero(map.keyOf(call), value);
    }
    return null;
  }

  /** Makes a vector from all its entries. */
  @Rule(COMMONS_VECTOR + "<init>(double[],double)")
  @Rule(HIPPARCHUS_VECTOR + "<init>(double[],double)")
  @Rule(COMMONS_VECTOR + "<init>(Double[],double)")
  @Rule(HIPPARCHUS_VECTOR + "<init>(Double[],double)")
  @Rule(COMMONS_VECTOR + "<init>(RealVector)")
  @Rule(HIPPARCHUS_VECTOR + "<init>(RealVector)")
  public static @Nullable Object fill(Call call) {
    Object source = call.argument(0);
    double[] values =
        source instanceof Double[] boxes
            ? Arrays.stream(boxes).mapToDouble(Double::doubleValue).toArray()
            : source instanceof double[] array ? array : CommonsVectors.entries(source);
    call.ignoringTies();
    double tolerance = Members.<Double>get(call.receiver(), "epsilon");
    for (int i = 0; i < values.length; i++) {
      if (isRoundedOff(values[i], tolerance)) {
        OpenMap.of(call.receiver()).keepZero(i, values[i]);
      }
    }
    return null;
  }

  /** Makes one from another. */
  @Rule(COMMONS_MATRIX + "<init>(OpenMapRealMatrix)")
  @Rule(HIPPARCHUS_MATRIX + "<init>(OpenMapRealMatrix)")
  @Rule(COMMONS_VECTOR + "<init>(OpenMapRealVector)")
  @Rule(HIPPARCHUS_VECTOR + "<init>(OpenMapRealVector)")
  @Rule(COMMONS_VECTOR + "<init>(OpenMapRealVector,int)")
  @Rule(HIPPARCHUS_VECTOR + "<init>(OpenMapRealVector,int)")
  public static @Nullable Object copy(Call call) {
    call.recorded();
    OpenMap.zerosOf(call.optional(0)).forEach(OpenMap.of(call.receiver())::keepZero);
    return null;
  }

  /** Gives all the entries of a vector. */
  @Rule(COMMONS_VECTOR + "toArray")
  @Rule(HIPPARCHUS_VECTOR + "toArray")
  public static Object toArray(Call call) {
    double[] values = (double[]) Objects.requireNonNull(call.recorded());
    OpenMap.zerosOf(call.receiver()).forEach((key, zero) -> values[key] = zero);
    return values;
  }

  /** Combines two, entry by entry, but visits only those that are stored. */
  @Rule(COMMONS_MATRIX + "add(OpenMapRealMatrix)")
  @Rule(HIPPARCHUS_MATRIX + "add(OpenMapRealMatrix)")
  @Rule(COMMONS_MATRIX + "subtract(OpenMapRealMatrix)")
  @Rule(HIPPARCHUS_MATRIX + "subtract(OpenMapRealMatrix)")
  @Rule(COMMONS_VECTOR + "add(OpenMapRealVector)")
  @Rule(HIPPARCHUS_VECTOR + "add(OpenMapRealVector)")
  @Rule(COMMONS_VECTOR + "subtract(OpenMapRealVector)")
  @Rule(HIPPARCHUS_VECTOR + "subtract(OpenMapRealVector)")
  @Rule(COMMONS_VECTOR + "ebeMultiply")
  @Rule(HIPPARCHUS_VECTOR + "ebeMultiply")
  public static Object entryByEntry(Call call) {
    Object other = call.argument(0);
    Set<Integer> keys = new TreeSet<>(OpenMap.zerosOf(call.receiver()).keySet());
    keys.addAll(OpenMap.zerosOf(other).keySet());
    Object result = Objects.requireNonNull(call.recorded());
    for (int key : keys) {
      double operand =
          call.owner().isInstance(other)
              ? OpenMap.of(other).get(key)
              : Members.<Double>call(other, "getEntry", key);
      OpenMap.of(result)
          .adopt(key, combine(call.name(), OpenMap.of(call.receiver()).get(key), operand));
    }
    return result;
  }

  /** The remaining methods that read the tables. */
  @Rule(COMMONS_MATRIX + "multiply")
  @Rule(HIPPARCHUS_MATRIX + "multiply")
  @Rule(HIPPARCHUS_MATRIX + "multiplyTransposed")
  @Rule(HIPPARCHUS_MATRIX + "transposeMultiply")
  @Rule(COMMONS_VECTOR + "append(OpenMapRealVector)")
  @Rule(HIPPARCHUS_VECTOR + "append(OpenMapRealVector)")
  @Rule(COMMONS_VECTOR + "getSubVector")
  @Rule(HIPPARCHUS_VECTOR + "getSubVector")
  @Rule(COMMONS_VECTOR + "getDistance(OpenMapRealVector)")
  @Rule(HIPPARCHUS_VECTOR + "getDistance(OpenMapRealVector)")
  @Rule(COMMONS_VECTOR + "getL1Distance(OpenMapRealVector)")
  @Rule(HIPPARCHUS_VECTOR + "getL1Distance(OpenMapRealVector)")
  @Rule(COMMONS_VECTOR + "getLInfDistance(OpenMapRealVector)")
  @Rule(HIPPARCHUS_VECTOR + "getLInfDistance(OpenMapRealVector)")
  @Rule(COMMONS_VECTOR + "unitize")
  @Rule(HIPPARCHUS_VECTOR + "unitize")
  @Rule(COMMONS_VECTOR + "sparseIterator")
  @Rule(HIPPARCHUS_VECTOR + "sparseIterator")
  public static @Nullable Object missZeros(Call call) {
    OpenMap.warnOfZeros(call.receiver());
    OpenMap.warnOfZeros(call.count() > 0 ? call.optional(0) : null);
    return call.recorded();
  }

  /** The library multiplies by every entry that is not stored too, which would fill the tape. */
  @Rule(COMMONS + "AbstractRealMatrix#operate(double[])")
  @Rule(HIPPARCHUS + "AbstractRealMatrix#operate(double[])")
  public static @Nullable Object operate(Call call) {
    Object matrix = call.receiver();
    if (!CommonsVectors.isExactly(matrix, "OpenMapRealMatrix")
        || call.<double[]>argument(0).length < FEWEST_COLUMNS) {
      return call.recorded();
    }
    double[] vector = call.argument(0);
    double[] real = Values.real(vector);
    MatrixEntries entries = OpenMap.of(matrix).sortedEntries();
    call.setReceiver(new RealCopy(matrix).of(matrix));
    call.setArgument(0, real);
    double[] values = (double[]) Objects.requireNonNull(call.plain());
    double[] sums = entries.times(vector);
    // They differ only where a zero that is not stored has met an infinity or a NaN.
    return Arrays.equals(values, Values.real(sums)) ? sums : Values.adopt(values, sums);
  }

  private static boolean isRoundedOff(double value, double tolerance) {
    return Values.isActive(value)
        && Values.real(tolerance) <= OpenMap.MOST_ROUNDING
        && Math.abs(Values.real(value)) < Values.real(tolerance);
  }

  private static double combine(String method, double entry, double operand) {
    return switch (method) {
      case "setEntry" -> operand;
      case "add", "addToEntry" -> entry + operand;
      case "subtract" -> entry - operand;
      default -> entry * operand;
    };
  }
}
