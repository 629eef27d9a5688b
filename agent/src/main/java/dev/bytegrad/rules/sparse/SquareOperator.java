package dev.bytegrad.rules.sparse;

/** What is known of the operator of an iterative solve. */
interface SquareOperator {
  /** The values that it is made from, some of which may be handles. */
  double[] coefficients();

  /** Its product with a vector, as recorded arithmetic. */
  double[] times(double[] x);

  /** The transpose of its real matrix, less a multiple of the identity. Ask as plain code. */
  TransposedMatrix transposed(double shift);
}
