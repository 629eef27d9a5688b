package dev.bytegrad.rules.sparse;

import dev.bytegrad.Rule;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.core.tape.BlockPullback;
import dev.bytegrad.internal.engine.Engine;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Hazard;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** EJML's products of a sparse and a dense matrix, and the methods that drop zeros. */
public final class CscMatrixRules {
  private static final String PRODUCTS = CscSolverRules.CSC + "mult.ImplMultiplication_DSCC#";
  private static final String OPERANDS = "(DMatrixSparseCSC,DMatrixRMaj,DMatrixRMaj";
  private static final String CONVERT = "org.ejml.ops.DConvertMatrixStruct#convert(";

  /** With fewer columns in the result, a block keeps nearly as much as the tape would. */
  private static final int FEWEST_COLUMNS = 4;

  private CscMatrixRules() {}

  /** Sets or adds to {@code C} the product of {@code A} and {@code B}, either maybe transposed. */
  @Rule(PRODUCTS + "multAdd" + OPERANDS + ")")
  @Rule(PRODUCTS + "multTransA" + OPERANDS + ",DGrowArray)")
  @Rule(PRODUCTS + "multAddTransA" + OPERANDS + ",DGrowArray)")
  @Rule(PRODUCTS + "multAddTransB" + OPERANDS + ",DGrowArray)")
  @Rule(PRODUCTS + "multTransAB" + OPERANDS + ")")
  @Rule(PRODUCTS + "multAddTransAB" + OPERANDS + ")")
  public static @Nullable Object product(Call call) {
    Object right = call.argument(1);
    int columns = Members.<Integer>get(call.argument(2), "numCols");
    Fallback.unless(columns >= FEWEST_COLUMNS);
    CscMatrix a = CscMatrix.of(call.argument(0));
    double[] b = entries(right);
    double[] old = entries(call.argument(2));
    double[] output = Members.get(call.argument(2), "data");
    Fallback.unless(
        output != Members.<double[]>get(right, "data")
            && Activity.of(a.values(), b, old) == Activity.TAPE);
    ProductPullback product = new ProductPullback(call.name(), a.real(), Values.real(b), columns);
    Fallback.unless(
        b.length == product.inner() * columns && old.length == product.outer() * columns);
    call.setArgument(0, CscMatrix.realTwin(call.typeOf(0), call.argument(0)));
    call.setArgument(
        1,
        Members.call(
            call.typeOf(1),
            "wrap",
            Members.get(right, "numRows"),
            Members.get(right, "numCols"),
            product.b));
    Engine.makeReal(output, 0, old.length);
    call.plain();
    double[][] operands = {a.values(), b, call.name().startsWith("multAdd") ? old : new double[0]};
    double[] results =
        Blocks.record(
            operands, Arrays.copyOf(output, old.length), a.keptDoubles() + b.length, product);
    System.arraycopy(results, 0, output, 0, results.length);
    return null;
  }

  /** These leave out the entries that are no larger than their last argument. */
  @Rule(CONVERT + "DMatrixRMaj,DMatrixSparseCSC,double)")
  @Rule(CONVERT + "DMatrixRMaj,DMatrixSparseTriplet,double)")
  @Rule(CONVERT + "DMatrix,DMatrixSparseTriplet,double)")
  @Rule(CscSolverRules.CSC + "misc.ImplCommonOps_DSCC#removeZeros")
  public static @Nullable Object dropZeros(Call call) {
    double tolerance = Values.real(call.<Double>argument(call.count() - 1));
    Fallback.unless(tolerance <= OpenMap.MOST_ROUNDING);
    for (double value : storedValues(call.argument(0))) {
      if (Values.isActive(value) && Math.abs(Values.real(value)) <= tolerance) {
        Hazard.of(value).warn(Concerns.DROPPED_ZERO);
        break;
      }
    }
    return call.recorded();
  }

  private static double[] storedValues(Object matrix) {
    return switch (matrix.getClass().getName()) {
      case "org.ejml.data.DMatrixRMaj" -> entries(matrix);
      case "org.ejml.data.DMatrixSparseCSC" -> CscMatrix.of(matrix).values();
      default ->
          entries(
              Members.make(Members.beside(matrix.getClass(), "org.ejml.data.DMatrixRMaj"), matrix));
    };
  }

  private static double[] entries(Object dense) {
    int count = Members.<Integer>get(dense, "numRows") * Members.<Integer>get(dense, "numCols");
    double[] data = Members.get(dense, "data");
    Fallback.unless(count <= data.length);
    return Arrays.copyOf(data, count);
  }

  /** The pullback of one of the products, by its name. */
  @SuppressWarnings("ArrayRecordComponent")
  private record ProductPullback(String name, CscMatrix a, double[] b, int columns)
      implements BlockPullback {
    int outer() {
      return transposesA() ? a.width() : a.height();
    }

    int inner() {
      return transposesA() ? a.height() : a.width();
    }

    @Override
    public void addTo(double[][] operands, double[] results) {
      boolean transposesA = transposesA();
      int rowStep = name.endsWith("B") ? 1 : columns;
      int columnStep = name.endsWith("B") ? inner() : 1;
      double[] aShares = new double[a.values().length];
      double[] bShares = new double[b.length];
      for (int j = 0; j < a.width(); j++) {
        for (int at = a.starts()[j]; at < a.starts()[j + 1]; at++) {
          int result = (transposesA ? j : a.rows()[at]) * columns;
          int operand = (transposesA ? a.rows()[at] : j) * rowStep;
          double sum = 0;
          for (int k = 0; k < columns; k++, operand += columnStep) {
            sum += results[result + k] * b[operand];
            bShares[operand] += results[result + k] * a.values()[at];
          }
          aShares[at] = sum;
        }
      }
      operands[0] = aShares;
      operands[1] = bShares;
      operands[2] = results;
    }

    private boolean transposesA() {
      return name.contains("TransA");
    }
  }
}
