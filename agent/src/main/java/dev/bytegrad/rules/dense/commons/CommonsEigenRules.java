package dev.bytegrad.rules.dense.commons;

import static dev.bytegrad.rules.dense.commons.RealMatrices.HIPPARCHUS;
import static dev.bytegrad.rules.dense.commons.RealMatrices.MATH;
import static dev.bytegrad.rules.dense.math.ProductKernel.JAVA;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Attachments;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Determinants;
import dev.bytegrad.rules.dense.math.Eigenpairs;
import dev.bytegrad.rules.dense.math.Solves;
import dev.bytegrad.rules.dense.math.Triangle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The eigen-decomposition of a symmetric matrix. Any other is left to the library's code. */
final class CommonsEigenRules {
  private static final String GENERAL = MATH + "EigenDecomposition";
  private static final String SYMMETRIC = HIPPARCHUS + "EigenDecompositionSymmetric";
  private static final String VECTORS = "eigenvectors";

  /** Commons Math allows each entry this much asymmetry for each entry of the matrix. */
  private static final double ASYMMETRY = 10 * 0x1p-53;

  /** The matrices with repeated values, by the array of vectors, which solvers share. */
  private static final Attachments<EigenSource> REPEATED = new Attachments<>();

  private record EigenSource(Dense matrix, Eigenpairs real) {}

  private CommonsEigenRules() {}

  /**
   * If one triangle moves alone, the library turns to its general algorithm, whose eigenvalues
   * follow the symmetric part.
   */
  @Rule(GENERAL + "#<init>(RealMatrix)")
  static @Nullable Object ofAnyMatrix(Call call) {
    Dense a = RealMatrices.read(call.argument(0));
    return isSymmetric(call, ASYMMETRY * a.rows * a.columns) ? decompose(call, a) : call.recorded();
  }

  @Rule(SYMMETRIC + "#<init>(RealMatrix,double,boolean)")
  static @Nullable Object ofSymmetricMatrix(Call call) {
    Dense a = RealMatrices.read(call.argument(0));
    return isSymmetric(call, call.<Double>argument(1))
        ? decompose(call, Triangle.UPPER.mirror(a))
        : call.recorded();
  }

  @Rule(GENERAL + "#<init>(double[],double[])")
  @Rule(SYMMETRIC + "#<init>(double[],double[],double,boolean)")
  static @Nullable Object ofTridiagonal(Call call) {
    double[] main = call.argument(0);
    double[] secondary = call.argument(1);
    Dense a = Dense.zeros(main.length, main.length);
    for (int i = 0; i < main.length; i++) {
      a.set(i, i, main[i]);
      if (i > 0) {
        a.set(i - 1, i, secondary[i - 1]);
        a.set(i, i - 1, secondary[i - 1]);
      }
    }
    return decompose(call, a);
  }

  @Rule(GENERAL + "#getSquareRoot")
  @Rule(SYMMETRIC + "#getSquareRoot")
  static @Nullable Object squareRoot(Call call) {
    Fallback.unless(!Members.overrides(call.receiver(), call.owner(), "getV", "getVT"));
    EigenSource source = sourceOf(call.receiver());
    Object root = call.ignoringTies();
    return source == null
        ? root
        : RealMatrices.update(root, x -> source.real.squareRoot(source.matrix, x.real(), JAVA));
  }

  @Rule(GENERAL + "#getDeterminant")
  @Rule(SYMMETRIC + "#getDeterminant")
  static @Nullable Object determinant(Call call) {
    EigenSource source = sourceOf(call.receiver());
    if (source == null) {
      return call.recorded();
    }
    double value = (Double) Fallback.unlessNull(call.paused());
    return Determinants.determinant(Eigenpairs.symmetricPart(source.matrix), value, JAVA);
  }

  @Rule(GENERAL + "$Solver#isNonSingular")
  @Rule(SYMMETRIC + "$Solver#isNonSingular")
  static @Nullable Object isNonSingular(Call call) {
    return call.ignoringTies();
  }

  @Rule(GENERAL + "$Solver#solve")
  @Rule(SYMMETRIC + "$Solver#solve")
  @Rule(GENERAL + "$Solver#getInverse")
  @Rule(SYMMETRIC + "$Solver#getInverse")
  static @Nullable Object solve(Call call) {
    EigenSource source = sourceOf(RealMatrices.holderOf(call.receiver()));
    if (source == null) {
      return call.recorded();
    }
    Dense a = Eigenpairs.symmetricPart(source.matrix);
    Dense b = call.count() == 0 ? Dense.identity(a.rows) : RealMatrices.read(call.argument(0));
    return RealMatrices.update(call.paused(), x -> Solves.solve(a, b, x.real(), JAVA));
  }

  private static @Nullable EigenSource sourceOf(Object holder) {
    return REPEATED.get(Members.get(holder, VECTORS));
  }

  /** The library's own test, which also guards a replay. */
  private static boolean isSymmetric(Call call, double tolerance) {
    Class<?> utilities = Members.beside(call.owner(), "MatrixUtils");
    return Members.call(utilities, "isSymmetric", call.<Object>argument(0), tolerance);
  }

  private static @Nullable Object decompose(Call call, Dense a) {
    if (VectorSignRules.isGuarding()) {
      return call.ignoringTies();
    }
    String field = call.owner().getName().equals(GENERAL) ? "realEigenvalues" : "eigenvalues";
    Members.require(call.owner(), field, VECTORS);
    VectorSignRules.note(call, a);
    CommonsCalls.passReals(call);
    call.plain();
    if (a.activity() != Activity.PASSIVE) {
      activate(a, Members.get(call.receiver(), field), Members.get(call.receiver(), VECTORS));
    }
    return null;
  }

  private static void activate(Dense a, double[] values, Object[] vectors) {
    double[][] rows = new double[vectors.length][];
    Arrays.setAll(rows, i -> Members.get(vectors[i], "data"));
    Eigenpairs real = new Eigenpairs(values.clone(), RealMatrices.ofRows(rows).transposed());
    Eigenpairs handles = real.handlesFor(a, JAVA);
    Dense.column(values).setAll(Dense.column(handles.values()));
    handles.vectors().transposed().storeRows(rows);
    if (!real.isRegular()) {
      REPEATED.put(vectors, new EigenSource(a, real), a.data);
    }
  }
}
