package dev.bytegrad.internal.sweep.first;

import dev.bytegrad.internal.sweep.first.NarrowGradients.Gradient;
import dev.bytegrad.internal.sweep.matrix.CompressedRows;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import dev.bytegrad.internal.sweep.matrix.SparseSum;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The structural nonzeros of a Jacobian, by sweeps from both ends that meet in the middle.
 *
 * <p>Each row is a reverse sweep over only the nodes that its output depends on, so a dense row or
 * column costs no more than its entries. That repeats whatever the outputs share, such as the
 * earlier steps of a time series. So where it runs long, nodes that depend on few inputs get their
 * gradients forward, and the rows stop at those. What counts as few grows until the rows finish in
 * the time that the forward sweep may take.
 */
public final class SparseJacobian {
  private static final int GROWTH = 4;

  /** The visits that the rows may make to each node, and for each entry, in any case. */
  private static final int FREE_VISITS = 8;

  private final LinearMap links;
  private final @Nullable Gradient[] narrow;
  private final ReverseFrontier frontier;
  private long budget;

  private SparseJacobian(
      LinearMap links, int[] outputs, ChainRule rule, int width, SweepMemory memory) {
    this.links = links;
    narrow = width == 0 ? new Gradient[0] : NarrowGradients.of(links, outputs, rule, width, memory);
    frontier = new ReverseFrontier(links.size, rule, memory);
    budget = width >= links.inputs ? Long.MAX_VALUE / 2 : links.size * ((long) width + FREE_VISITS);
  }

  /** The Jacobian of a graph's outputs. */
  public static CompressedRows of(Linearization linear, SweepMemory memory) {
    try (SweepMemory part = memory.part()) {
      LinearMap links = new LinearMap(linear, part);
      return Objects.requireNonNull(
          ifCheap(links, linear.graph().outputs(), linear.rule(), Integer.MAX_VALUE, memory));
    }
  }

  /**
   * The Jacobian of some nodes, or null if it would take many more than {@code mostVisits} visits
   * to each. A negative node has an empty row.
   */
  public static @Nullable CompressedRows ifCheap(
      LinearMap links, int[] outputs, ChainRule rule, int mostVisits, SweepMemory memory) {
    for (int width = 0; width <= mostVisits; width = Math.max(GROWTH, GROWTH * width)) {
      try (SweepMemory list = memory.part()) {
        SparseSum result = new SparseSum(outputs.length, links.inputs, list);
        if (finishes(links, outputs, rule, width, result, memory)) {
          return result.matrix(memory);
        }
      }
    }
    return null;
  }

  /** Gives the rows to {@code result}, and says whether the budget lasted for all. */
  private static boolean finishes(
      LinearMap links,
      int[] outputs,
      ChainRule rule,
      int width,
      EntrySink result,
      SweepMemory memory) {
    try (SweepMemory part = memory.part()) {
      SparseJacobian sweep = new SparseJacobian(links, outputs, rule, width, part);
      int row = 0;
      while (row < outputs.length && sweep.budget >= 0) {
        sweep.sweepRow(row, outputs[row], result);
        row++;
      }
      return row == outputs.length;
    }
  }

  private void sweepRow(int row, int output, EntrySink result) {
    frontier.add(output, 1, 1);
    while (!frontier.isEmpty()) {
      int node = frontier.take();
      double adjoint = frontier.adjoint(node);
      Gradient known = node < narrow.length ? narrow[node] : null;
      if (node < links.inputs) {
        result.add(row, node, adjoint);
        budget += FREE_VISITS;
      } else if (known == null) {
        frontier.add(links.first[node], links.left[node], adjoint);
        frontier.add(links.second[node], links.right[node], adjoint);
        budget--;
      } else {
        for (int k = 0; k < known.inputs().length; k++) {
          frontier.add(known.inputs()[k], known.partials()[k], adjoint);
        }
        budget -= known.inputs().length;
      }
    }
  }
}
