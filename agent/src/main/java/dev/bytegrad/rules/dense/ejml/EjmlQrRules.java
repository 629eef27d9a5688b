package dev.bytegrad.rules.dense.ejml;

import static dev.bytegrad.rules.dense.ejml.DMatrices.ROW;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;
import dev.bytegrad.rules.dense.math.BlockSizes;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Reflections;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The QR decomposition by columns, which the factories give, and its least-squares solver. */
final class EjmlQrRules {
  private static final String COLUMN = ROW + "decomposition.qr.QRDecompositionHouseholderColumn";
  private static final String SOLVER = ROW + "linsol.qr.LinearSolverQrHouseCol";
  private static final String COLUMNS = "dataQR";
  private static final String SCALES = "gammas";

  private EjmlQrRules() {}

  /** The largest entry of a column is only a scale, which cancels. */
  @Rule(COLUMN + "_DDRM#decompose(DMatrixRMaj)")
  static @Nullable Object decompose(Call call) {
    Object decomposition = DMatrices.requireOwn(call.receiver());
    Object matrix = call.argument(0);
    Dense a = DMatrices.view(matrix);
    if (!BlockSizes.isLarge(a.rows, a.columns) || a.activity() == Activity.GRAPH) {
      return call.ignoringTies();
    }
    Members.require(decomposition, COLUMNS, SCALES, "minLength");
    call.setArgument(0, DMatrices.real(matrix));
    Object result = call.plain();
    Reflections handles = reflectionsOf(decomposition).handlesFor(a);
    handles.packed().transposed().storeRows(Members.get(decomposition, COLUMNS));
    Dense.of(handles.scales().length, 1, Members.get(decomposition, SCALES))
        .setAll(Dense.column(handles.scales()));
    return result;
  }

  @Rule(COLUMN + "_DDRM#getR(DMatrixRMaj,boolean)")
  static @Nullable Object upperFactor(Call call) {
    warnOfTiedSigns(call.receiver());
    return call.recorded();
  }

  @Rule(COLUMN + "_DDRM#getQ(DMatrixRMaj,boolean)")
  @Rule(COLUMN + "_MT_DDRM#getQ(DMatrixRMaj,boolean)")
  static @Nullable Object orthogonalFactor(Call call) {
    Object decomposition = call.receiver();
    warnOfTiedSigns(decomposition);
    int rows = DMatrices.rows(decomposition);
    int count = Members.<Integer>get(decomposition, "minLength");
    int columns = call.<Boolean>argument(1) ? count : rows;
    if (!BlockSizes.isLarge(rows, columns, count)) {
      return call.recorded();
    }
    Object output = call.optional(0);
    if (output != null) {
      DMatrices.requireApart(output);
    }
    Reflections handles = reflectionsOf(decomposition);
    Fallback.unless(handles.packed().activity() != Activity.GRAPH);
    call.setReceiver(realCopyOf(decomposition, handles, call.owner()));
    Object q = Fallback.unlessNull(call.plain());
    DMatrices.update(q, c -> handles.times(false, Dense.identity(rows, columns), c));
    return q;
  }

  /** The solver's own copy of R is none of the program's business. */
  @Rule(SOLVER + "_DDRM#setA(DMatrixRMaj)")
  static @Nullable Object prepare(Call call) {
    DMatrices.requireOwn(call.receiver());
    return call.ignoringTies();
  }

  @Rule(SOLVER + "_DDRM#solve(DMatrixRMaj,DMatrixRMaj)")
  @Rule(SOLVER + "_MT_DDRM#solve(DMatrixRMaj,DMatrixRMaj)")
  @SuppressWarnings("ReferenceEquality")
  static @Nullable Object solve(Call call) {
    Object solver = call.receiver();
    Object given = call.argument(0);
    Object output = call.argument(1);
    if (!BlockSizes.isLarge(
        DMatrices.rows(given), DMatrices.columns(solver), DMatrices.columns(given))) {
      return call.recorded();
    }
    Object decomposition = DMatrices.requireOwn(Members.get(solver, "decomposer"));
    Reflections handles = reflectionsOf(decomposition);
    Dense b = DMatrices.read(given);
    // After a failure the solver keeps an older R, and a shared matrix changes its shape.
    Fallback.unless(!Members.<Boolean>get(decomposition, "error"));
    DMatrices.requireApart(output);
    Fallback.unless(output != given || b.rows == handles.packed().columns);
    Fallback.unless(handles.packed().activity().and(b.activity()) != Activity.GRAPH);
    Object replica = Members.make(call.owner());
    for (String field : List.of("numRows", "numCols", "a", "temp")) {
      Members.set(replica, field, Members.get(solver, field));
    }
    Members.set(replica, "R", DMatrices.real(Members.get(solver, "R")));
    Members.set(replica, "QR", handles.packed().transposed().realRows());
    Members.set(replica, SCALES, Values.real(handles.scales()));
    call.setReceiver(replica);
    call.setArgument(0, DMatrices.real(given));
    call.plain();
    DMatrices.update(output, x -> handles.solve(b, x, JAVA));
    return null;
  }

  private static Object realCopyOf(Object decomposition, Reflections handles, Class<?> type) {
    Object copy = Members.make(type);
    for (String field : List.of("numRows", "numCols", "minLength", "v")) {
      Members.set(copy, field, Members.get(decomposition, field));
    }
    Members.set(copy, COLUMNS, handles.packed().transposed().realRows());
    Members.set(copy, SCALES, Values.real(handles.scales()));
    return copy;
  }

  private static void warnOfTiedSigns(Object decomposition) {
    double[][] columns = Members.get(decomposition, COLUMNS);
    double[] scales = Members.get(decomposition, SCALES);
    int count = Members.<Integer>get(decomposition, "minLength");
    for (int k = 0; k < count; k++) {
      Reflections.warnOfTiedSign(Values.real(scales[k]), columns[k][k]);
    }
  }

  private static Reflections reflectionsOf(Object decomposition) {
    Dense columns =
        Dense.ofRows(
            Members.get(decomposition, COLUMNS),
            DMatrices.columns(decomposition),
            DMatrices.rows(decomposition));
    int count = Members.<Integer>get(decomposition, "minLength");
    return new Reflections(
        columns.transposed(), Arrays.copyOf(Members.<double[]>get(decomposition, SCALES), count));
  }
}
