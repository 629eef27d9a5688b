package dev.bytegrad.agent.linear;

import dev.bytegrad.core.linear.CompressedColumns;
import dev.bytegrad.core.linear.TriangularFactors;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.jspecify.annotations.Nullable;

/**
 * Has EJML find the LU factors. It has no ordering that keeps them sparse, so the matrix is
 * reordered first.
 */
public final class SparseFactorisation {
  private SparseFactorisation() {}

  /** The factors, or null if a pivot is 0. */
  public static @Nullable TriangularFactors of(CompressedColumns matrix) {
    int[] partners = Transversal.columnOfEachRow(matrix);
    if (partners == null) {
      return null;
    }
    int[] order = NestedDissection.order(matrix, partners);
    int[] columnPlaces = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      columnPlaces[order[place]] = place;
    }
    int[] rowPlaces = new int[order.length];
    Arrays.setAll(rowPlaces, row -> columnPlaces[partners[row]]);
    LuUpLooking_DSCC lu = new LuUpLooking_DSCC(null);
    if (!lu.decompose(reordered(matrix, order, rowPlaces))) {
      return null;
    }
    Arrays.setAll(rowPlaces, row -> lu.getPinv()[rowPlaces[row]]);
    return new TriangularFactors(columns(lu.getL()), columns(lu.getU()), rowPlaces, columnPlaces);
  }

  private static DMatrixSparseCSC reordered(
      CompressedColumns matrix, int[] order, int[] rowPlaces) {
    int n = matrix.size();
    DMatrixSparseCSC copy = new DMatrixSparseCSC(n, n, matrix.starts()[n]);
    for (int place = 0; place < n; place++) {
      for (int at = matrix.starts()[order[place]]; at < matrix.starts()[order[place] + 1]; at++) {
        copy.nz_rows[copy.nz_length] = rowPlaces[matrix.rows()[at]];
        copy.nz_values[copy.nz_length++] = matrix.values()[at];
      }
      copy.col_idx[place + 1] = copy.nz_length;
    }
    return copy;
  }

  private static CompressedColumns columns(DMatrixSparseCSC matrix) {
    return new CompressedColumns(matrix.numCols, matrix.col_idx, matrix.nz_rows, matrix.nz_values);
  }
}
