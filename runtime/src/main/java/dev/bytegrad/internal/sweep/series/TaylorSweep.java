package dev.bytegrad.internal.sweep.series;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.internal.sweep.first.ChainRule;
import dev.bytegrad.internal.sweep.first.Kinks;
import dev.bytegrad.internal.sweep.first.NonzeroPartials;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import dev.bytegrad.internal.sweep.replay.GraphReplay;
import dev.bytegrad.internal.sweep.replay.RuleLimits;
import dev.bytegrad.internal.sweep.second.TieSides;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One forward sweep of Taylor series, each of which is kept until its last use. */
public final class TaylorSweep {
  private final Graph graph;
  private final ChainRule rule;
  private final SweepMemory memory;
  private final SeriesArithmetic arithmetic;
  private final @Nullable PowerSeries[] series;

  private TaylorSweep(Graph graph, ChainRule rule, int order, double[][] path, SweepMemory memory) {
    memory.takeArrays(graph.size(), SweepMemory.REFERENCE_BYTES + Integer.BYTES);
    this.memory = memory;
    this.graph = graph;
    this.rule = rule;
    arithmetic = new SeriesArithmetic(rule, order, memory);
    series = new PowerSeries[graph.size()];
    for (int input = 0; input < graph.inputs(); input++) {
      keep(input, polynomial(input, Math.min(order, path.length), path));
    }
  }

  /**
   * The coefficients of the graph's one output along a path.
   *
   * @param reals the same graph without handles
   * @param side the sign of the {@code t} by which ties are decided
   */
  public static double[] along(
      Graph graph,
      Graph reals,
      ChainRule rule,
      int order,
      double[][] path,
      int side,
      SweepMemory memory) {
    TaylorSweep sweep = new TaylorSweep(graph, rule, order, path, memory);
    int[] lastUses = NonzeroPartials.lastUses(graph);
    for (int node = graph.inputs(); node < graph.size(); node++) {
      if (lastUses[node] != NonzeroPartials.UNUSED) {
        RuleLimits.requireExact(graph, node, order);
        sweep.keep(node, TieSides.isTie(reals, node) ? sweep.beside(node, side) : sweep.at(node));
        sweep.release(graph.left()[node], node, lastUses);
        sweep.release(graph.right()[node], node, lastUses);
      }
    }
    return Arrays.copyOf(sweep.of(graph.outputs()[0]).upTo(order), order + 1);
  }

  /** Zeros at the end are left off, so that an input that does not move costs nothing. */
  private PowerSeries polynomial(int input, int most, double[][] path) {
    int degree = most;
    while (degree > 0 && path[degree - 1][input] == 0) {
      degree--;
    }
    double[] terms = new double[degree + 1];
    for (int k = 0; k <= degree; k++) {
      terms[k] = k == 0 ? graph.values()[input] : path[k - 1][input];
    }
    return new PowerSeries(terms);
  }

  private PowerSeries at(int node) {
    PowerSeries a = of(graph.left()[node]);
    PowerSeries b = of(graph.right()[node]);
    double value = GraphReplay.value(graph, node, a.value(), b.value());
    return arithmetic.evaluate(Op.of(graph.ops()[node]), a, b, value);
  }

  /** The straight piece on one side of a tie, which an enclosing recording must see too. */
  private PowerSeries beside(int node, int side) {
    PowerSeries a = of(graph.left()[node]);
    PowerSeries b = of(graph.right()[node]);
    int length = Math.max(a.length(), b.length());
    Op op = Op.of(graph.ops()[node]);
    double[] partials = Kinks.partialsBeside(op, seen(a, length, side), seen(b, length, side));
    double value =
        rule.isPlain()
            ? graph.values()[node]
            : rule.plusTimes(rule.times(partials[0], a.value()), partials[1], b.value());
    return arithmetic.straight(partials[0], a, partials[1], b, value).completed();
  }

  /** The real terms of a series in {@code side * t}. */
  private static double[] seen(PowerSeries series, int length, int side) {
    double[] terms = new double[length];
    Arrays.setAll(terms, k -> (k % 2 == 0 ? 1 : side) * LiveRecorders.real(series.term(k)));
    return terms;
  }

  /** An operand whose derivatives do not matter counts as a constant. */
  private PowerSeries of(int operand) {
    PowerSeries known = operand < 0 ? null : series[operand];
    return known != null ? known : new PowerSeries(graph.valueOf(operand));
  }

  private void keep(int node, PowerSeries result) {
    memory.take(PowerSeries.bytes(result.length()));
    series[node] = result;
  }

  private void release(int operand, int user, int[] lastUses) {
    PowerSeries known = operand < 0 ? null : series[operand];
    if (known != null && lastUses[operand] == user) {
      memory.giveBack(PowerSeries.bytes(known.length()));
      series[operand] = null;
    }
  }
}
