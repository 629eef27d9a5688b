package dev.bytegrad.rules.sparse;

/** The transpose of a real square matrix. */
interface TransposedMatrix {
  int size();

  /** Overwrites {@code product}. */
  void multiply(double[] y, double[] product);

  /** What it holds on to, in doubles. */
  long keptDoubles();
}
