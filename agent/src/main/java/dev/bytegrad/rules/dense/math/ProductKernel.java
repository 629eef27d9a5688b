package dev.bytegrad.rules.dense.math;

/** Multiplies plain matrices. Nearly all the work of the pullbacks goes through it. */
@FunctionalInterface
public interface ProductKernel {
  /** The one in plain Java. */
  ProductKernel JAVA = PanelProduct::addProduct;

  /**
   * Adds {@code scale·a·b} to {@code c}. Each matrix is a view with a step of 1 one way, and may be
   * tiny or empty. They may share an array, but {@code c} shares no entry with the others.
   */
  void addProduct(double scale, Dense a, Dense b, Dense c);

  /** The product of plain matrices. */
  default Dense times(Dense a, Dense b) {
    Dense c = Dense.zeros(a.rows, b.columns);
    addProduct(1, a, b, c);
    return c;
  }
}
