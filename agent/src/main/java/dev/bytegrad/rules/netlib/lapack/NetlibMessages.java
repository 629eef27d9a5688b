package dev.bytegrad.rules.netlib.lapack;

/** The words of the warnings about LAPACK. */
final class NetlibMessages {
  private NetlibMessages() {}

  static String unfinished(String routine) {
    return "The result depends on what "
        + routine
        + " left behind when it failed, which has no derivative. Check its info, and start again"
        + " from a copy of the matrix.";
  }

  static String zeroPivot() {
    return "An LU decomposition met a pivot of 0, where its factors jump, so the derivative may be"
        + " wrong. Move the point a little.";
  }

  static String skippedReflection() {
    return "The result depends on the factors that dgels left in its matrix, which jump here, so the"
        + " derivative may be wrong. Use only the solution, or move the point a little.";
  }
}
