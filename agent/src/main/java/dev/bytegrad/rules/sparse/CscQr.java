package dev.bytegrad.rules.sparse;

import java.util.Arrays;

/**
 * The factors in {@code P A = Q R}, for solutions in least squares.
 *
 * @param reflectors the Householder vectors whose reflections make up {@code Q}
 * @param rowPlaces where each row of {@code A} has gone
 */
@SuppressWarnings("ArrayRecordComponent")
record CscQr(CscMatrix reflectors, double[] betas, CscMatrix upper, int[] rowPlaces)
    implements CscFactors {
  @Override
  public double[] solveTransposed(double[] adjoints) {
    double[] y = Arrays.copyOf(adjoints, reflectors.height());
    upper.solveUpperTransposed(y);
    for (int j = reflectors.width() - 1; j >= 0; j--) {
      int from = reflectors.starts()[j];
      int to = reflectors.starts()[j + 1];
      reflectors.subtract(from, to, betas[j] * reflectors.dot(from, to, y), y);
    }
    return Reorderings.gather(y, rowPlaces);
  }

  /** The residual has a term of its own (Golub and Pereyra 1973). */
  @Override
  public void addShares(double[] shares, CscMatrix matrix, SolvedColumn solve) {
    CscFactors.super.addShares(shares, matrix, solve);
    if (matrix.height() > matrix.width()) {
      double[] residual = solve.b().clone();
      for (int j = 0; j < matrix.width(); j++) {
        matrix.subtract(matrix.starts()[j], matrix.starts()[j + 1], solve.x()[j], residual);
      }
      double[] weights = solve.xAdjoints().clone();
      upper.solveUpperTransposed(weights);
      upper.solveUpper(weights);
      matrix.addOuter(shares, 1, residual, weights);
    }
  }

  @Override
  public long keptDoubles() {
    return reflectors.keptDoubles() + upper.keptDoubles();
  }
}
