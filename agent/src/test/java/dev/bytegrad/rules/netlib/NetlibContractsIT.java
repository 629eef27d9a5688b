package dev.bytegrad.rules.netlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.rules.Expectation;
import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What the rules must leave as it was: exceptions, aliases, subclasses and refusals. */
class NetlibContractsIT {
  @ReferenceAndNative
  void aBadCallThrowsAsEverAndLeavesItsOperandsActive(NetlibBackend backend) {
    BLAS blas = backend.blas();
    ToDoubleFunction<double[]> f =
        x -> {
          double[] a = {0, x[0], x[1], 0, x[0], x[1]};
          double[] y = x.clone();
          // The last column lacks its padding.
          Throwable thrown =
              catchThrowable(() -> blas.dgemv("N", 2, 2, 1, a, 1, 3, x, 0, 1, 1, y, 0, 1));
          assertThat(thrown).hasMessage("Index 6 out of bounds for length 6");
          assertThat(catchThrowable(() -> blas.dgemv("X", 2, 2, 1, a, 2, x, 1, 1, y, 1)))
              .isInstanceOf(IllegalArgumentException.class);
          assertThat(catchThrowable(() -> blas.daxpy(3, x[0], x, 1, y, 1)))
              .isInstanceOf(IndexOutOfBoundsException.class);
          return y[0] * y[1];
        };
    Expectation.of(f, 2, 3).hasGradient(3, 2);
  }

  @ReferenceAndNative
  void operandsMayShareAnArray(NetlibBackend backend) {
    BLAS blas = backend.blas();
    ToDoubleFunction<double[]> schur =
        x -> {
          double[] a = Arrays.copyOf(x, 10);
          blas.dger(2, 2, -1, a, 1, 1, a, 3, 3, a, 4, 3);
          blas.daxpy(9, a[0], a, 1, a, 1);
          return blas.ddot(9, a, 1, a, 1);
        };
    Extrapolated.check(schur, 0, 1, 2, 0, 1, 3, -1, 0, 2);
  }

  @ReferenceAndNative
  void aTermWhoseFactorIsAPassiveZeroMayHoldAnything(NetlibBackend backend) {
    ToDoubleFunction<double[]> f =
        x -> {
          double[] y = {Double.NaN, x[0]};
          backend.blas().dgemv("N", 2, 1, 1, x, 2, x, 1, 0, y, 1);
          backend
              .blas()
              .dgemm("N", "N", 2, 1, 1, 0, new double[] {Double.NaN, x[0]}, 2, x, 1, 2, y, 2);
          return y[1];
        };
    Expectation.of(f, 2, 3).hasGradient(6, 4);
  }

  @ReferenceAndNative
  void anInfiniteEntryThatIsNotUsedDoesNoHarm(NetlibBackend backend) {
    ToDoubleFunction<double[]> f =
        x -> {
          double[] y = new double[2];
          backend
              .blas()
              .dgemv("N", 2, 1, 1, new double[] {3, Double.NEGATIVE_INFINITY}, 2, x, 1, 0, y, 1);
          return y[0];
        };
    Expectation.of(f, 2).hasGradient(3);
  }

  @ReferenceAndNative
  void aMatrixMayChangeBetweenProducts(NetlibBackend backend) {
    int n = 40;
    ToDoubleFunction<double[]> f =
        x -> {
          double[] a = new double[n * n];
          double[] v = new double[n];
          v[0] = x[0];
          for (double entry : new double[] {2, 2, 3, 3, 2}) {
            a[0] = entry;
            backend.blas().dgemv("N", n, n, 1, a, n, v.clone(), 1, 0, v, 1);
          }
          return v[0];
        };
    Expectation.of(f, 1).hasTapeGradient(72);
  }

  @ReferenceAndNative
  void noHandleStaysInAnArray(NetlibBackend backend) {
    double[] y = new double[2];
    Derivatives.gradient(
        x -> {
          backend.blas().dgemv("N", 2, 1, 1, x, 2, x, 1, 0, y, 1);
          return y[0];
        },
        new double[] {2, 3});
    assertThat(y).containsExactly(4, 6);
  }

  @ReferenceAndNative
  void productsReplayThroughZerosAndOnes(NetlibBackend backend) {
    ToDoubleFunction<double[]> f =
        x -> {
          double[] y = {x[2]};
          backend.blas().dgemv("N", 1, 1, x[0], x, 1, 1, x, 1, 1, x[1], y, 0, 1);
          backend.blas().daxpy(1, x[0], x, 1, y, 1);
          return y[0];
        };
    // x₀x₁² + x₁x₂ + x₀²
    Expectation.of(f, 2, 3, 5).replaysFrom(new double[] {0, 1, 0}, 13, 17, 3);
  }

  @Test
  void nativeRoutinesWithoutARuleAreRefused() {
    BLAS blas = NetlibBackend.NATIVE.blas();
    LAPACK lapack = NetlibBackend.NATIVE.lapack();
    doubleW one = new doubleW(1);
    assertRefused(a -> blas.drotmg(one, one, one, a[0], new double[5]));
    assertRefused(a -> lapack.dgtsv(2, 1, a, a.clone(), a.clone(), new double[2], 2, new intW(0)));
    assertRefused(a -> a[0] = lapack.dlange("F", 2, 2, a, 2, new double[2]));
    // What a result that overlaps an operand becomes is up to the library.
    assertRefused(a -> blas.daxpy(3, 2, a, 0, 1, a, 1, 1));
  }

  private static void assertRefused(Consumer<double[]> routine) {
    ToDoubleFunction<double[]> f =
        x -> {
          double[] a = x.clone();
          routine.accept(a);
          return a[0];
        };
    assertThatThrownBy(() -> Derivatives.gradient(f, new double[] {1, 2, 3, 4}))
        .isInstanceOf(DifferentiationException.class)
        .hasMessageContaining("native");
  }

  @Test
  void aSubclassGetsTheRulesUnlessItOverridesSomething() throws ReflectiveOperationException {
    BLAS same = subclass("Same", "another");
    BLAS idle = subclass("Idle", "dgemvK");
    Expectation.of(x -> product(same, x), 0, 3).hasGradient(3, 1);
    Expectation.of(x -> product(idle, x), 2, 3).hasGradient(0, 1);
  }

  private static double product(BLAS blas, double[] x) {
    double[] y = {x[1]};
    blas.dgemv("N", 1, 1, x[0], new double[] {3}, 1, new double[] {1}, 1, 1, y, 1);
    return y[0];
  }

  /** One with a method like dgemvK that does nothing. Only the library's package can have one. */
  private static BLAS subclass(String name, String method) throws ReflectiveOperationException {
    String parent = "dev/ludovic/netlib/blas/Java11BLAS";
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17, Opcodes.ACC_PUBLIC, "dev/ludovic/netlib/blas/" + name, null, parent, null);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    String descriptor = "(Ljava/lang/String;IID[DII[DIID[DII)V";
    for (MethodVisitor code :
        List.of(
            constructor, writer.visitMethod(Opcodes.ACC_PUBLIC, method, descriptor, null, null))) {
      code.visitInsn(Opcodes.RETURN);
      code.visitMaxs(0, 0);
    }
    Class<?> type =
        MethodHandles.privateLookupIn(BLAS.class, MethodHandles.lookup())
            .defineClass(writer.toByteArray());
    return (BLAS) type.getConstructor().newInstance();
  }
}
