package dev.bytegrad.rules.dense.commons;

import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.Dense;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the library's own matrices and vectors. For any other class a rule falls back.
 */
final class RealMatrices {
  static final String MATH = "org.apache.commons.math3.linear.";
  static final String HIPPARCHUS = "org.hipparchus.linear.";

  /** The names are those of the classes. */
  private enum Storage {
    ROWS("Array2DRowRealMatrix"),
    BLOCKS("BlockRealMatrix"),
    DIAGONAL("DiagonalMatrix"),
    VECTOR("ArrayRealVector"),
    OTHER("");

    final String name;

    Storage(String name) {
      this.name = name;
    }
  }

  private static final ClassValue<Storage> STORAGES =
      new ClassValue<>() {
        @Override
        protected Storage computeValue(Class<?> type) {
          for (Storage storage : Storage.values()) {
            if (type.getName().equals(MATH + storage.name)
                || type.getName().equals(HIPPARCHUS + storage.name)) {
              return storage;
            }
          }
          return Storage.OTHER;
        }
      };

  private RealMatrices() {}

  static boolean isKnown(Object matrix) {
    return storageOf(matrix) != Storage.OTHER;
  }

  static boolean isDiagonal(Object matrix) {
    return storageOf(matrix) == Storage.DIAGONAL;
  }

  /** A vector is one column. */
  static int rows(Object matrix) {
    return switch (storageOf(matrix)) {
      case ROWS -> Members.<double[][]>get(matrix, "data").length;
      case BLOCKS -> Members.<Integer>get(matrix, "rows");
      case DIAGONAL, VECTOR -> Members.<double[]>get(matrix, "data").length;
      case OTHER -> throw unknown();
    };
  }

  static int columns(Object matrix) {
    return switch (storageOf(matrix)) {
      case ROWS -> Members.<double[][]>get(matrix, "data")[0].length;
      case BLOCKS -> Members.<Integer>get(matrix, "columns");
      case DIAGONAL -> rows(matrix);
      case VECTOR -> 1;
      case OTHER -> throw unknown();
    };
  }

  /** A copy of the entries, for use as an operand. */
  static Dense read(Object matrix) {
    if (storageOf(matrix) == Storage.ROWS) {
      return ofRows(Members.get(matrix, "data"));
    }
    Dense copy = Dense.zeros(rows(matrix), columns(matrix));
    forEachPart(matrix, copy, (own, part) -> part.fillOperand(own));
    return copy;
  }

  static Dense ofRows(double[][] rows) {
    return Dense.ofRows(rows, rows.length, rows[0].length);
  }

  /** Overwrites the entries, and returns the matrix. */
  static Object write(Object matrix, Dense entries) {
    if (storageOf(matrix) == Storage.ROWS) {
      entries.storeRows(Members.get(matrix, "data"));
    } else {
      forEachPart(matrix, entries, Dense::setAll);
    }
    return matrix;
  }

  /** Replaces the entries of a result with what a function makes of them. */
  static Object update(@Nullable Object result, UnaryOperator<Dense> handles) {
    Object matrix = Fallback.unlessNull(result);
    return write(matrix, handles.apply(read(matrix)));
  }

  /** A copy of the same class with the real values. */
  static Object real(Object matrix) {
    Class<?> type = matrix.getClass();
    return switch (storageOf(matrix)) {
      case ROWS -> Members.make(type, realRows(Members.get(matrix, "data")), false);
      case BLOCKS ->
          Members.make(
              type, rows(matrix), columns(matrix), realRows(Members.get(matrix, "blocks")), false);
      case DIAGONAL, VECTOR ->
          Members.make(type, Values.real(Members.<double[]>get(matrix, "data")), false);
      case OTHER -> throw unknown();
    };
  }

  static double[][] realRows(double[][] rows) {
    double[][] real = new double[rows.length][];
    Arrays.setAll(real, i -> Values.real(rows[i]));
    return real;
  }

  /** A decomposition of the matrix [1], whose fields the caller will replace. */
  static Object blank(Class<?> decomposition) {
    Object one =
        Members.make(Members.beside(decomposition, Storage.ROWS.name), new double[][] {{1}}, false);
    return Members.make(decomposition, one);
  }

  /** What holds a solver's factors: in Hipparchus that is its decomposition. */
  static Object holderOf(Object solver) {
    return solver.getClass().getName().startsWith(MATH) ? solver : Members.get(solver, "this$0");
  }

  /** Visits each array of a matrix, with the part of a whole of the same size that it holds. */
  private static void forEachPart(Object matrix, Dense whole, BiConsumer<Dense, Dense> visitor) {
    if (storageOf(matrix) != Storage.BLOCKS) {
      int step = whole.rowStep + (isDiagonal(matrix) ? whole.columnStep : 0);
      visitor.accept(
          Dense.column(Members.<double[]>get(matrix, "data")),
          new Dense(whole.data, whole.offset, whole.rows, 1, step, 1));
      return;
    }
    double[][] blocks = Members.get(matrix, "blocks");
    int size = Members.<Integer>get(matrix, "BLOCK_SIZE");
    int next = 0;
    for (int i = 0; i < whole.rows; i += size) {
      for (int j = 0; j < whole.columns; j += size) {
        Dense part =
            whole.part(i, j, Math.min(size, whole.rows - i), Math.min(size, whole.columns - j));
        visitor.accept(Dense.of(part.rows, part.columns, blocks[next++]), part);
      }
    }
  }

  private static Storage storageOf(Object matrix) {
    return STORAGES.get(matrix.getClass());
  }

  private static Fallback unknown() {
    return new Fallback("a matrix of another class");
  }
}
