package dev.bytegrad.core.audit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tape or a graph, as the audit sees it. Each value has a <em>place</em> from 0 on, and a
 * negative place stands for a passive value.
 */
public interface AuditedRecording {
  /** The bit of a mark that also passes a link which carries nothing near this point. */
  int ANY_LINK = 1;

  /** The number of places. */
  int size();

  /** The number of inputs. */
  int inputs();

  /** The place of the first input. The others follow it. */
  int firstInput();

  /** The decisions of each thread. */
  List<DecisionLog> logs();

  /** Zeros for each place, with these bits at the results. */
  int[] marksOfResults(int bits);

  /** Passes the bits of each value's mark on to all that it is computed from. */
  void spread(int[] marks);

  /**
   * Follows the inputs' {@linkplain TinyMove#ofInput move} or its opposite, at least as far as a
   * place. Answers null if there is no room.
   */
  @Nullable TinyMove move(double sign, int lastPlace);

  /**
   * The move of a weighted sum of values that {@link #move} has left unknown, or 0 if it is no more
   * than what is left of terms that cancel.
   */
  default double moveOfSum(int[] places, double[] weights, TinyMove known) {
    return 0;
  }
}
