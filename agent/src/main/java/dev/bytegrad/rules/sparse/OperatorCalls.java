package dev.bytegrad.rules.sparse;

import dev.bytegrad.core.recorder.CapturedValues;
import dev.bytegrad.core.recorder.Pauses;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.internal.engine.Owners;
import dev.bytegrad.internal.inputs.RealCopy;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Answers a solver's calls of its operator and its preconditioner with real values, so that the
 * iterations leave nothing on the tape. It learns a user's operator on the way.
 *
 * <p>The first call of each is recorded, in case it fills a cache. Later ones run on a copy that
 * has no handles, as plain code once that has shown that it fetches none from elsewhere. Else they
 * run paused, which is several times slower.
 */
final class OperatorCalls {
  /** With fewer unknowns, a pause costs less than a search of all that the operators lead to. */
  private static final int FEWEST_TO_COPY = 100;

  /** The operator or the preconditioner. */
  private static final class CalledOperator {
    final Object original;
    final boolean isLibrarys;
    Object standIn;
    boolean wasCalled;
    boolean needsPause;

    /** Whether the copy has been seen to meet no handle, so that it may run as it is. */
    boolean isClean;

    CalledOperator(Object original) {
      this.original = original;
      isLibrarys =
          MatrixEntries.canRead(original)
              || CommonsVectors.isExactly(original, "JacobiPreconditioner");
      standIn = isLibrarys ? new RealCopy(original).of(original) : original;
    }
  }

  private final Class<?> vectorType;
  private final int size;
  private final boolean isWatched;
  private final CalledOperator operator;
  private final List<CalledOperator> callees = new ArrayList<>();
  private @Nullable SquareOperator known;
  private boolean triedToLearn;
  private boolean mayCopy;
  private @Nullable RealCopy copy;

  /** A handle that the solution depends on, or 0 while none has been seen. */
  private double handle;

  /**
   * For a call of {@code solveInPlace}.
   *
   * @param handle one of the right-hand side or the shift, or else 0
   */
  OperatorCalls(Call solve, int size, double handle) {
    this.size = size;
    vectorType = Members.beside(solve.owner(), "ArrayRealVector");
    Collection<?> listeners = Members.get(Members.get(solve.receiver(), "manager"), "listeners");
    isWatched = !listeners.isEmpty();
    mayCopy = size >= FEWEST_TO_COPY;
    operator = new CalledOperator(solve.argument(0));
    callees.add(operator);
    if (solve.optional(1) != null) {
      callees.add(new CalledOperator(solve.argument(1)));
    }
    known = MatrixEntries.canRead(operator.original) ? MatrixEntries.of(operator.original) : null;
    meet(handle);
    meet(known != null ? CommonsVectors.anyHandle(known.coefficients()) : capturedHandle());
  }

  double handle() {
    return handle;
  }

  /** Notes a value that the solution depends on. A thread must join a recording to nest in it. */
  void meet(double value) {
    handle = CommonsVectors.anyHandle(handle, value);
    CapturedValues.ownerIn(new double[] {handle});
  }

  /** Runs a call of {@code operate}, whoever's it is. */
  @SuppressWarnings("ReferenceEquality")
  @Nullable Object answer(Call call) {
    for (CalledOperator callee : callees) {
      if (callee.original == call.receiver()) {
        return answer(call, callee);
      }
    }
    return call.recorded();
  }

  /** Gives the operators what their copies have changed, such as a count of calls. */
  void finish() {
    if (copy != null) {
      copy.writeBack();
    }
  }

  /**
   * The operator, which is called once more if none of the solver's calls showed it. It is null
   * after a refusal.
   */
  @Nullable SquareOperator operator() {
    SquareOperator found = known != null ? known : LearntOperator.fromProbe(this::operate, size);
    Recorder recorder = Owners.innermost(handle);
    if (found instanceof LearntOperator learnt && recorder != null) {
      learnt.warn(recorder);
    }
    return found;
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable Object answer(Call call, CalledOperator callee) {
    Object vector = call.argument(0);
    boolean isArray = CommonsVectors.isArray(vector);
    if (callee.isLibrarys
        && isArray
        && Activity.of(CommonsVectors.entries(vector)) == Activity.PASSIVE) {
      call.setReceiver(callee.standIn);
      return call.plain();
    }
    boolean learns =
        callee == operator && known == null && !triedToLearn && isArray && Values.isActive(handle);
    Object product = learns ? learn(call, vector) : run(call, callee);
    double found = product == null ? 0 : CommonsVectors.makeReal(product);
    callee.wasCalled = true;
    callee.needsPause |= Values.isActive(found);
    if (callee == operator && Values.isActive(found)) {
      meet(found);
    }
    updateCopy();
    return product;
  }

  private @Nullable Object run(Call call, CalledOperator callee) {
    call.setReceiver(callee.standIn);
    if (callee.isClean
        && CommonsVectors.isArray(call.argument(0))
        && Activity.of(CommonsVectors.entries(call.argument(0))) == Activity.PASSIVE) {
      return call.plain();
    }
    if (copy == null) {
      return callee.needsPause ? call.paused() : call.recorded();
    }
    int met = Pauses.handlesMet();
    Object product = call.paused();
    callee.isClean = met == Pauses.handlesMet();
    return product;
  }

  /** The vector is the solver's own, and gets its values back when the graph closes. */
  private @Nullable Object learn(Call call, Object vector) {
    triedToLearn = true;
    @Nullable Object[] product = new Object[1];
    UnaryOperator<double[]> ownCall =
        inputs -> {
          CommonsVectors.overwrite(vector, inputs);
          product[0] = call.recorded();
          return product[0] == null ? inputs : CommonsVectors.entries(product[0]);
        };
    known = LearntOperator.fromCall(ownCall, CommonsVectors.entries(vector), this::operate);
    return product[0];
  }

  /** One copy serves both, since they may share objects. Listeners must see what it changes. */
  private void updateCopy() {
    if (copy != null && isWatched && copy.writeBack()) {
      use(null);
    } else if (mayCopy && isWorthCopying()) {
      mayCopy = false;
      use(new RealCopy(callees.stream().map(callee -> callee.original).toArray()));
    }
  }

  private boolean isWorthCopying() {
    return (known != null || triedToLearn || !operator.needsPause)
        && callees.stream().allMatch(callee -> callee.wasCalled || callee.isLibrarys)
        && (triedToLearn || callees.stream().anyMatch(callee -> callee.needsPause));
  }

  private void use(@Nullable RealCopy next) {
    copy = next;
    for (CalledOperator callee : callees) {
      if (!callee.isLibrarys) {
        callee.standIn = next == null ? callee.original : next.of(callee.original);
        callee.needsPause = false;
        callee.isClean = false;
      }
    }
  }

  private double capturedHandle() {
    Recorder owner = CapturedValues.ownerIn(operator.original);
    return owner == null ? 0 : owner.handleOf(0);
  }

  private double[] operate(double[] x) {
    Object vector = Members.make(vectorType, x, true);
    return CommonsVectors.entries(Members.call(operator.original, "operate", vector));
  }
}
