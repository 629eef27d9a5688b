package dev.bytegrad;

import dev.bytegrad.internal.arguments.ArgumentChecks;

/**
 * The direction of a sweep. Both give the same derivatives, up to rounding. A call that takes no
 * mode chooses the cheaper.
 */
public enum Mode {
  /**
   * Carries derivatives from the inputs to the outputs. The cost of first derivatives follows the
   * number of inputs, and that of a Hessian its square.
   */
  FORWARD,

  /**
   * Carries derivatives from the outputs back to the inputs. The cost of first derivatives follows
   * the number of outputs.
   */
  REVERSE;

  static boolean isForward(Mode mode) {
    ArgumentChecks.requirePresent(mode, "The mode");
    return mode == FORWARD;
  }
}
