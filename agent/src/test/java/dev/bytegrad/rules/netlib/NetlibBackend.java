package dev.bytegrad.rules.netlib;

import dev.bytegrad.testing.Needs;
import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import java.lang.reflect.Method;

/** The implementations of the library. */
enum NetlibBackend {
  F2J("F2j"),
  JAVA_8("Java8"),
  JAVA_11("Java11"),
  NATIVE("JNI"),
  /** Only in a JVM that has the module of the Vector API. */
  VECTOR("Vector");

  private final String prefix;

  NetlibBackend(String prefix) {
    this.prefix = prefix;
  }

  BLAS blas() {
    return (BLAS) instance("blas." + prefix + "BLAS");
  }

  LAPACK lapack() {
    return (LAPACK) instance("lapack." + prefix + "LAPACK");
  }

  private Object instance(String name) {
    try {
      Method getter = Class.forName("dev.ludovic.netlib." + name).getMethod("getInstance");
      getter.setAccessible(true);
      return getter.invoke(null);
    } catch (ReflectiveOperationException | LinkageError e) {
      Needs.that(this != NATIVE, "native BLAS and LAPACK, such as Debian's libopenblas0");
      throw new AssertionError(e);
    }
  }
}
