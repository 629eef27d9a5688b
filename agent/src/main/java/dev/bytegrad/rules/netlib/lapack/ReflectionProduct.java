package dev.bytegrad.rules.netlib.lapack;

import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.ProductKernel;
import dev.bytegrad.rules.dense.math.Products;
import dev.bytegrad.rules.dense.math.Reflections;
import dev.bytegrad.rules.dense.math.Solves;
import dev.bytegrad.rules.dense.math.Triangle;

/**
 * Multiplies by the Q of a QR decomposition whose entries may be handles. A panel of reflections is
 * {@code I − V·(I + D·S)⁻¹·D·Vᵀ}, where D holds their scales and S is the part of {@code Vᵀ·V}
 * above the diagonal. That holds for any scales, 0 included.
 */
record ReflectionProduct(Reflections reflections, ProductKernel kernel) {
  private static final int LEAST_PANEL = 8;

  /** Q·c, or Qᵀ·c. Its values are a library's only to rounding. */
  Dense times(Dense c, boolean transposed) {
    int count = reflections.scales().length;
    // A wider panel would cost more for S than it saves in copies of c.
    int panel = Math.max(LEAST_PANEL, c.columns);
    int panels = (count + panel - 1) / panel;
    Dense product = c.copy();
    for (int step = 0; step < panels; step++) {
      int first = panel * (transposed ? step : panels - 1 - step);
      Dense rows = product.part(first, 0, c.rows - first, c.columns);
      reflect(first, Math.min(panel, count - first), rows, transposed);
    }
    return product;
  }

  private void reflect(int first, int count, Dense c, boolean transposed) {
    Dense v = reflections.packed().part(first, first, c.rows, count).copy();
    Dense head = v.part(0, 0, count, count);
    head.setAll(Triangle.UNIT_LOWER.cutFrom(head));
    Dense gram = scaled(first, Products.product(v.transposed(), v, kernel));
    Dense along = scaled(first, Products.product(v.transposed(), c, kernel));
    Dense amounts = Solves.triangular(gram, Triangle.of(transposed, true), along, kernel);
    Dense change = Products.product(v, amounts, kernel);
    for (int i = 0; i < c.rows; i++) {
      for (int j = 0; j < c.columns; j++) {
        c.set(i, j, c.get(i, j) - change.get(i, j));
      }
    }
  }

  private Dense scaled(int first, Dense rows) {
    for (int i = 0; i < rows.rows; i++) {
      for (int j = 0; j < rows.columns; j++) {
        rows.set(i, j, reflections.scales()[first + i] * rows.get(i, j));
      }
    }
    return rows;
  }
}
