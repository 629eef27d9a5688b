package dev.bytegrad.rules.dense.math;

import java.util.Arrays;

/** Plain work with triangles. It halves them, so that most of it becomes products. */
final class TriangleKernels {
  private static final int LEAF = 48;

  private TriangleKernels() {}

  /** Replaces {@code b} with {@code t⁻¹·b}. A zero stays one, even over a pivot of 0. */
  static void solve(Dense t, Triangle shape, Dense b, ProductKernel kernel) {
    int n = t.rows;
    if (n <= LEAF) {
      substitute(t, shape, b);
      return;
    }
    int early = shape.isLower() ? 0 : n - n / 2;
    int late = shape.isLower() ? n / 2 : 0;
    Dense known = b.part(early, 0, n / 2, b.columns);
    Dense rest = b.part(late, 0, n - n / 2, b.columns);
    solve(t.part(early, early, known.rows, known.rows), shape, known, kernel);
    kernel.addProduct(-1, t.part(late, early, rest.rows, known.rows), known, rest);
    solve(t.part(late, late, rest.rows, rest.rows), shape, rest, kernel);
  }

  /** Subtracts {@code a·b} from one triangle of {@code c}. */
  static void subtractProduct(Dense a, Dense b, Dense c, Triangle shape, ProductKernel kernel) {
    int n = c.rows;
    int depth = a.columns;
    if (n <= LEAF) {
      Dense whole = kernel.times(a, b);
      for (int i = 0; i < n; i++) {
        for (int j = shape.start(i); j < shape.end(i, n); j++) {
          c.add(i, j, -whole.get(i, j));
        }
      }
      return;
    }
    int h = n / 2;
    Dense top = a.part(0, 0, h, depth);
    Dense bottom = a.part(h, 0, n - h, depth);
    Dense left = b.part(0, 0, depth, h);
    Dense right = b.part(0, h, depth, n - h);
    subtractProduct(top, left, c.part(0, 0, h, h), shape, kernel);
    subtractProduct(bottom, right, c.part(h, h, n - h, n - h), shape, kernel);
    if (shape.isLower()) {
      kernel.addProduct(-1, bottom, left, c.part(h, 0, n - h, h));
    } else {
      kernel.addProduct(-1, top, right, c.part(0, h, h, n - h));
    }
  }

  private static void substitute(Dense t, Triangle shape, Dense b) {
    int n = t.rows;
    double[][] rows = RowLoops.rowsOf(b);
    RowLoops loops = new RowLoops(n);
    for (int step = 0; step < n; step++) {
      int i = shape.isLower() ? step : n - 1 - step;
      int from = shape.isLower() ? 0 : i + 1;
      loops.addCombination(rows[i], -1, t, i, from, from + step, rows);
      if (!shape.isUnit()) {
        divide(rows[i], t.get(i, i));
      }
    }
    RowLoops.store(rows, b);
  }

  private static void divide(double[] row, double pivot) {
    if (pivot == 0) {
      Arrays.setAll(row, j -> row[j] == 0 ? 0 : row[j] / pivot);
      return;
    }
    for (int j = 0; j < row.length; j++) {
      row[j] /= pivot;
    }
  }
}
