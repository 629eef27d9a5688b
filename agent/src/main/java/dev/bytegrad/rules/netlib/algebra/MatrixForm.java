package dev.bytegrad.rules.netlib.algebra;

/**
 * How stored entries make the matrix that a routine computes with.
 *
 * @param symmetric whether each entry also stands for its mirror image
 */
public record MatrixForm(Band band, boolean symmetric, boolean transposed) {
  /** The entries as they are, or their transpose. */
  public static MatrixForm of(Band band, boolean transposed) {
    return new MatrixForm(band, false, transposed);
  }

  /** The symmetric matrix of which the entries are one half. */
  public static MatrixForm mirrored(Band band) {
    return new MatrixForm(band, true, false);
  }

  /** The form of the transposed matrix. */
  public MatrixForm transpose() {
    return symmetric ? this : of(band, !transposed);
  }

  int rows() {
    return transposed ? band.columns() : band.rows();
  }

  int columns() {
    return transposed ? band.rows() : band.columns();
  }
}
