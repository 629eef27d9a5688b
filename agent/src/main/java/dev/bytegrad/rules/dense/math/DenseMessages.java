package dev.bytegrad.rules.dense.math;

/** The words of the warnings of dense linear algebra. */
final class DenseMessages {
  static final String SMALL_DECOMPOSITION = "a decomposition of a small matrix";

  private DenseMessages() {}

  static String skippedReflection() {
    return "A QR decomposition met a column of zeros, where its factors jump, so the derivative may"
        + " be wrong. Move the point a little, or use another decomposition.";
  }

  static String repeated(String values) {
    return "The matrix has repeated "
        + values
        + ", and the result depends on how they split or on their vectors, so the derivative may be"
        + " wrong. Move the point a little, or use a solve, an inverse or a determinant instead.";
  }

  static String lostRank() {
    return "The matrix has a singular value of 0, so the derivative holds only for moves that keep"
        + " its rank. Leave out the rows or columns that depend on others, or regularise it.";
  }

  static String freeVectors() {
    return "The result depends on which basis a singular value decomposition chose for a null"
        + " space, so the derivative may be wrong. Use the compact decomposition, or only the"
        + " projection on that space.";
  }

  static String tiedPivots() {
    return "The factors of an LU decomposition are read where the choice of a pivot is a tie, so"
        + " they jump. Solves and determinants do not. Use those, or move the point a little.";
  }

  static String tiedSign() {
    return "The factors of a QR decomposition are read where the choice of a sign is a tie, so"
        + " they jump. Solves do not. Use those, or move the point a little.";
  }

  static String spoiled() {
    return "The result depends on what a decomposition left in a matrix that it used as working"
        + " space or could not factor. Those entries have no derivatives. Decompose a copy.";
  }
}
