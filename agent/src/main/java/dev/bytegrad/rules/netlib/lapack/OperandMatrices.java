package dev.bytegrad.rules.netlib.lapack;

import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.netlib.algebra.Band;
import dev.bytegrad.rules.netlib.operands.ArrayOperand;

/** Moves between a call's operands and the matrices of the mathematics. */
final class OperandMatrices {
  private OperandMatrices() {}

  /** An operand before the routine ran, with zeros outside its stored part. */
  static Dense given(ArrayOperand operand) {
    return byColumns(operand.band(), operand.taken().given());
  }

  /** The same for what the routine has left in it. */
  static Dense result(ArrayOperand operand) {
    return byColumns(operand.band(), operand.read());
  }

  /** Gives an operand the entries of a matrix that lie in its stored part. */
  static void put(ArrayOperand operand, Dense matrix) {
    operand.write(entriesOf(operand.band(), matrix));
  }

  /** The entries of a matrix that lie in a band, column by column. */
  static double[] entriesOf(Band band, Dense matrix) {
    double[] entries = new double[band.size()];
    Blocks.runPlain(
        () -> {
          for (int j = 0, k = 0; j < band.columns(); j++) {
            for (int i = band.first(j), end = band.end(j); i < end; i++) {
              entries[k++] = matrix.get(i, j);
            }
          }
        });
    return entries;
  }

  /** Has a replay stop where any entry of an operand changes. */
  static void pin(ArrayOperand operand) {
    Values.pin(operand.taken().given());
  }

  /** Entries that are listed column by column, as a matrix. */
  static Dense byColumns(Band band, double[] entries) {
    return new Dense(band.expand(entries), 0, band.rows(), band.columns(), 1, band.rows());
  }

  /** The first columns of a matrix. */
  static Dense leftOf(Dense matrix, int columns) {
    return matrix.part(0, 0, matrix.rows, columns);
  }
}
