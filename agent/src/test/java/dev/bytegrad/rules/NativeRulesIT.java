package dev.bytegrad.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Rule;
import dev.bytegrad.escapes.Jni;
import dev.bytegrad.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rules for code that can take no active value. */
class NativeRulesIT {
  private static final String C_SOURCE =
      """
      #include <jni.h>
      #define OF(name) Java_dev_bytegrad_rules_NativeRulesIT_00024Kernel_##name
      double OF(cube)(JNIEnv *env, jclass type, double a) { return a * a * a; }
      void OF(square)(JNIEnv *env, jclass type, jdoubleArray from, jdoubleArray to) {
        double value;
        (*env)->GetDoubleArrayRegion(env, from, 0, 1, &value);
        value *= value;
        (*env)->SetDoubleArrayRegion(env, to, 0, 1, &value);
      }
      double OF(scaled)(JNIEnv *env, jobject self, double a) {
        jfieldID field = (*env)->GetFieldID(env, (*env)->GetObjectClass(env, self), "factor", "D");
        return a * (*env)->GetDoubleField(env, self, field);
      }
      double OF(half)(JNIEnv *env, jclass type, jdoubleArray values) {
        double value;
        (*env)->GetDoubleArrayRegion(env, values, 0, 1, &value);
        return value / 2;
      }
      """;

  static final class Kernel {
    double factor;

    static native double cube(double a);

    private static native void square(double[] from, double[] to);

    native double scaled(double a);

    static native double half(double[] values);
  }

  static final class KernelRules {
    private static final String OF = "dev.bytegrad.rules.NativeRulesIT$Kernel#";

    @Rule(OF + "cube")
    static double cube(double a) {
      return a * a * a;
    }

    @Rule(OF + "square")
    static void square(double[] from, double[] to) {
      to[0] = from[0] * from[0];
    }

    @Rule(OF + "scaled")
    static double scaled(Kernel kernel, double a) {
      return kernel.factor * a;
    }
  }

  public interface LibM extends Library {
    double erf(double x);
  }

  static final class LibMRules {
    @Rule("dev.bytegrad.rules.NativeRulesIT$LibM#erf")
    static double erf(LibM library, double x) {
      return Derivatives.withGradient(
              p -> library.erf(p[0]),
              p -> new double[] {2 / Math.sqrt(Math.PI) * Math.exp(-p[0] * p[0])})
          .applyAsDouble(new double[] {x});
    }
  }

  @Test
  void throughJni(@TempDir Path folder) throws IOException {
    Jni.load(C_SOURCE, folder);
    ToDoubleFunction<double[]> cube = x -> Kernel.cube(x[0]);
    DoubleUnaryOperator reference = Kernel::cube;
    assertThatThrownBy(() -> Derivatives.gradient(cube, 2))
        .isInstanceOf(DifferentiationException.class);
    Derivatives.addRules(KernelRules.class);
    Expectation.of(cube, 2).hasGradient(12).hasHessian(12).replaysFrom(new double[] {5}, 12);
    assertThat(Derivatives.derivative(reference, 2)).isEqualTo(12);
    Expectation.of(
            x -> {
              double[] to = {0};
              Kernel.square(x, to);
              return to[0] * x[0];
            },
            2)
        .hasGradient(12)
        .hasHessian(12);
    Expectation.of(
            x -> {
              Kernel.square(x, x);
              return x[0];
            },
            1)
        .hasGradient(2);
    Expectation.of(
            x -> {
              Kernel kernel = new Kernel();
              kernel.factor = x[0];
              DoubleUnaryOperator bound = kernel::scaled;
              return kernel.scaled(x[1]) * bound.applyAsDouble(1) * kernel.factor;
            },
            2,
            5)
        .hasGradient(60, 8);
    // A native solver needs no rule, and the array that it reads is active again afterwards.
    Expectation.of(x -> Derivatives.root(u -> 2 * u - x[0], () -> Kernel.half(x)) * x[0], 3)
        .hasGradient(3)
        .hasHessian(1);
  }

  @Test
  void throughJna() {
    Needs.that(Platform.isLinux() || Platform.isMac(), "a C library that has erf");
    LibM library = Native.load(Platform.MATH_LIBRARY_NAME, LibM.class);
    Derivatives.addRules(LibMRules.class);
    double slope = 2 / Math.sqrt(Math.PI) / Math.E;
    Expectation.of(x -> library.erf(x[0]), 1).hasGradient(slope).hasHessian(-2 * slope);
  }
}
