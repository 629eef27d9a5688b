package dev.bytegrad.core.graph;

/** A function that a replay calls itself, since the graph's operations may give other last bits. */
public interface Callee {
  /** Whether its arguments are other values than the operands of its node. */
  boolean hasOwnArguments();

  /** Whether it misses the function that it stands for by far more than rounding. */
  boolean isRough();

  /**
   * Calls the function with as many of these real values as it takes.
   *
   * @throws InvocationTargetException if it throws
   * @throws ReflectiveOperationException if its module does not export it
   */
  double value(double a, double b, double c) throws ReflectiveOperationException;
}
