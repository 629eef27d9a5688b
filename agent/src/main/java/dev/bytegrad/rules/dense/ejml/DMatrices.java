package dev.bytegrad.rules.dense.ejml;

import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.dense.math.Dense;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * Reads and writes EJML's matrices by rows and by blocks. For any other class a rule falls back.
 */
final class DMatrices {
  static final String ROW = "org.ejml.dense.row.";
  static final String BLOCK = "org.ejml.dense.block.";

  private static final String BY_ROWS = "org.ejml.data.DMatrixRMaj";
  private static final String BY_BLOCKS = "org.ejml.data.DMatrixRBlock";

  private DMatrices() {}

  /** Falls back for a user's subclass, which may override the mathematics. */
  static Object requireOwn(Object object) {
    Fallback.unless(object.getClass().getName().startsWith("org.ejml."));
    return object;
  }

  static int rows(Object matrix) {
    return Members.<Integer>get(matrix, "numRows");
  }

  static int columns(Object matrix) {
    return Members.<Integer>get(matrix, "numCols");
  }

  /** The array, which may be longer than the matrix. */
  static double[] data(Object matrix) {
    return Members.get(matrix, "data");
  }

  /** The entries, for use as an operand. It may be a view. */
  static Dense view(Object matrix) {
    if (isByRows(matrix)) {
      return Dense.of(rows(matrix), columns(matrix), data(matrix));
    }
    Dense copy = Dense.zeros(rows(matrix), columns(matrix));
    forEachBlock(matrix, copy, (own, part) -> part.fillOperand(own));
    return copy;
  }

  /** A copy of the entries, for use as an operand. */
  static Dense read(Object matrix) {
    return isByRows(matrix) ? view(matrix).snapshot() : view(matrix);
  }

  static void write(Object matrix, Dense entries) {
    if (isByRows(matrix)) {
      view(matrix).setAll(entries);
    } else {
      forEachBlock(matrix, entries, Dense::setAll);
    }
  }

  /** Replaces the entries of a result with what a function makes of them. */
  static void update(Object matrix, UnaryOperator<Dense> handles) {
    write(matrix, handles.apply(view(matrix)));
  }

  /** Replaces the handles of a matrix that the original will overwrite. */
  static void makeReal(Object matrix) {
    write(matrix, view(matrix).real());
  }

  /** A copy with the real values. */
  static Object real(Object matrix) {
    Object copy = Members.make(matrix.getClass());
    if (!isByRows(matrix)) {
      Members.set(copy, "blockLength", Members.get(matrix, "blockLength"));
    }
    Members.set(copy, "numRows", rows(matrix));
    Members.set(copy, "numCols", columns(matrix));
    Members.set(copy, "data", Dense.of(rows(matrix), columns(matrix), data(matrix)).real().data);
    return copy;
  }

  /** Falls back unless an output is of a known class, and shares no array with the inputs. */
  @SuppressWarnings("ReferenceEquality")
  static void requireApart(Object output, Object... inputs) {
    isByRows(output);
    for (Object input : inputs) {
      Fallback.unless(data(input) != data(output));
    }
  }

  private static boolean isByRows(Object matrix) {
    String name = matrix.getClass().getName();
    Fallback.unless(name.equals(BY_ROWS) || name.equals(BY_BLOCKS));
    return name.equals(BY_ROWS);
  }

  private static void forEachBlock(Object matrix, Dense whole, BiConsumer<Dense, Dense> visitor) {
    double[] data = data(matrix);
    int size = Members.<Integer>get(matrix, "blockLength");
    Fallback.unless(size > 0);
    for (int i = 0; i < whole.rows; i += size) {
      int height = Math.min(size, whole.rows - i);
      for (int j = 0; j < whole.columns; j += size) {
        int width = Math.min(size, whole.columns - j);
        visitor.accept(
            new Dense(data, i * whole.columns + height * j, height, width, width, 1),
            whole.part(i, j, height, width));
      }
    }
  }
}
