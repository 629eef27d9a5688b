package dev.bytegrad.internal.engine;

import dev.bytegrad.core.findings.RuleMessages;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.internal.refusal.Refusals;
import org.jspecify.annotations.Nullable;

/** Finds the recording that values belong to. */
public final class Owners {
  private Owners() {}

  /**
   * The innermost recording that notes any of these values, or null. Two separate ones are refused.
   */
  public static @Nullable Recorder innermost(double... values) {
    Recorder owner = null;
    double sample = 0;
    for (double value : values) {
      if (Handles.isNaN(value) && (owner == null || !owner.owns(value))) {
        Recorder inner = LiveRecorders.innermost(sample, value);
        if (inner != null && inner.owns(value)) {
          owner = inner;
          sample = value;
        }
      }
    }
    return owner;
  }

  /**
   * Refuses active results of a function whose derivative the user has given. They stem from a
   * value that is not among the inputs, which that derivative does not cover.
   */
  static double[] requirePassive(String call, double... results) {
    Recorder owner = innermost(results);
    if (owner == null) {
      return results;
    }
    String message = RuleMessages.uncoveredInput(call, SourcePlace.here());
    owner.findings.abort(message);
    throw Refusals.of(message);
  }
}
