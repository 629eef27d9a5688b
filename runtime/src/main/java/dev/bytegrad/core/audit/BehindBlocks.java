package dev.bytegrad.core.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Judges the close decisions on values that come from a tape's blocks. A block can only carry
 * adjoints back, so each line's decisions share one reverse sweep. Each is weighted by the move
 * that would change it, so that their sum moves by 1 if any of them is fragile.
 */
final class BehindBlocks {
  /** The lines beyond these share the last sweep. */
  private static final int MOST_SWEEPS = 8;

  private BehindBlocks() {}

  /** The groups of these decisions that hold a fragile one. */
  static List<List<CloseDecision>> fragile(
      AuditedRecording recording, List<CloseDecision> decisions, TinyMove known) {
    List<List<CloseDecision>> fragile = new ArrayList<>();
    for (List<CloseDecision> group : groups(decisions)) {
      if (isFragile(recording, group, known)) {
        fragile.add(group);
      }
    }
    return fragile;
  }

  private static List<List<CloseDecision>> groups(List<CloseDecision> decisions) {
    Map<Long, List<CloseDecision>> bySite = new LinkedHashMap<>();
    for (CloseDecision decision : decisions) {
      long key = (long) decision.reading().site() << 32 | decision.closeness().ordinal();
      key = bySite.containsKey(key) || bySite.size() < MOST_SWEEPS - 1 ? key : -1;
      bySite.putIfAbsent(key, new ArrayList<>());
      bySite.getOrDefault(key, List.of()).add(decision);
    }
    return List.copyOf(bySite.values());
  }

  private static boolean isFragile(
      AuditedRecording recording, List<CloseDecision> group, TinyMove known) {
    double smallest = Double.POSITIVE_INFINITY;
    for (CloseDecision decision : group) {
      smallest = Math.min(smallest, leastMove(decision));
    }
    int[] places = new int[2 * group.size()];
    double[] weights = new double[places.length];
    for (int k = 0; k < group.size(); k++) {
      CloseDecision decision = group.get(k);
      double least = leastMove(decision);
      // The largest weight is about 1, so that no adjoint overflows.
      weights[2 * k] = TinyMove.scattered(k) * (least == smallest ? 1 : smallest / least);
      weights[2 * k + 1] = -weights[2 * k];
      places[2 * k] = decision.reading().left();
      places[2 * k + 1] = decision.reading().right();
    }
    return Math.abs(recording.moveOfSum(places, weights, known)) > smallest;
  }

  private static double leastMove(CloseDecision decision) {
    return Math.max(FragileDecisions.leastMove(decision), 4 * Math.ulp(decision.reading().a()));
  }
}
