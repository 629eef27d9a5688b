package dev.bytegrad.internal.rules;

import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.RuleMessages;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.graph.GraphRecorder;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.heap.HandleReplacer;
import dev.bytegrad.core.heap.ReachableObjects;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.core.tape.TapeRecorder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the values of one call of an original to the derivatives of its stand-in, and checks that
 * they belong together.
 */
final class Adoption {
  /** A stand-in may be a smooth form of something rounded, so only a gross difference counts. */
  private static final double RELATIVE_GAP = 1e-3;

  /** Near a zero of the function, rounding alone makes the relative difference large. */
  private static final double ABSOLUTE_GAP = 1e-10;

  private final StandIn rule;
  private final Call call;
  private double largest;
  private double gap;
  private boolean allAreRoots = true;
  private @Nullable Recorder owner;

  Adoption(StandIn rule, Call call) {
    this.rule = rule;
    this.call = call;
  }

  /** The original's value with the derivatives of the stand-in's. */
  double of(double original, double proxy) {
    double value = LiveRecorders.real(original);
    double other = LiveRecorders.real(proxy);
    if (!Handles.areSame(value, other) && !(Handles.isNaN(value) && Handles.isNaN(other))) {
      double difference = Math.abs(value - other);
      gap = Math.max(gap, Handles.isNaN(difference) ? Double.POSITIVE_INFINITY : difference);
    }
    largest = Math.abs(value) <= Double.MAX_VALUE ? Math.max(largest, Math.abs(value)) : largest;
    Recorder recorder = LiveRecorders.noting(proxy);
    owner = recorder != null ? recorder : owner;
    if (rule.takesResult()
        && !(recorder instanceof GraphRecorder graph && graph.operationOf(proxy) == Op.ROOT)) {
      allAreRoots = false;
      pin(proxy);
    }
    return LiveRecorders.record(Op.RULE, proxy, 0, value, call.method.site());
  }

  /** The same for each element of an array that the original has returned. */
  void into(double[] array, double @Nullable [] proxies) {
    if (proxies == null || proxies.length != array.length) {
      call.refuse(
          rule, RuleMessages.wrongLength("it", proxies, array.length, "result").replace(".", ""));
      return;
    }
    for (int i = 0; i < array.length; i++) {
      array[i] = of(array[i], proxies[i]);
      LiveRecorders.wrote(array, array[i]);
    }
  }

  /** Ends the call that had these operands. */
  void finish(@Nullable Object[] operands) {
    if (gap > RELATIVE_GAP * largest + ABSOLUTE_GAP) {
      List<Recorder> recorders =
          owner != null ? List.of(owner) : ThreadRecordings.ofCurrentThread();
      for (Recorder recorder : recorders) {
        recorder.findings.warn(
            SourcePlace.here(), Concerns.farFromOriginal(rule.name(), call.method.toString()));
      }
    }
    if (!allAreRoots && GraphRecorder.anyWasOpened() && !(owner instanceof TapeRecorder)) {
      pinAll(operands);
    }
  }

  /**
   * A stand-in that used the original's result holds only where that stays the same. A root is
   * found anew.
   */
  private void pinAll(@Nullable Object[] operands) {
    ReachableObjects.visit(
        operands,
        new HandleReplacer() {
          @Override
          protected double replace(double nan, Object holder) {
            pin(nan);
            return nan;
          }
        });
  }

  private void pin(double value) {
    LiveRecorders.guard(Decision.PINNED, value, 0, 0, call.method.site());
  }
}
