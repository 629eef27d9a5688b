package dev.bytegrad.rules.sparse;

/** A real copy of the factors that one of EJML's sparse decompositions has found for {@code A}. */
interface CscFactors {
  /** The adjoint of {@code b} in {@code A x = b}, from that of {@code x}, which it leaves alone. */
  double[] solveTransposed(double[] adjoints);

  /** Adds to the adjoints of the matrix's entries for one such solve. */
  default void addShares(double[] shares, CscMatrix matrix, SolvedColumn solve) {
    matrix.addOuter(shares, -1, solve.bAdjoints(), solve.x());
  }

  long keptDoubles();

  /** One right-hand side and its solution, with their adjoints. */
  @SuppressWarnings("ArrayRecordComponent")
  record SolvedColumn(double[] b, double[] x, double[] bAdjoints, double[] xAdjoints) {}
}
