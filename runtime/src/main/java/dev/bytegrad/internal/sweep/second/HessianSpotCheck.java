package dev.bytegrad.internal.sweep.second;

import static dev.bytegrad.core.ops.Arithmetic.product;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.sweep.first.Linearization;
import dev.bytegrad.internal.sweep.matrix.EntrySink;
import dev.bytegrad.internal.sweep.memory.SweepMemory;
import java.util.SplittableRandom;

/**
 * Tests a Hessian from {@link EdgePushing} against one Hessian-vector product.
 *
 * <p>Where a function curves sharply in a small difference of large terms, as the step control of
 * an ODE solver does, edge pushing multiplies those terms out before they cancel. It so loses twice
 * as many digits as a product, which takes the difference first.
 */
final class HessianSpotCheck implements EntrySink {
  private static final long SEED = 2;

  /** The error allowed in a row, as a share of that row's terms. */
  private static final double TOLERANCE = 1e-10;

  /** A row that holds only rounding errors is allowed this share of the largest row. */
  private static final double NOISE = 1e-13;

  /**
   * Smaller numbers have lost digits to underflow, by either method. The derivatives of a long,
   * damped computation end up there.
   */
  private static final double UNDERFLOW = Double.MIN_NORMAL;

  private static final double[] NONE = {};

  private final double[] direction;
  private final double[] errors;
  private final double[] sizes;
  private double[] tangents = NONE;
  private double[] adjoints = NONE;

  HessianSpotCheck(Graph graph, SweepMemory memory) {
    memory.takeArrays(graph.inputs(), 3 * Double.BYTES);
    direction = new double[graph.inputs()];
    errors = new double[direction.length];
    sizes = new double[direction.length];
    SplittableRandom random = new SplittableRandom(SEED);
    for (int i = 0; i < direction.length; i++) {
      double x = graph.values()[i];
      direction[i] = random.nextDouble(0.5, 1) * (x != 0 && Double.isFinite(x) ? x : 1);
    }
  }

  /** Starts the product with one side's Hessian, which holds two vectors until its {@link #end}. */
  void begin(Linearization linear) {
    tangents = linear.tangents(direction);
    adjoints = new double[tangents.length];
  }

  /** Takes an entry of that side's {@link NodeCurvature}. */
  void bend(int i, int j, double weight) {
    adjoints[i] += product(weight, tangents[j]);
    if (i != j) {
      adjoints[j] += product(weight, tangents[i]);
    }
  }

  void end(Linearization linear) {
    linear.reverse(adjoints);
    for (int i = 0; i < errors.length; i++) {
      errors[i] -= adjoints[i];
    }
    tangents = NONE;
    adjoints = NONE;
  }

  /** Takes an entry of the finished Hessian, from either triangle. */
  @Override
  public void add(int row, int column, double value) {
    double term = value * direction[column];
    errors[row] += term;
    sizes[row] += Math.abs(term);
  }

  /** Whether no row differs. Rows that are not finite cannot be judged, and pass. */
  boolean passes() {
    double largest = 0;
    for (int i = 0; i < sizes.length; i++) {
      double size = sizes[i] * Math.abs(direction[i]);
      largest = Double.isFinite(size) ? Math.max(largest, size) : largest;
    }
    for (int i = 0; i < sizes.length; i++) {
      double noise = NOISE * largest / Math.abs(direction[i]);
      if (Math.abs(errors[i]) > TOLERANCE * sizes[i] + noise + UNDERFLOW) {
        return false;
      }
    }
    return true;
  }
}
