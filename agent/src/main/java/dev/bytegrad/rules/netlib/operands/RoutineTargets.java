package dev.bytegrad.rules.netlib.operands;

/**
 * The pieces of rules' targets. Each routine has a form without offsets, which calls the one with
 * them, so only that one has a rule.
 */
public final class RoutineTargets {
  static final String LIBRARY = "dev.ludovic.netlib.";

  /** Begins a routine of the BLAS. */
  public static final String BLAS = LIBRARY + "blas.AbstractBLAS#";

  /** Begins one of LAPACK. */
  public static final String LAPACK = LIBRARY + "lapack.AbstractLAPACK#";

  /** An array and an offset. */
  public static final String DENSE = ",double[],int";

  /** The same with a stride, a leading dimension or a length. */
  public static final String STRIDED = DENSE + ",int";

  /** A factor. */
  public static final String SCALAR = ",double";

  /** Integers and an offset. */
  public static final String INTEGERS = ",int[],int";

  /** LAPACK's last parameter. */
  public static final String INFO = ",intW)";

  private RoutineTargets() {}
}
