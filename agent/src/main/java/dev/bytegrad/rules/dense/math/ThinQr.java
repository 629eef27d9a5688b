package dev.bytegrad.rules.dense.math;

/**
 * A QR decomposition with its factors written out, however it was computed.
 *
 * @param q as many orthonormal columns as the matrix has rows or columns, whichever is less
 * @param r as many rows, with zeros below a diagonal that has none
 */
public record ThinQr(Dense q, Dense r) {
  /**
   * The handles of this real decomposition of {@code a}. Only the library knows which signs it
   * would choose elsewhere, so {@linkplain Dense#pin pin} the matrix if the program sees them.
   */
  public ThinQr handlesFor(Dense a, ProductKernel kernel) {
    int k = q.columns;
    // These columns are orthonormal but for the move, so their Gram matrix loses no digits.
    Dense near =
        Solves.triangular(
            r.part(0, 0, k, k).transposed(),
            Triangle.LOWER,
            a.part(0, 0, a.rows, k).transposed(),
            kernel);
    Dense factor = Factors.ofGram(near, kernel);
    Dense rows = Solves.triangular(factor, Triangle.LOWER, near, q.transposed(), kernel);
    Dense upper = Products.product(rows, a, r, kernel);
    for (int i = 1; i < k; i++) {
      upper.part(i, 0, 1, i).setAll(r.part(i, 0, 1, i));
    }
    return new ThinQr(rows.transposed().copy(), upper);
  }
}
