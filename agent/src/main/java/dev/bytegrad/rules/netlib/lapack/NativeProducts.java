package dev.bytegrad.rules.netlib.lapack;

import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.rules.dense.math.Dense;
import dev.bytegrad.rules.dense.math.ProductKernel;
import dev.bytegrad.rules.netlib.operands.Implementation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Multiplies with the native BLAS, so that the pullback of a native routine keeps up with it.
 *
 * @param blas the library's {@code JNIBLAS}
 */
record NativeProducts(Object blas) implements ProductKernel {
  /** The method behind dgemm. That one rejects a block at the right edge of a larger matrix. */
  private static final String UNCHECKED_DGEMM = "dgemmK";

  private static final long LEAST_WORK = 512;

  private static final ClassValue<ProductKernel> BY_LAPACK =
      new ClassValue<>() {
        @Override
        protected ProductKernel computeValue(Class<?> lapack) {
          try {
            Object blas =
                Members.call(
                    Members.beside(lapack, "dev.ludovic.netlib.blas.JNIBLAS"), "getInstance");
            Members.require(blas, UNCHECKED_DGEMM);
            return new NativeProducts(blas);
          } catch (Fallback | LinkageError missing) {
            return JAVA;
          }
        }
      };

  /** The kernel that suits an instance of the library's LAPACK. */
  static ProductKernel besides(Object lapack) {
    boolean isNative = Implementation.ofClass(lapack.getClass()) == Implementation.NATIVE;
    return isNative ? BY_LAPACK.get(lapack.getClass()) : JAVA;
  }

  @Override
  public void addProduct(double scale, Dense a, Dense b, Dense c) {
    if ((long) c.rows * c.columns * a.columns < LEAST_WORK || !fits(a) || !fits(b) || !fits(c)) {
      JAVA.addProduct(scale, a, b, c);
    } else if (isByColumns(c)) {
      List<Object> arguments = new ArrayList<>();
      Collections.addAll(arguments, trans(a), trans(b), c.rows, c.columns, a.columns, scale);
      Collections.addAll(arguments, a.data, a.offset, leading(a), b.data, b.offset, leading(b));
      Collections.addAll(arguments, 1.0, c.data, c.offset, leading(c));
      Members.invoke(blas, UNCHECKED_DGEMM, arguments.toArray());
    } else {
      addProduct(scale, b.transposed(), a.transposed(), c.transposed());
    }
  }

  /** Whether the BLAS can address a view. Native code checks no bounds. */
  private static boolean fits(Dense a) {
    long last = a.offset + (a.rows - 1L) * a.rowStep + (a.columns - 1L) * a.columnStep;
    return (isByColumns(a) || isByColumns(a.transposed())) && a.offset >= 0 && last < a.data.length;
  }

  private static boolean isByColumns(Dense a) {
    return (a.rows == 1 || a.rowStep == 1) && (a.columns == 1 || a.columnStep >= a.rows);
  }

  private static String trans(Dense a) {
    return isByColumns(a) ? "N" : "T";
  }

  private static int leading(Dense a) {
    return isByColumns(a) ? Math.max(a.rows, a.columnStep) : leading(a.transposed());
  }
}
