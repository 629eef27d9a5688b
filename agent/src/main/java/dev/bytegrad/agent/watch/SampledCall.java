package dev.bytegrad.agent.watch;

import org.jspecify.annotations.Nullable;

/** How the derivatives of one call are got. */
interface SampledCall {
  /** Precedes the application's call, and returns the arguments for it. */
  @Nullable Object[] begin();

  /** Leaves the heap as a plain call would, given a result that may be active. */
  void end(double result);

  /** Writes the line of a call that has ended with this real value. */
  void write(double value);

  /** Leaves the heap as a plain call would, and lets go of the recording. Safe at any stage. */
  void abandon();
}
