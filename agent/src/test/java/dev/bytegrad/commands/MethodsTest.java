package dev.bytegrad.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.agent.options.NearNames;
import dev.bytegrad.agent.watch.methods.DoubleMethod;
import dev.bytegrad.testing.Classes;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

class MethodsTest {
  private static final byte[] FILE =
      Classes.compile(
              Map.of(
                  "a.B",
                  """
                  package a;
                  abstract class B {
                    double f(long n, double x, int[] k) { double y = x; return y; }
                    static double f(double x) { return x; }
                    double g(String s) { java.util.function.DoubleSupplier h = () -> 1; return 0; }
                    int g() { return 0; }
                    abstract double open(double x);
                    native double foreign(double x);
                  }
                  """))
          .get("a.B");

  @Test
  void findsMethodsWithCodeAndTellsOverloadsApart() {
    assertThat(DoubleMethod.in(FILE))
        .extracting(method -> method.title() + method.signature())
        .containsExactly("a.B#f(long, double, int[])", "a.B#f(double)", "a.B#g");
  }

  @Test
  void namesParametersWhereTheFileDoes() {
    assertThat(DoubleMethod.in(FILE).get(0).parameters()).containsExactly("n", "x", "k");
    ClassWriter stripped = new ClassWriter(0);
    new ClassReader(FILE).accept(stripped, ClassReader.SKIP_DEBUG);
    assertThat(DoubleMethod.in(stripped.toByteArray()).get(0).parameters())
        .containsExactly("arg0", "arg1", "arg2");
  }

  @Test
  void suggestsANameDespiteASlipAndAMissingPackage() {
    List<String> names = List.of("x.Prince#pace", "com.acme.deep.Pricer#price", "Other#value");
    assertThat(NearNames.nearest("pricer#prcie", names, 1)).containsExactly(names.get(1));
    assertThat(NearNames.sentence("price", List.of())).isEmpty();
  }
}
