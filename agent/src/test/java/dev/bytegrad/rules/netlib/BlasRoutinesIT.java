package dev.bytegrad.rules.netlib;

import dev.bytegrad.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each routine of the BLAS, in each implementation. */
class BlasRoutinesIT {
  @ParameterizedTest
  @EnumSource(names = {"F2J", "JAVA_8", "JAVA_11", "NATIVE"})
  void eachRoutineHasItsDerivatives(NetlibBackend backend) {
    BlasGrid.main(new String[] {backend.name()});
  }

  @Test
  void soHasEachOneThatUsesTheVectorApi() {
    Jvm.withAgent()
        .options("--add-modules=jdk.incubator.vector")
        .run(BlasGrid.class, "VECTOR")
        .succeeded();
  }
}
