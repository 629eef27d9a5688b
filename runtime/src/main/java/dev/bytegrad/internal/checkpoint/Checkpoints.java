package dev.bytegrad.internal.checkpoint;

import dev.bytegrad.core.recorder.Recorder;
import java.util.ArrayDeque;

/** A stack of stored states, whose memory counts against their recording's limit. */
final class Checkpoints {
  /** The state before the step of that number. */
  record Checkpoint(int step, double[] state) {}

  private static final int OVERHEAD = 48;

  /** So many states reverse 40,000 steps with three advances of each, and 10⁷ with five. */
  private static final int ENOUGH = 64;

  private final ArrayDeque<Checkpoint> stack = new ArrayDeque<>();
  private final Recorder recorder;
  private final long allowance;
  private final long useful;
  private long bytes;
  private long reserved;

  /**
   * The states may take a third of the recording's free memory, which leaves room for other loops
   * and for the tape.
   */
  Checkpoints(Recorder recorder, int steps) {
    this.recorder = recorder;
    allowance = (recorder.budget.limit() - recorder.budget.held()) / 3;
    // With about 4√steps states, the steps between two of them usually fit one short tape.
    useful = Math.max(ENOUGH, (long) (4 * Math.sqrt(steps)));
  }

  /** How far to advance from the last stored state, towards the step {@code end}. */
  int advance(int end) {
    long more = Math.min(useful - stack.size(), (allowance - bytes) / size(last().state()));
    return BinomialSchedule.advance(end - last().step(), 1 + (int) Math.max(0, more));
  }

  /** Stores a copy of a state. */
  void push(int step, double[] state) {
    bytes += size(state);
    if (bytes > reserved) {
      recorder.budget.reserve(bytes - reserved);
      reserved = bytes;
    }
    stack.push(new Checkpoint(step, state.clone()));
  }

  Checkpoint last() {
    return stack.element();
  }

  void pop() {
    bytes -= size(stack.pop().state());
  }

  private static long size(double[] state) {
    return OVERHEAD + 8L * state.length;
  }
}
