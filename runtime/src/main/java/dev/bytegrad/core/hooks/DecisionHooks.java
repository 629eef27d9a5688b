package dev.bytegrad.core.hooks;

import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Ordering;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.tape.Tape;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Comparisons, and whatever else reads an active value to choose a path.
 *
 * <p>A {@code branch} is the set of {@link Ordering} bits on which the next jump is taken, or 0 if
 * the program uses the comparison in some other way. It may have one of the two bits below as well.
 */
public final class DecisionHooks {
  /** The comparison is a check, which throws if the jump is taken. */
  public static final int THROWS_IF_TAKEN = Ordering.ALL + 1;

  /** The same, if it is not. */
  public static final int THROWS_UNLESS_TAKEN = 2 * THROWS_IF_TAKEN;

  private DecisionHooks() {}

  /** Stands for {@code dcmpl}. */
  public static int dcmpl(double a, double b, int branch, int site) {
    int order = order(a, b, branch, site);
    return order == Ordering.GREATER ? 1 : order == Ordering.EQUAL ? 0 : -1;
  }

  /** Stands for {@code dcmpg}. */
  public static int dcmpg(double a, double b, int branch, int site) {
    int order = order(a, b, branch, site);
    return order == Ordering.LESS ? -1 : order == Ordering.EQUAL ? 0 : 1;
  }

  /** Records a comparison of unboxed values, which fused code then makes itself. */
  @ForceInline
  public static void comparing(Tape tape, double a, int i, double b, int j, int branch, int site) {
    if (!tape.passes(a, i, b, j, site)) {
      comparingClosely(tape, a, i, b, j, branch, site);
    }
  }

  /** The same for one that {@link Tape#passes} has not passed. */
  public static void comparingClosely(
      Tape tape, double a, int i, double b, int j, int branch, int site) {
    record(tape.box(a, i), tape.box(b, j), branch, site);
  }

  /** Precedes a test for equality that compares no doubles, and so would show no tie. */
  public static void equating(double a, double b, int site) {
    // Such a test allows for some last places, so it does not matter which side is the larger.
    boolean isNear = Math.abs(LiveRecorders.real(a) / LiveRecorders.real(b) - 1) < 1e-12;
    order(a, b, isNear ? 0 : Ordering.EQUAL, SiteRoles.equating(site));
  }

  /** The real value of an unboxed one. */
  @ForceInline
  public static double real(double value, int index) {
    return index == Tape.FOREIGN ? LiveRecorders.real(value) : value;
  }

  /** Records a decision on one value, and returns the real value to make it with. */
  public static double decide(double a, Decision kind, int site) {
    if (!Handles.isNaN(a)) {
      return a;
    }
    LiveRecorders.guard(kind, a, 0, 0, site);
    return LiveRecorders.real(a);
  }

  /** Compares two doubles that may be handles, and answers an {@link Ordering}. */
  static int order(double a, double b, int branch, int site) {
    int order = Ordering.of(a, b);
    return order == Ordering.UNORDERED ? record(a, b, branch, site) : order;
  }

  private static int record(double a, double b, int branch, int site) {
    int order = Ordering.of(LiveRecorders.real(a), LiveRecorders.real(b));
    Recorder recorder = LiveRecorders.innermost(a, b);
    if (recorder != null) {
      int jump = branch & Ordering.ALL;
      boolean isTaken = (jump & order) != 0;
      int same = jump == 0 ? order : isTaken ? jump : Ordering.ALL & ~jump;
      // The program may catch what a check throws, and go on with another formula.
      boolean fails = (branch & (isTaken ? THROWS_IF_TAKEN : THROWS_UNLESS_TAKEN)) != 0;
      recorder.guard(Decision.COMPARE, a, b, same, fails ? SiteRoles.without(site) : site);
    }
    return order;
  }
}
