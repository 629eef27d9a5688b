package dev.bytegrad.core.audit;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.findings.Findings;
import dev.bytegrad.core.ops.Ordering;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Warns of the close decisions that a {@link TinyMove} would change, and of fine grids. */
public final class FragileDecisions {
  /** A move below this part of a tolerance is no part of any derivative that matters. */
  private static final double NEGLIGIBLE = 1e-12;

  /** A move of second order is the square of a tiny one, so it is taken for a longer move. */
  private static final double FARTHER = 1e4;

  /** A value is small because a tiny input is, if it is at most so many times that input. */
  private static final double FACTOR_OF_INPUT = 1e3;

  /** And if it moves no faster than this power of the inputs. A series' last term does. */
  private static final double LOW_POWER = 8;

  private final AuditedRecording recording;
  private final TouchedInputs fragile;
  private final List<CloseDecision> unknown = new ArrayList<>();
  private List<CloseDecision> open;

  private FragileDecisions(AuditedRecording recording, List<CloseDecision> close) {
    this.recording = recording;
    open = close;
    fragile = new TouchedInputs(recording);
  }

  /**
   * Judges the close decisions of a recording.
   *
   * @param opening the scope that the recording was opened in
   */
  public static void report(
      AuditedRecording recording,
      CloseDecisions notes,
      @Nullable DecisionScope opening,
      Findings findings) {
    long decisions = 0;
    for (DecisionLog log : recording.logs()) {
      decisions += log.total(recording.size());
    }
    List<CloseDecision> close = notes.toJudge(decisions, opening);
    if (!close.isEmpty()) {
      FragileDecisions audit = new FragileDecisions(recording, close);
      audit.judgeBothWays();
      audit.fragile.report(findings, true);
    }
  }

  private void judgeBothWays() {
    int last = 0;
    for (CloseDecision decision : open) {
      last = Math.max(last, Math.max(decision.reading().left(), decision.reading().right()));
    }
    if (!judge(1, last) && !open.isEmpty()) {
      judge(-1, last);
    }
  }

  /** Answers whether that has settled the opposite direction too. */
  private boolean judge(double sign, int last) {
    TinyMove move = recording.move(sign, last);
    if (move == null) {
      fragile.add(open.get(0).reading(), Concerns.UNEXAMINED);
      return true;
    }
    List<CloseDecision> steady = new ArrayList<>();
    for (CloseDecision decision : open) {
      StepReading reading = decision.reading();
      if (!Double.isFinite(move.at(reading.left()) - move.at(reading.right()))) {
        unknown.add(decision);
      } else if (isFragile(decision, move)) {
        warn(decision);
      } else {
        steady.add(decision);
      }
    }
    open = steady;
    for (List<CloseDecision> group : BehindBlocks.fragile(recording, unknown, move)) {
      group.forEach(this::warn);
    }
    unknown.clear();
    return move.isLinear();
  }

  private boolean isFragile(CloseDecision decision, TinyMove move) {
    StepReading reading = decision.reading();
    if (decision.closeness() == Closeness.GRID) {
      return Math.abs(move.own(reading.left())) >= leastMove(decision);
    }
    double share = decision.reach();
    double gap = share * move.ofGap(reading);
    double bend = share * share * FARTHER * move.bendOfGap(reading);
    if (decision.closeness() == Closeness.TOLERANCE) {
      // What is tested is mostly a size, whose sign of second order a rounding error has chosen.
      bend = Math.copySign(bend, reading.b());
    }
    return changes(reading, gap)
        || (move.isLinear() && changes(reading, -gap))
        || (gap == 0 && changes(reading, bend))
        || (decision.closeness() == Closeness.TOLERANCE && isSmallByCoincidence(decision, move));
  }

  private static boolean changes(StepReading reading, double moveOfGap) {
    return moveOfGap != 0
        && (Ordering.of(reading.a() - reading.b() + moveOfGap, 0) & reading.outcomes()) == 0;
  }

  /**
   * Whether a value within a tolerance is no larger than its own move. That holds for a warm start
   * under any tolerance, and for a squared norm, whose first derivative shows little of its move.
   */
  private boolean isSmallByCoincidence(CloseDecision decision, TinyMove move) {
    StepReading reading = decision.reading();
    double own = Math.abs(move.own(reading.left()));
    double size = Math.abs(reading.a());
    if (own > leastMove(decision)) {
      return true;
    }
    // An input of 1e-17 is most likely a 0, and would then move by far more than its size.
    double input = move.largestTinyInput();
    return own > 0
        && own <= LOW_POWER * TinyMove.SIZE * size
        && reading.right() < 0
        && size <= FACTOR_OF_INPUT * input
        && input < Math.abs(reading.b());
  }

  /** How far the gap of a decision must move, in the right direction, for it to be fragile. */
  static double leastMove(CloseDecision decision) {
    StepReading reading = decision.reading();
    if (decision.closeness() == Closeness.GRID) {
      return Closeness.fineSteps(reading.site()) * TinyMove.SIZE;
    }
    if (decision.closeness() == Closeness.TOLERANCE) {
      return Math.max(Math.abs(reading.a()), NEGLIGIBLE * Math.abs(reading.b()));
    }
    return Math.abs(reading.a() - reading.b()) / decision.reach();
  }

  private void warn(CloseDecision decision) {
    fragile.add(decision.reading(), concernOf(decision.closeness()));
  }

  private static Concern concernOf(Closeness closeness) {
    if (closeness == Closeness.TIE || closeness == Closeness.NEAR) {
      return closeness == Closeness.TIE ? Concerns.TIE : Concerns.NEAR_THE_BOUNDARY;
    }
    return closeness == Closeness.GRID ? Concerns.FINE_GRID : Concerns.WITHIN_TOLERANCE;
  }
}
