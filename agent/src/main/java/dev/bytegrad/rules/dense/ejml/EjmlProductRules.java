package dev.bytegrad.rules.dense.ejml;

import static dev.bytegrad.rules.dense.ejml.DMatrices.BLOCK;
import static dev.bytegrad.rules.dense.ejml.DMatrices.ROW;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.BlockSizes;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Products;
import dev.bytegrad.rules.dense.math.Triangle;
import org.jspecify.annotations.Nullable;

/** Products of matrices. The library's loops skip nothing, so these rules only save time. */
final class EjmlProductRules {
  private static final String MATRIX = ROW + "mult.MatrixMatrixMult_DDRM#";
  private static final String THREADS = ROW + "mult.MatrixMatrixMult_MT_DDRM#";
  private static final String VECTOR = ROW + "mult.MatrixVectorMult_DDRM#";

  /** No product of a smaller left factor is worth a block. */
  private static final int LEAST_ENTRIES = 128;

  private EjmlProductRules() {}

  /** The name tells which factors are transposed, and whether the product is added. */
  @Rule(MATRIX + "mult_reorder")
  @Rule(THREADS + "mult_reorder")
  @Rule(MATRIX + "mult_small")
  @Rule(THREADS + "mult_small")
  @Rule(MATRIX + "multTransA_reorder")
  @Rule(THREADS + "multTransA_reorder")
  @Rule(MATRIX + "multTransA_small")
  @Rule(THREADS + "multTransA_small")
  @Rule(MATRIX + "multTransAB")
  @Rule(THREADS + "multTransAB")
  @Rule(MATRIX + "multTransB")
  @Rule(THREADS + "multTransB")
  @Rule(MATRIX + "multTransAB_aux")
  @Rule(VECTOR + "mult")
  @Rule(VECTOR + "multTransA_small")
  @Rule(VECTOR + "multTransA_reorder")
  @Rule(MATRIX + "multAdd_reorder")
  @Rule(THREADS + "multAdd_reorder")
  @Rule(MATRIX + "multAdd_small")
  @Rule(THREADS + "multAdd_small")
  @Rule(MATRIX + "multAddTransA_reorder")
  @Rule(THREADS + "multAddTransA_reorder")
  @Rule(MATRIX + "multAddTransA_small")
  @Rule(THREADS + "multAddTransA_small")
  @Rule(MATRIX + "multAddTransAB")
  @Rule(THREADS + "multAddTransAB")
  @Rule(MATRIX + "multAddTransB")
  @Rule(THREADS + "multAddTransB")
  @Rule(MATRIX + "multAddTransAB_aux")
  @Rule(VECTOR + "multAdd")
  @Rule(VECTOR + "multAddTransA_small")
  @Rule(VECTOR + "multAddTransA_reorder")
  @Rule(BLOCK + "MatrixOps_DDRB#mult")
  @Rule(BLOCK + "MatrixOps_DDRB#multTransA")
  @Rule(BLOCK + "MatrixOps_DDRB#multTransB")
  static @Nullable Object product(Call call) {
    int first = call.typeOf(0) == double.class ? 1 : 0;
    Object left = call.argument(first);
    if (DMatrices.data(left).length < LEAST_ENTRIES) {
      return call.recorded();
    }
    Object right = call.argument(first + 1);
    Object output = call.argument(first + 2);
    String name = call.name();
    Dense a = DMatrices.view(left).turnedIf(name.contains("TransA"));
    Dense b = DMatrices.view(right).turnedIf(name.contains("TransB") || name.contains("TransAB"));
    boolean hasWorkArray = call.count() > first + 3 && call.optional(first + 3) != null;
    if (a.columns != b.rows || hasWorkArray || !BlockSizes.isLarge(a.rows, a.columns, b.columns)) {
      return call.recorded();
    }
    DMatrices.requireApart(output, left, right);
    double scale = first == 0 ? 1 : call.<Double>argument(0);
    Dense addend = name.startsWith("multAdd") ? DMatrices.read(output) : null;
    Fallback.unless(addend == null || (addend.rows == a.rows && addend.columns == b.columns));
    Activity ofLeft = Activity.of(a.data);
    Activity ofRight = Activity.of(b.data);
    Activity ofRest =
        Activity.of(new double[] {scale}, addend == null ? new double[0] : addend.data);
    if (ofLeft.and(ofRight).and(ofRest) == Activity.GRAPH) {
      return call.recorded();
    }
    if (first == 1) {
      call.setArgument(0, Values.real(scale));
    }
    call.setArgument(first, ofLeft == Activity.PASSIVE ? left : DMatrices.real(left));
    call.setArgument(first + 1, ofRight == Activity.PASSIVE ? right : DMatrices.real(right));
    if (addend != null) {
      DMatrices.makeReal(output);
    }
    call.plain();
    DMatrices.update(output, c -> Products.update(addend, scale, a, b, c, JAVA));
    return null;
  }

  /** Each entry shares its handle with its mirror image, as it does when it is recorded. */
  @Rule(ROW + "mult.MatrixMultProduct_DDRM#outer")
  @Rule(ROW + "mult.MatrixMultProduct_DDRM#inner_small")
  @Rule(ROW + "mult.MatrixMultProduct_DDRM#inner_reorder")
  @Rule(ROW + "mult.MatrixMultProduct_MT_DDRM#outer")
  @Rule(ROW + "mult.MatrixMultProduct_MT_DDRM#inner_reorder")
  static @Nullable Object timesOwnTranspose(Call call) {
    Object factor = call.argument(0);
    Object output = call.argument(1);
    Dense a = DMatrices.view(factor).turnedIf(!call.name().equals("outer"));
    if (!BlockSizes.isLarge(a.rows, a.columns, a.rows) || a.activity() == Activity.GRAPH) {
      return call.recorded();
    }
    DMatrices.requireApart(output, factor);
    Fallback.unless(DMatrices.rows(output) == a.rows && DMatrices.columns(output) == a.rows);
    call.setArgument(0, DMatrices.real(factor));
    call.plain();
    DMatrices.update(
        output, c -> Triangle.UPPER.mirror(Products.product(a, a.transposed(), c, JAVA)));
    return null;
  }
}
