package dev.bytegrad.rules.dense.math;

import dev.bytegrad.internal.rules.kit.Activity;
import java.util.function.UnaryOperator;

/**
 * The eigen-decomposition of a symmetric matrix.
 *
 * @param values all of them, in any order
 * @param vectors an orthonormal column for each
 */
@SuppressWarnings("ArrayRecordComponent")
public record Eigenpairs(double[] values, Dense vectors) {
  /**
   * The handles of this real decomposition of the symmetric part of {@code a}. If the library reads
   * one triangle, {@linkplain Triangle#mirror mirror} that. There is a warning if repeated values
   * turn out to matter.
   *
   * <p>Only the library knows which signs it would give the vectors elsewhere, so {@linkplain
   * Dense#pin pin} the matrix if the program sees them.
   */
  public Eigenpairs handlesFor(Dense a, ProductKernel kernel) {
    Spectrum handles =
        new Spectrum(values, vectors)
            .handlesFor(
                a,
                false,
                plan -> formula(symmetricPart(a), plan),
                (real, bar) -> pullback(real, bar, kernel));
    return new Eigenpairs(handles.values(), handles.sides()[0].copy());
  }

  /** Whether no value is repeated, so that any formula of the handles is right. */
  public boolean isRegular() {
    return !new Spacing(values).hasTies();
  }

  /**
   * The handles of {@code root}, the square root of the symmetric part of {@code a}, of which this
   * is the real decomposition. The values must be positive, and may be repeated.
   */
  public Dense squareRoot(Dense a, Dense root, ProductKernel kernel) {
    Dense symmetric = symmetricPart(a);
    if (symmetric.activity() != Activity.GRAPH) {
      return root.adopt(rootChange(symmetric, kernel));
    }
    Refinement plan = new Refinement(a, false);
    Dense x = root;
    for (int step = 0; step < plan.steps; step++) {
      Dense residual = Scalarwise.sum(symmetric, -1, Scalarwise.product(x, x));
      x = Scalarwise.sum(x, 1, rootChange(residual, kernel));
    }
    return plan.adopt(root, x);
  }

  /** Solves {@code root·x + x·root = change}, in the basis where the root is diagonal. */
  private Dense rootChange(Dense change, ProductKernel kernel) {
    Dense turned = similar(vectors.transposed(), change, kernel);
    for (int i = 0; i < turned.rows; i++) {
      for (int j = 0; j < turned.rows; j++) {
        turned.set(i, j, turned.get(i, j) / (Math.sqrt(values[i]) + Math.sqrt(values[j])));
      }
    }
    return similar(vectors, turned, kernel);
  }

  private static Dense similar(Dense q, Dense a, ProductKernel kernel) {
    return Products.product(Products.product(q, a, kernel), q.transposed(), kernel);
  }

  /** The mean of a matrix and its transpose. */
  public static Dense symmetricPart(Dense a) {
    Dense part = a.copy();
    for (int i = 0; i < a.rows; i++) {
      for (int j = 0; j < i; j++) {
        part.set(i, j, 0.5 * (a.get(i, j) + a.get(j, i)));
        part.set(j, i, part.get(i, j));
      }
    }
    return part;
  }

  private Spectrum formula(Dense a, Refinement plan) {
    return refined(
        new Spacing(values),
        plan,
        x -> Refinement.symmetricProduct(x.transposed(), Scalarwise.product(a, x)));
  }

  /**
   * The iteration of Ogita and Aishima (2018). It leaves the vectors of tied values mixed.
   *
   * @param turned gives {@code xᵀ·a·x}
   */
  Spectrum refined(Spacing spacing, Refinement plan, UnaryOperator<Dense> turned) {
    int n = values.length;
    double[] moved = new double[n];
    Dense x = vectors;
    for (int step = 0; step < plan.steps; step++) {
      Dense defect = Refinement.defectOf(x);
      Dense nearlyDiagonal = turned.apply(x);
      for (int i = 0; i < n; i++) {
        moved[i] = nearlyDiagonal.get(i, i) / (1 - defect.get(i, i));
      }
      Dense correction = Dense.zeros(n, n);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          correction.set(
              i,
              j,
              spacing.areTied(i, j)
                  ? defect.get(i, j) / 2
                  : (nearlyDiagonal.get(i, j) + moved[j] * defect.get(i, j))
                      / (moved[j] - moved[i]));
        }
      }
      plan.guardTurn(step, correction);
      x = Refinement.corrected(x, correction);
    }
    if (plan.replays) {
      spacing.guardOrder(moved);
    }
    return new Spectrum(moved, x);
  }

  private static Dense pullback(Spectrum real, Spectrum bar, ProductKernel kernel) {
    double[] values = real.values();
    Spacing spacing = new Spacing(values);
    Dense rows = real.sides()[0].transposed();
    Dense turns = kernel.times(bar.sides()[0].transposed(), real.sides()[0]);
    for (int i = 0; i < values.length; i++) {
      turns.set(i, i, bar.values()[i]);
      for (int j = 0; j < i; j++) {
        double skew = turns.get(i, j) - turns.get(j, i);
        turns.set(i, j, spacing.areTied(i, j) ? 0 : skew / (2 * (values[i] - values[j])));
        turns.set(j, i, turns.get(i, j));
      }
    }
    return kernel.times(real.sides()[0], kernel.times(turns, rows));
  }
}
