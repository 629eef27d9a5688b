package dev.bytegrad.agent.watch.calls;

import dev.bytegrad.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a call returned, with either its derivatives or the reason why it has none. */
public record CallOutcome(
    double value,
    double @Nullable [] gradient,
    double @Nullable [][] hessian,
    @Nullable String refused,
    List<Warning> warnings) {

  /** The outcome of a call without derivatives. */
  public static CallOutcome refusal(double value, String reason) {
    return new CallOutcome(value, null, null, reason, List.of());
  }
}
