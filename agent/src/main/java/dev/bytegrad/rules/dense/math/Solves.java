package dev.bytegrad.rules.dense.math;

import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;

/** The derivatives of solutions of linear systems, and of inverses. */
public final class Solves {
  private Solves() {}

  /** The handles of {@code x = t⁻¹·b}. For a solve from the right, transpose everything. */
  public static Dense triangular(Dense t, Triangle shape, Dense b, Dense x, ProductKernel kernel) {
    double[][] operands = {shape.pack(t), b.entries()};
    if (Activity.of(operands) == Activity.GRAPH) {
      return x.adopt(Scalarwise.substitute(t, shape, b));
    }
    KeptCopy packed = KeptCopy.of(operands[0], operands[b.activity() == Activity.TAPE ? 1 : 0]);
    Dense solution = x.copy();
    return x.shaping(
        Blocks.record(
            operands,
            solution.data,
            (long) packed.newDoubles() + solution.size(),
            (shares, weights) -> {
              int n = solution.rows;
              Dense adjoint = solution.shaping(weights);
              Dense work = shape.unpack(packed.values(), n);
              TriangleKernels.solve(work.transposed(), shape.transposed(), adjoint, kernel);
              if (shares[0].length > 0) {
                Arrays.fill(work.data, 0);
                TriangleKernels.subtractProduct(
                    adjoint, solution.transposed(), work, shape, kernel);
                shares[0] = shape.pack(work);
              }
              shares[1] = shares[1].length > 0 ? weights : shares[1];
            }));
  }

  /** The same for a solution that no library has computed, as a step of a longer formula. */
  public static Dense triangular(Dense t, Triangle shape, Dense b, ProductKernel kernel) {
    double[] packed = shape.pack(t);
    if (Activity.of(packed, b.entries()) == Activity.GRAPH) {
      return Scalarwise.substitute(t, shape, b);
    }
    Dense x = b.real();
    Blocks.runPlain(
        () -> TriangleKernels.solve(shape.unpack(Values.real(packed), t.rows), shape, x, kernel));
    return triangular(t, shape, b, x, kernel);
  }

  /** The handles of {@code x = (l·lᵀ)⁻¹·b}, from those of the lower triangle of {@code l}. */
  public static Dense byCholesky(Dense l, Dense b, Dense x, ProductKernel kernel) {
    Dense half = triangular(l, Triangle.LOWER, b, kernel);
    return triangular(l.transposed(), Triangle.UPPER, half, x, kernel);
  }

  /** The handles of {@code x = (l·lᵀ)⁻¹}, from those of the lower triangle of {@code l}. */
  public static Dense inverseByCholesky(Dense l, Dense x, ProductKernel kernel) {
    int n = l.rows;
    double[][] operands = {Triangle.LOWER.pack(l)};
    if (Activity.of(operands) == Activity.GRAPH) {
      return byCholesky(l, Dense.identity(n), x, kernel);
    }
    double[] packed = Values.real(operands[0]);
    Dense inverse = x.copy();
    return x.shaping(
        Blocks.record(
            operands,
            inverse.data,
            (long) packed.length + inverse.size(),
            (shares, weights) -> {
              Dense adjoint = Factors.plusTranspose(inverse.shaping(weights));
              Dense work = Triangle.LOWER.unpack(packed, n);
              TriangleKernels.solve(work, Triangle.LOWER, adjoint, kernel);
              Arrays.fill(work.data, 0);
              TriangleKernels.subtractProduct(
                  inverse, adjoint.transposed(), work, Triangle.LOWER, kernel);
              shares[0] = Triangle.LOWER.pack(work);
            }));
  }

  /** The handles of {@code x = a⁻¹·b}, from those that {@link Factors#lu} gave for {@code a}. */
  public static Dense byLu(Dense lu, int[] order, Dense b, Dense x, ProductKernel kernel) {
    Dense half = triangular(lu, Triangle.UNIT_LOWER, b.rowsIn(order), kernel);
    return triangular(lu, Triangle.UPPER, half, x, kernel);
  }

  /** The handles of {@code x = a⁻¹·b}, for a square {@code a} whose factors are not at hand. */
  public static Dense solve(Dense a, Dense b, Dense x, ProductKernel kernel) {
    double[][] operands = {a.entries(), b.entries()};
    Dense matrix = a.shaping(operands[0]).real();
    if (Activity.of(operands) == Activity.GRAPH) {
      int[] order = new PlainLu(matrix, kernel).order;
      return byLu(Factors.eliminated(a.rowsIn(order), Scalarwise.MOST_GROWTH), order, b, x, kernel);
    }
    Dense solution = x.copy();
    return x.shaping(
        Blocks.record(
            operands,
            solution.data,
            (long) matrix.size() + solution.size(),
            (shares, weights) -> {
              Dense adjoint =
                  new PlainLu(matrix, kernel).solveTransposed(solution.shaping(weights));
              if (shares[0].length > 0) {
                kernel.addProduct(-1, adjoint, solution.transposed(), matrix.shaping(shares[0]));
              }
              shares[1] = shares[1].length > 0 ? adjoint.data : shares[1];
            }));
  }

  /** The handles of {@code x = a⁻¹}. */
  public static Dense inverse(Dense a, Dense x, ProductKernel kernel) {
    if (a.activity() == Activity.GRAPH) {
      return solve(a, Dense.identity(a.rows), x, kernel);
    }
    Dense inverse = x.copy();
    return x.shaping(
        Blocks.record(
            new double[][] {a.entries()},
            inverse.data,
            inverse.size(),
            (shares, weights) -> {
              Dense half = kernel.times(inverse.shaping(weights), inverse.transposed());
              kernel.addProduct(-1, inverse.transposed(), half, inverse.shaping(shares[0]));
            }));
  }
}
