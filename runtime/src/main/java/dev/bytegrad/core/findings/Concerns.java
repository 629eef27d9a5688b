package dev.bytegrad.core.findings;

import static dev.bytegrad.core.findings.WarningKind.CACHE;
import static dev.bytegrad.core.findings.WarningKind.CANCELLATION;
import static dev.bytegrad.core.findings.WarningKind.FINE_ROUNDING;
import static dev.bytegrad.core.findings.WarningKind.FRAGILE_DECISION;
import static dev.bytegrad.core.findings.WarningKind.LOST_DERIVATIVE;
import static dev.bytegrad.core.findings.WarningKind.NOT_CONVERGED;
import static dev.bytegrad.core.findings.WarningKind.RULE_MISMATCH;
import static dev.bytegrad.core.findings.WarningKind.SINGULAR_POINT;
import static dev.bytegrad.core.findings.WarningKind.STEPS_ONLY;
import static dev.bytegrad.core.findings.WarningKind.WATCH;

import dev.bytegrad.core.ops.Op;

/** The words of every warning, whether the core, a rule or {@code watch} gives it. */
public final class Concerns {
  private static final String VERIFY = "Derivatives.verify finds the function's own derivative";
  private static final String VERIFY_OR_RULE = VERIFY + ", and a @Rule gives that code one.";
  private static final String OF_THE_BRANCH =
      " The derivative is that of the branch taken, and may not be the function's.";
  private static final String BEFORE_ROUNDING =
      "If it stands for something smooth, differentiate that, or give that code a @Rule or"
          + " Derivatives.step. Derivatives.verify estimates the slope across the steps.";
  private static final String MOVE_THE_POINT = "Use those, or move the point a little.";

  // What the audit of a recording finds.

  public static final Concern TIE =
      new Concern(
          FRAGILE_DECISION,
          "An active value was exactly equal to what it was compared with, and a tiny move of the"
              + " inputs would part them."
              + OF_THE_BRANCH,
          VERIFY_OR_RULE);

  public static final Concern WITHIN_TOLERANCE =
      new Concern(
          FRAGILE_DECISION,
          "A value passed a test for being small, though its derivative is not: a special case, or"
              + " an iteration that stopped before its derivative had converged."
              + OF_THE_BRANCH,
          VERIFY + ". Derivatives.root or a @Rule gives that code one.");

  public static final Concern NEAR_THE_BOUNDARY =
      new Concern(
          FRAGILE_DECISION,
          "A tiny move of the inputs would change a comparison or a rounding, as in a bisection."
              + OF_THE_BRANCH,
          VERIFY + ". Derivatives.root or a @Rule gives that code one.");

  public static final Concern UNEXAMINED =
      new Concern(
          FRAGILE_DECISION,
          "A comparison was close, and there was no memory left to see whether that matters.",
          "Raise the agent's memory option and -Xmx, or use Derivatives.verify.");

  public static final Concern FINE_GRID =
      new Concern(
          FINE_ROUNDING,
          "A value is rounded to a fine grid. The result still follows it, but the derivative"
              + " takes it for a constant.",
          BEFORE_ROUNDING);

  public static final Concern ALL_THROUGH_STEPS =
      new Concern(
          STEPS_ONLY,
          "The result depends on the inputs only through comparisons, rounding or keys, so every"
              + " derivative is 0.",
          BEFORE_ROUNDING);

  public static final Concern INPUT_THROUGH_STEPS =
      new Concern(
          STEPS_ONLY,
          "An input reaches the result only through comparisons or rounding, so the derivative by"
              + " it is 0.",
          BEFORE_ROUNDING);

  public static final Concern CANCELLED =
      new Concern(
          CANCELLATION,
          "The derivatives of this operation are far larger than the function's, and cancel, so"
              + " rounding has ruined some of the result's.",
          VERIFY + ". A series for this range, or a @Rule, avoids the loss.");

  // What the rules for solvers find.

  public static final Concern NOT_A_ROOT =
      withWayRound(
          NOT_CONVERGED,
          "The residual is not near 0 at the solver's answer, so the derivative is not that of a"
              + " root.",
          "Check that the solver has converged, and solves this very equation.");

  public static final Concern AT_REST =
      withWayRound(
          FRAGILE_DECISION,
          "The solution of a differential equation is at rest, so its integrator may take steps"
              + " that are too long for the derivative.",
          "Give it a largest step far below the equation's fastest time scale.");

  public static final Concern NOT_A_SOLUTION =
      withWayRound(
          NOT_CONVERGED,
          "An iterative solver returned a vector that is far from solving its system. The"
              + " derivative is that of the exact solution, and may differ from that of this vector.",
          "Tighten the solver's tolerance, and check that the operator is linear.");

  public static final Concern SOLVER_THREW =
      withWayRound(
          NOT_CONVERGED,
          "An iterative solver threw an exception, and the vector that it left has no derivative.",
          "If the program uses that vector, let the solver converge.");

  public static final Concern NO_ADJOINT =
      withWayRound(
          NOT_CONVERGED,
          "The derivative of an iterative solve may be wrong, since the transposed system could"
              + " not be solved. The matrix may be singular, with a result that depends on which"
              + " solution is chosen.",
          "Fix one unknown, or use only what all solutions share, such as differences.");

  // What the rules for linear algebra find.

  public static final Concern DROPPED_ZERO =
      withWayRound(
          LOST_DERIVATIVE,
          "A sparse matrix or vector has left out an entry that is 0 here but depends on the"
              + " inputs, so the derivative misses that entry's share.",
          "Use dense storage, or set the entry in a matrix that stores zeros.");

  public static final Concern SINGULAR_DETERMINANT =
      withWayRound(
          LOST_DERIVATIVE,
          "The determinant of a singular sparse matrix is the constant 0 in EJML, so its"
              + " derivative is lost.",
          "Take the determinant of a dense copy.");

  public static final Concern WORKING_SPACE =
      withWayRound(
          LOST_DERIVATIVE,
          "The result depends on what a decomposition left in a matrix that it used as working"
              + " space or could not factor. Those entries have no derivatives.",
          "Decompose a copy.");

  public static final Concern ZERO_COLUMN =
      withWayRound(
          SINGULAR_POINT,
          "A QR decomposition met a column of zeros, where its factors jump, so the derivative may"
              + " be wrong.",
          "Move the point a little, or use another decomposition.");

  public static final Concern ZERO_PIVOT =
      withWayRound(
          SINGULAR_POINT,
          "An LU decomposition met a pivot of 0, where its factors jump, so the derivative may be"
              + " wrong.",
          "Move the point a little.");

  public static final Concern LEFT_BY_DGELS =
      withWayRound(
          SINGULAR_POINT,
          "The result depends on the factors that dgels left in its matrix, which jump here, so"
              + " the derivative may be wrong.",
          "Use only the solution, or move the point a little.");

  public static final Concern LOST_RANK =
      withWayRound(
          SINGULAR_POINT,
          "The matrix has a singular value of 0, so the derivative holds only for moves that keep"
              + " its rank.",
          "Leave out the rows or columns that depend on others, or regularise it.");

  public static final Concern FREE_VECTORS =
      withWayRound(
          SINGULAR_POINT,
          "The result depends on which basis a singular value decomposition chose for a null"
              + " space, so the derivative may be wrong.",
          "Use the compact decomposition, or only the projection on that space.");

  public static final Concern TIED_PIVOTS =
      withWayRound(
          FRAGILE_DECISION,
          "The factors of an LU decomposition are read where the choice of a pivot is a tie, so"
              + " they jump. Solves and determinants do not.",
          MOVE_THE_POINT);

  public static final Concern TIED_SIGN =
      withWayRound(
          FRAGILE_DECISION,
          "The factors of a QR decomposition are read where the choice of a sign is a tie, so"
              + " they jump. Solves do not.",
          MOVE_THE_POINT);

  // What the rules for distributions find.

  public static final Concern PIECES_MEET =
      withWayRound(
          FRAGILE_DECISION,
          "Two pieces of a distribution meet exactly at this point. The first derivatives are"
              + " right, but higher ones are those of one side.",
          "Move the point a little if you need them.");

  public static final Concern DRAWS_WITHOUT_CENTRE =
      withWayRound(
          LOST_DERIVATIVE,
          "A folded normal distribution whose centre is exactly 0 draws without it, so the draws"
              + " have no derivative by the centre.",
          "Move the centre a little, or fold normal draws yourself.");

  // Values that have lost their derivatives, and watched calls.

  public static final Concern FROZEN =
      withWayRound(
          LOST_DERIVATIVE,
          "A static initialiser stored an active value, which counts as a constant, as it will in"
              + " every later call.",
          "Compute it in the function if it should follow the inputs.");

  public static final Concern EXTRA_CALL_DIFFERS =
      new Concern(
          WATCH,
          "The extra call on a copy returned another value than the application's call, and the"
              + " value and derivatives are the extra call's. The method may read the clock, a"
              + " random generator or static state.",
          "Use inputs=arguments for the call itself.");

  /** The place of a warning whose call is too short to pay for finding its line. */
  public static final String SMALL_DECOMPOSITION = "a decomposition of a small matrix";

  private Concerns() {}

  /** For an operation that has no finite derivative where it was applied. */
  public static Concern singular(Op op) {
    return new Concern(
        SINGULAR_POINT,
        (Character.isLetter(op.symbol().charAt(0)) ? "" : "The operator ")
            + op.symbol()
            + " has no finite derivative at this point and the result depends on it, so"
            + " derivatives may be infinite or miss a term.",
        VERIFY_OR_RULE);
  }

  /** For eigenvalues or singular values. */
  public static Concern repeated(String values) {
    return withWayRound(
        SINGULAR_POINT,
        "The matrix has repeated "
            + values
            + ", and the result depends on how they split or on their vectors, so the derivative"
            + " may be wrong.",
        "Move the point a little, or use a solve, an inverse or a determinant instead.");
  }

  public static Concern onBranchCut(String function) {
    return withWayRound(
        SINGULAR_POINT,
        "The argument of the complex "
            + function
            + " lies exactly on its branch cut. The function jumps if the argument moves across,"
            + " and the derivatives are those of one side.",
        "They are right if it only moves along the cut.");
  }

  /** For a routine of LAPACK. */
  public static Concern leftByFailure(String routine) {
    return withWayRound(
        LOST_DERIVATIVE,
        "The result depends on what "
            + routine
            + " left behind when it failed, which has no derivative.",
        "Check its info, and start again from a copy of the matrix.");
  }

  public static Concern farFromOriginal(String standIn, String method) {
    return withWayRound(
        RULE_MISMATCH,
        "The value of the stand-in "
            + standIn
            + " is far from that of "
            + method
            + ", so its derivatives may be another function's.",
        "Have the rule compute the same thing.");
  }

  public static Concern parsed(SourcePlace exit) {
    return withWayRound(
        LOST_DERIVATIVE,
        "A number was parsed after an active value became text at "
            + exit
            + ". It matches no value written, so it counts as a constant.",
        "If it stems from that text, pass the double itself; if not, parse it before"
            + " differentiating.");
  }

  public static Concern madeByAnotherThread(String form, SourcePlace exit) {
    return withWayRound(
        LOST_DERIVATIVE,
        became(form, exit) + ", and another thread made a double that counts as a constant.",
        "If that thread works for the function, hand it the double itself.");
  }

  public static Concern cached(String form, SourcePlace exit) {
    return withWayRound(
        CACHE,
        became(form, exit)
            + ", and as a key it found an entry that was not computed from it, so its derivative"
            + " is missing there.",
        "If that is a cache, bypass it while differentiating.");
  }

  public static Concern hessianLeftOut(int mostInputs) {
    return new Concern(
        WATCH,
        "The Hessian is left out, since the call has more than " + mostInputs + " inputs.",
        "Use Derivatives.record and sparseHessian for one of this size.");
  }

  private static String became(String form, SourcePlace exit) {
    return "An active value became " + form + " at " + exit;
  }

  /** A way round that the user may not be free to take comes with one that needs no change. */
  private static Concern withWayRound(WarningKind kind, String event, String wayRound) {
    return new Concern(kind, event, wayRound + " Derivatives.verify checks the result.");
  }
}
