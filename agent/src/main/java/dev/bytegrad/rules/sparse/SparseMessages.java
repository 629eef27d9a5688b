package dev.bytegrad.rules.sparse;

/** What the rules for sparse and iterative linear algebra have to say. */
final class SparseMessages {
  static final String NOT_A_SOLUTION =
      "An iterative solver returned a vector that is far from solving its system. The derivative is"
          + " that of the exact solution, and may differ from that of this vector. Tighten the"
          + " solver's tolerance, and check that the operator is linear.";

  static final String UNFINISHED =
      "An iterative solver threw an exception, and the vector that it left has no derivative."
          + " If the program uses that vector, let the solver converge.";

  static final String NO_ADJOINT =
      "The derivative of an iterative solve may be wrong, since the transposed system could not be"
          + " solved. The matrix may be singular, with a result that depends on which solution is"
          + " chosen. Fix one unknown, or use only what all solutions share, such as differences.";

  static final String DROPPED_ZERO =
      "A sparse matrix or vector has left out an entry that is 0 here but depends on the inputs, so"
          + " the derivative misses that entry's share. Use dense storage, set the entry in a"
          + " matrix that stores zeros, or move the inputs off this point.";

  static final String SINGULAR_DETERMINANT =
      "The determinant of a singular sparse matrix is the constant 0 in EJML, so its derivative is"
          + " lost. Take the determinant of a dense copy.";

  private SparseMessages() {}
}
