package dev.bytegrad.internal.rules.implicit;

import dev.bytegrad.core.recorder.Pauses;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a library's solver. The solver itself is paused, and the user's function is recorded.
 *
 * @param <T> what sees the evaluations
 */
public final class SolverRun<T> {
  private static final ThreadLocal<@Nullable SolverRun<?>> CURRENT = new ThreadLocal<>();

  public final T calls;
  private final Call call;
  private int levelOutside;
  private boolean isSolving;

  public SolverRun(Call call, T calls) {
    this.call = call;
    this.calls = calls;
  }

  /** The run that makes this call of a solver's method for evaluations, or null. */
  @SuppressWarnings({"ReferenceEquality", "unchecked"})
  public static <T> @Nullable SolverRun<T> of(Call evaluation, Class<T> type) {
    SolverRun<?> run = CURRENT.get();
    return run != null
            && run.isSolving
            && run.call.receiver() == evaluation.receiver()
            && type.isInstance(run.calls)
        ? (SolverRun<T>) run
        : null;
  }

  /** Runs the solver, and returns its result. */
  public Object solve() {
    SolverRun<?> outer = CURRENT.get();
    CURRENT.set(this);
    levelOutside = Pauses.begin();
    isSolving = true;
    try {
      return Fallback.unlessNull(call.recorded());
    } finally {
      isSolving = false;
      Pauses.moveTo(levelOutside);
      CURRENT.set(outer);
    }
  }

  /** Lifts the pause for an evaluation. */
  public <R> R recording(Supplier<R> evaluation) {
    int inside = Pauses.moveTo(levelOutside);
    isSolving = false;
    try {
      return evaluation.get();
    } finally {
      isSolving = true;
      Pauses.moveTo(inside);
    }
  }
}
