package dev.bytegrad.agent.tools.report;

import java.util.Arrays;

/**
 * A number over the calls of a method. Neighbouring calls share a step, which keeps their range.
 */
final class CallSeries {
  final MeanAndRange whole = new MeanAndRange();
  final MeanAndRange[] steps;
  final long first;
  final long last;

  /** How many numbers could not be drawn. */
  long notFinite;

  CallSeries(long first, long last, int most) {
    this.first = first;
    this.last = last;
    steps = new MeanAndRange[(int) Math.min(most - 1L, last - first) + 1];
    Arrays.setAll(steps, i -> new MeanAndRange());
  }

  void add(long call, double number) {
    whole.add(number);
    notFinite += Double.isFinite(number) ? 0 : 1;
    double along = last == first ? 0 : (double) (call - first) / (double) (last - first);
    steps[(int) Math.round(Math.max(0, Math.min(1, along)) * (steps.length - 1))].add(number);
  }
}
