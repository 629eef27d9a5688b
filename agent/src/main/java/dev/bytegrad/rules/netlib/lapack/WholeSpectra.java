package dev.bytegrad.rules.netlib.lapack;

import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.Eigenpairs;
import dev.bytegrad.rules.dense.math.ProductKernel;
import dev.bytegrad.rules.dense.math.SingularTriples;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decomposes a real matrix with the program's own LAPACK. A derivative needs all the vectors, even
 * where the program asked for none, or only for some.
 *
 * @param lapack an instance of the library's {@code LAPACK}
 */
record WholeSpectra(Object lapack) {
  /** A smaller singular value, beside the largest, does not tie its two vectors to each other. */
  private static final double NEGLIGIBLE = 1e-13;

  /** With ascending values, or null if it fails. */
  @Nullable Eigenpairs ofSymmetric(Dense a) {
    int n = a.rows;
    double[] vectors = a.real().data;
    double[] values = new double[n];
    int work = Math.toIntExact(1 + 6L * n + 2L * n * n);
    int integers = 3 + 5 * n;
    return succeeds(
            vectors,
            "dsyevd",
            "V",
            "L",
            n,
            vectors,
            n,
            values,
            new double[work],
            work,
            new int[integers],
            integers)
        ? new Eigenpairs(values, Dense.of(n, n, vectors).transposed())
        : null;
  }

  /** The thin decomposition with descending values, or null if it fails. */
  @Nullable SingularTriples ofGeneral(Dense a) {
    int m = a.rows;
    int n = a.columns;
    int k = Math.min(m, n);
    double[] matrix = a.transposed().real().data;
    double[] values = new double[k];
    Dense u = Dense.zeros(k, m).transposed();
    Dense v = Dense.zeros(n, k);
    int work = Math.toIntExact(7L * k * k + 7L * k + Math.max(m, n));
    return succeeds(
            matrix,
            "dgesdd",
            "S",
            m,
            n,
            matrix,
            m,
            values,
            u.data,
            m,
            v.data,
            k,
            new double[work],
            work,
            new int[8 * k])
        ? new SingularTriples(u, values, v)
        : null;
  }

  /**
   * The right vectors that go with other left ones, which may differ in sign or mix tied values.
   */
  Dense rightVectorsFor(Dense u, SingularTriples known) {
    double[] values = known.values();
    ProductKernel kernel = NativeProducts.besides(lapack);
    Dense v = known.v().copy();
    int rank = (int) Arrays.stream(values).filter(value -> value > NEGLIGIBLE * values[0]).count();
    Blocks.runPlain(
        () -> {
          Dense turn = kernel.times(known.u().transposed(), OperandMatrices.leftOf(u, rank));
          OperandMatrices.leftOf(v, rank).setAll(kernel.times(known.v(), turn));
        });
    return v;
  }

  /** LAPACK may never return from a matrix that is not finite. */
  private boolean succeeds(double[] matrix, String routine, Object... arguments) {
    Object info = Members.make(Members.beside(lapack.getClass(), "org.netlib.util.intW"), -1);
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = info;
    Blocks.runPlain(
        () -> {
          if (Arrays.stream(matrix).allMatch(Double::isFinite)) {
            Members.invoke(lapack, routine, all);
          }
        });
    return Members.<Integer>get(info, "val") == 0;
  }
}
