package dev.bytegrad.benchmarks.libraries;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** The squared temperature of a heated plate with a cold edge, by the conductivity of each cell. */
final class Diffusion {
  private static final int SIDE = 128;
  private static final int CELLS = SIDE * SIDE;

  private Diffusion() {}

  static double[] start() {
    return new Random(2).doubles(CELLS, 1, 2).toArray();
  }

  static double bySparseCholesky(double[] conductivity) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(CELLS, CELLS, 5 * CELLS);
    for (int cell = 0; cell < CELLS; cell++) {
      double total = 0;
      for (int side = 0; side < 4; side++) {
        int other = neighbour(cell, side);
        double conductance = conductance(conductivity, cell, other);
        total += conductance;
        if (other >= 0) {
          entries.addItem(cell, other, -conductance);
        }
      }
      entries.addItem(cell, cell, total);
    }
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
        LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
    solver.setA(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null));
    DMatrixRMaj temperature = new DMatrixRMaj(CELLS, 1);
    solver.solve(DMatrixRMaj.wrap(CELLS, 1, heat()), temperature);
    return sumOfSquares(temperature.data);
  }

  static double byConjugateGradients(double[] conductivity) {
    RealVector heat = new ArrayRealVector(heat());
    return sumOfSquares(
        new ConjugateGradient(5000, 1e-10, false)
            .solve(new HeatFlow(conductivity), heat)
            .toArray());
  }

  /** The equations without their matrix. */
  private static final class HeatFlow extends RealLinearOperator {
    private final double[] conductivity;

    HeatFlow(double[] conductivity) {
      this.conductivity = conductivity;
    }

    @Override
    public int getRowDimension() {
      return CELLS;
    }

    @Override
    public int getColumnDimension() {
      return CELLS;
    }

    @Override
    public RealVector operate(RealVector temperature) {
      double[] u = temperature.toArray();
      double[] flow = new double[CELLS];
      for (int cell = 0; cell < CELLS; cell++) {
        for (int side = 0; side < 4; side++) {
          int other = neighbour(cell, side);
          flow[cell] +=
              conductance(conductivity, cell, other) * (u[cell] - (other < 0 ? 0 : u[other]));
        }
      }
      return new ArrayRealVector(flow, false);
    }
  }

  /** The cell on one of the four sides, or -1 at the edge. */
  private static int neighbour(int cell, int side) {
    return switch (side) {
      case 0 -> cell % SIDE > 0 ? cell - 1 : -1;
      case 1 -> cell % SIDE < SIDE - 1 ? cell + 1 : -1;
      case 2 -> cell >= SIDE ? cell - SIDE : -1;
      default -> cell + SIDE < CELLS ? cell + SIDE : -1;
    };
  }

  private static double conductance(double[] conductivity, int cell, int other) {
    return other < 0 ? conductivity[cell] : (conductivity[cell] + conductivity[other]) / 2;
  }

  private static double[] heat() {
    double[] heat = new double[CELLS];
    Arrays.fill(heat, 1.0 / CELLS);
    return heat;
  }

  private static double sumOfSquares(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }
}
