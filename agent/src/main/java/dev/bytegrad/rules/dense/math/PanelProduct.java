package dev.bytegrad.rules.dense.math;

import java.util.Arrays;

/**
 * Multiplies by panels that fit the cache, and skips the zeros of the left factor.
 *
 * <p>HotSpot vectorises a loop over several arrays only if they share the index, so each row of a
 * panel is copied into an array of its own.
 */
final class PanelProduct {
  private static final int DEPTH = 128;
  private static final int WIDTH = 512;

  /** With fewer rows or columns, copying a panel does not pay. */
  private static final int THIN = 6;

  private PanelProduct() {}

  static void addProduct(double scale, Dense a, Dense b, Dense c) {
    if (c.columns < c.rows && c.columns < DEPTH) {
      addProduct(scale, b.transposed(), a.transposed(), c.transposed());
    } else if (c.rows < THIN) {
      addDirectly(scale, a, b, c);
    } else {
      int panels = (c.columns + WIDTH - 1) / WIDTH;
      int width = (c.columns + panels - 1) / panels;
      double[][] panel = new double[Math.min(DEPTH, a.columns)][width];
      for (int j = 0; j < c.columns; j += width) {
        int across = Math.min(width, c.columns - j);
        for (int k = 0; k < a.columns; k += DEPTH) {
          int down = Math.min(DEPTH, a.columns - k);
          RowLoops.load(b.part(k, j, down, across), panel);
          addPanel(scale, a.part(0, k, a.rows, down), panel, c.part(0, j, c.rows, across));
        }
      }
    }
  }

  private static void addPanel(double scale, Dense a, double[][] panel, Dense c) {
    double[] sum = new double[c.columns];
    RowLoops loops = new RowLoops(a.columns);
    for (int i = 0; i < c.rows; i++) {
      if (loops.addCombination(sum, scale, a, i, 0, a.columns, panel)) {
        int at = c.index(i, 0);
        for (int j = 0; j < sum.length; j++) {
          c.data[at + j * c.columnStep] += sum[j];
        }
        Arrays.fill(sum, 0);
      }
    }
  }

  private static void addDirectly(double scale, Dense a, Dense b, Dense c) {
    for (int i = 0; i < c.rows; i++) {
      if (b.columnStep == 1 && c.columns > 1) {
        addRows(scale, a, b, c, i);
      } else {
        for (int j = 0; j < c.columns; j++) {
          c.add(i, j, scale * dot(a, i, b, j));
        }
      }
    }
  }

  private static void addRows(double scale, Dense a, Dense b, Dense c, int row) {
    int to = c.index(row, 0);
    for (int k = 0; k < a.columns; k++) {
      double factor = scale * a.get(row, k);
      int from = b.index(k, 0);
      if (factor != 0) {
        for (int j = 0; j < c.columns; j++) {
          c.data[to + j * c.columnStep] += factor * b.data[from + j];
        }
      }
    }
  }

  private static double dot(Dense a, int row, Dense b, int column) {
    int left = a.index(row, 0);
    int right = b.index(0, column);
    double sum = 0;
    for (int k = 0; k < a.columns; k++) {
      sum += a.data[left + k * a.columnStep] * b.data[right + k * b.rowStep];
    }
    return sum;
  }
}
