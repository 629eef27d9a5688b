package dev.bytegrad.rules.netlib.operands;

import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.netlib.algebra.Band;
import dev.bytegrad.rules.netlib.algebra.Taken;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call of a routine. A rule reads the arguments in their order, and then runs it. Reading an
 * illegal one makes the rule fall back, so the library complains in its own way.
 */
public final class RoutineCall {
  private final Call call;
  private final Implementation implementation;
  private final List<ArrayOperand> operands = new ArrayList<>(4);
  private int next;

  /** A bit for each argument that is an active double. */
  private int activeScalars;

  /** Begins with the first argument. */
  public RoutineCall(Call call) {
    this.call = call;
    implementation = Implementation.of(call);
    Fallback.unless(implementation != Implementation.UNKNOWN);
  }

  /** What computes the routine. */
  public Implementation implementation() {
    return implementation;
  }

  /** Reads an option, of which only the first letter counts, and returns that in upper case. */
  public char option(String letters) {
    char letter = Character.toUpperCase(call.<String>argument(next++).charAt(0));
    Fallback.unless(letters.indexOf(letter) >= 0);
    return letter;
  }

  /** Reads {@code side}. */
  public boolean isRight() {
    return option("LR") == 'R';
  }

  /** Reads {@code uplo}. */
  public boolean isUpper() {
    return option("UL") == 'U';
  }

  /** Reads {@code trans}. */
  public boolean isTransposed() {
    return option("NTC") != 'N';
  }

  /** Reads {@code diag}. */
  public boolean isUnit() {
    return option("UN") == 'U';
  }

  /** Reads a number of rows, columns or diagonals. */
  public int size() {
    int size = integer();
    Fallback.unless(size >= 0);
    return size;
  }

  /** Reads any integer. */
  public int integer() {
    return call.<Integer>argument(next++);
  }

  /** Reads an array of integers and an offset. The supplier gives them as they are then. */
  public Supplier<int[]> integers(int length) {
    int[] array = call.argument(next++);
    int offset = integer();
    Fallback.unless(offset >= 0 && length <= array.length - offset);
    return () -> Arrays.copyOfRange(array, offset, offset + length);
  }

  /** Reads an argument that holds no doubles. */
  public Object other() {
    return call.argument(next++);
  }

  /** Reads a double, which may be a handle. */
  public double scalar() {
    double value = call.<Double>argument(next);
    activeScalars |= Values.isActive(value) ? 1 << next : 0;
    next++;
    return value;
  }

  /** Reads the order of a triangle, and its number of diagonals if the routine is a banded one. */
  public Band triangle(boolean upper) {
    int order = size();
    return Band.oneSided(order, scheme() == Placement.Scheme.BANDED ? size() : order, upper);
  }

  /** Reads m and n, and returns the shape that a matrix acts on from the left. */
  public Band sides(boolean right) {
    int m = size();
    int n = size();
    return right ? Band.full(n, m) : Band.full(m, n);
  }

  /** Reads an array, an offset and a stride. A stride of 0 leaves one entry. */
  public ArrayOperand vector(int length) {
    int stride = call.<Integer>argument(next + 2);
    return operand(
        Placement.Scheme.VECTOR, Band.full(stride == 0 ? Math.min(1, length) : length, 1));
  }

  /** Reads an array and an offset. */
  public ArrayOperand adjacent(int length) {
    return operand(Placement.Scheme.VECTOR, Band.full(length, 1), false);
  }

  /** Reads a work array, its offset and its length. The routine leaves no handles in it. */
  public void workspace() {
    adjacent(Math.max(1, call.<Integer>argument(next + 2))).output();
    next++;
  }

  /** Reads an array, an offset and a leading dimension. */
  public ArrayOperand matrix(int rows, int columns) {
    return matrix(rows, columns, false);
  }

  /** The same for a matrix of this shape whose transpose may be what is stored. */
  public ArrayOperand matrix(int rows, int columns, boolean transposed) {
    Placement.Scheme scheme = transposed ? Placement.Scheme.ROWS : Placement.Scheme.COLUMNS;
    return operand(scheme, Band.full(rows, columns));
  }

  /** How many columns of this height the next matrix has room for. */
  public int roomForColumns(int rows) {
    double[] array = call.optional(next);
    int rest = array == null ? -1 : array.length - call.<Integer>argument(next + 1) - rows;
    return rest < 0 ? 0 : 1 + rest / Math.max(1, call.<Integer>argument(next + 2));
  }

  /** Reads the matrix that the routine is named after, in full, banded or packed storage. */
  public ArrayOperand principal(Band band) {
    return operand(scheme(), band);
  }

  /** Whether no operand or factor that was read is active. */
  public boolean isPassive() {
    // The last operands tend to be the smallest.
    for (int i = operands.size() - 1; activeScalars == 0 && i >= 0; i--) {
      if (operands.get(i).hasHandles()) {
        return false;
      }
    }
    return activeScalars == 0;
  }

  /** Falls back if a result overwrites another operand: what happens then is up to the library. */
  public void requireSeparate() {
    for (int i = 0; i < operands.size(); i++) {
      for (int j = 0; j < i; j++) {
        Fallback.unless(!operands.get(i).clashesWith(operands.get(j)));
      }
    }
  }

  /** Has each operand note its entries. */
  public void take() {
    Blocks.runPlain(() -> operands.forEach(ArrayOperand::take));
  }

  /** Runs the routine on the real values of what was taken. What it writes is passive for now. */
  public @Nullable Object runOnReals() {
    for (int rest = activeScalars; rest != 0; rest &= rest - 1) {
      int argument = Integer.numberOfTrailingZeros(rest);
      call.setArgument(argument, Values.real(call.<Double>argument(argument)));
    }
    boolean needsPadding = call.owner().getName().endsWith("BLAS");
    boolean returned = false;
    try {
      Blocks.runPlain(() -> operands.forEach(operand -> operand.hideHandles(call, needsPadding)));
      Object result = call.plain();
      returned = true;
      return result;
    } finally {
      if (!returned) {
        restoreUnchanged();
      }
    }
  }

  /** Gives back their handles to all entries that the routine has left as they were. */
  public void restoreUnchanged() {
    operands.forEach(ArrayOperand::restoreUnchanged);
  }

  /** The third letter of a routine's name tells the storage, as in dsymv, dsbmv and dspmv. */
  private Placement.Scheme scheme() {
    return switch (call.name().charAt(2)) {
      case 'b' -> Placement.Scheme.BANDED;
      case 'p' -> Placement.Scheme.PACKED;
      default -> Placement.Scheme.COLUMNS;
    };
  }

  private ArrayOperand operand(Placement.Scheme scheme, Band band) {
    return operand(scheme, band, scheme != Placement.Scheme.PACKED);
  }

  private ArrayOperand operand(Placement.Scheme scheme, Band band, boolean hasStep) {
    int argument = next++;
    Placement placement = new Placement(scheme, band, integer(), hasStep ? integer() : 1);
    // LAPACK takes null for a result that is not asked for.
    double[] array = band.rows() == 0 ? Taken.NONE.real() : call.argument(argument);
    ArrayOperand operand = new ArrayOperand(array, placement, argument);
    operands.add(operand);
    return operand;
  }
}
