package dev.bytegrad;

import dev.bytegrad.internal.arguments.ArgumentChecks;
import dev.bytegrad.internal.sweep.GraphSweeps;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import dev.bytegrad.internal.sweep.matrix.DenseMatrices;
import dev.bytegrad.internal.sweep.memory.SweepRunner;
import java.util.Arrays;

/**
 * An immutable matrix in compressed rows, with the columns of each row ascending.
 *
 * <p>The pattern of a Jacobian or Hessian is structural: it keeps entries that happen to be 0 at
 * this point or with these weights, so it is the same wherever {@code at} succeeds. Each method
 * that returns an array makes a copy, so call it outside a loop.
 */
public final class SparseMatrix {
  private final CompressedRows matrix;

  SparseMatrix(CompressedRows matrix) {
    this.matrix = matrix;
    GraphSweeps.logHandles(matrix.values());
  }

  /** The number of rows. */
  public int rows() {
    return matrix.rows();
  }

  /** The number of columns. */
  public int columns() {
    return matrix.columns();
  }

  /** The number of entries in the pattern, some of which may have the value 0. */
  public int nonzeros() {
    return matrix.values().length;
  }

  /**
   * Where each row begins in {@link #columnIndices} and {@link #values}, followed by {@link
   * #nonzeros}: row {@code i} ends where row {@code i + 1} begins.
   */
  public int[] rowStarts() {
    return SweepRunner.copy(matrix.starts()::clone);
  }

  /** The column of each entry, row by row. */
  public int[] columnIndices() {
    return SweepRunner.copy(matrix.indices()::clone);
  }

  /** The value of each entry, row by row. */
  public double[] values() {
    return GraphSweeps.logHandles(SweepRunner.copy(matrix.values()::clone));
  }

  /**
   * One entry, which is 0 outside the pattern.
   *
   * @throws IllegalArgumentException if the matrix has no such row or column
   */
  public double get(int row, int column) {
    ArgumentChecks.requireIndex(row, rows(), "row");
    ArgumentChecks.requireIndex(column, columns(), "column");
    int[] starts = matrix.starts();
    int entry = Arrays.binarySearch(matrix.indices(), starts[row], starts[row + 1], column);
    return entry < 0 ? 0 : matrix.values()[entry];
  }

  /**
   * The same matrix as an array of rows.
   *
   * @throws DifferentiationException if that cannot fit in the heap
   */
  public double[][] toDense() {
    double[][] dense =
        DenseMatrices.zeros(
            rows(), columns(), "Keep it sparse, with rowStarts(), columnIndices() and values()");
    matrix.forEach((row, column, value) -> dense[row][column] = value);
    Arrays.stream(dense).forEach(GraphSweeps::logHandles);
    return dense;
  }

  /** The entries on and below the diagonal, which is how most solvers take a Hessian. */
  public SparseMatrix lowerTriangle() {
    return new SparseMatrix(SweepRunner.copy(matrix::lowerTriangle));
  }

  @Override
  public String toString() {
    return "SparseMatrix[" + rows() + " by " + columns() + ", " + nonzeros() + " nonzeros]";
  }
}
