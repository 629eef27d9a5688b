package dev.bytegrad.neighbours;

import static dev.bytegrad.neighbours.Forks.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.UnmodifiableClassException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

/** A debugger swaps code, and another agent retransforms it. Derivatives follow the new code. */
class HotSwapIT {
  static final class Used {
    static double f(double x) {
      return x * x;
    }
  }

  static final class Unused {
    static double f(double x) {
      return x * x;
    }
  }

  /** It computes nothing, so it loads without a prologue. */
  static final class Untouched {
    static double f(double x) {
      return x;
    }
  }

  static final class Cube {
    static double f(double x) {
      return x * x * x;
    }
  }

  /** The JVM rejects this as a new form of the others, since it has one more field. */
  static final class Rejected {
    static int calls;

    static double f(double x) {
      return 100 * x;
    }
  }

  /** Small enough to be inlined into its caller's twin. */
  record Square(double side) {
    double size() {
      return side * side;
    }
  }

  record Outline(double side) {
    double size() {
      return 4 * side;
    }
  }

  static final class Program {
    public static void main(String[] args) throws Exception {
      Used.f(Unused.f(Untouched.f(1)));
      swap(Unused.class, Cube.class);
      Print.gradient(x -> Used.f(x[0]), 5);
      Print.gradient(x -> Unused.f(x[0]), 5);

      Forks.Other.instrumentation.retransformClasses(Used.class, Program.class, Double.class);
      Print.gradient(x -> Used.f(x[0]), 5);
      swap(Used.class, Cube.class);
      Print.gradient(x -> Used.f(x[0]), 5);
      swap(Used.class, Untouched.class);
      Print.gradient(x -> Used.f(x[0]), 5);
      swap(Untouched.class, Cube.class);
      Print.gradient(x -> Untouched.f(x[0]), 5);

      try {
        swap(Cube.class, Rejected.class);
      } catch (UnsupportedOperationException expected) {
        Print.gradient(x -> Cube.f(x[0]), 5);
      }

      Print.gradient(Tiles::three, 5);
      swap(Square.class, Outline.class);
      Print.gradient(Tiles::three, 5);
      System.out.println(Tiles.three(new double[] {5}));
    }

    private static void swap(Class<?> type, Class<?> model) throws Exception {
      ClassWriter out = new ClassWriter(0);
      SimpleRemapper names =
          new SimpleRemapper(Opcodes.ASM9, Type.getInternalName(model), Type.getInternalName(type));
      new ClassReader(Print.fileOf(model.getName())).accept(new ClassRemapper(out, names), 0);
      Forks.Other.instrumentation.redefineClasses(new ClassDefinition(type, out.toByteArray()));
    }
  }

  static final class Tiles {
    static double three(double[] x) {
      return 3 * new Square(x[0]).size();
    }
  }

  /** Prints a line of a function that is retransformed as it runs, and is refused on that line. */
  static final class Interrupted {
    public static void main(String[] args) {
      Print.gradient(Interrupted::f, 0.1);
    }

    static double f(double[] x) {
      double square = x[0] * x[0];
      try {
        Forks.Other.instrumentation.retransformClasses(Interrupted.class);
      } catch (UnmodifiableClassException e) {
        throw new IllegalStateException(e);
      }
      System.out.println(new Throwable().getStackTrace()[0].getLineNumber() + 1);
      return square + new BigDecimal(square).pow(2).doubleValue();
    }
  }

  record Cubes(double side) {
    double size() {
      return side * side * side;
    }
  }

  /** Only {@code both} has copied the class that is swapped. */
  static final class Mixed {
    static double both(double[] x) {
      return new Square(x[0]).size() + new Cubes(x[0]).size();
    }

    static double before(double[] x) {
      return new Cubes(x[0]).size();
    }

    static double after(double[] x) {
      return 2 * new Cubes(x[0]).size();
    }

    public static void main(String[] args) throws Exception {
      Print.gradient(Mixed::both, 5);
      Print.gradient(Mixed::before, 5);
      Program.swap(Square.class, Outline.class);
      Print.gradient(Mixed::both, 5);
      Print.gradient(Mixed::before, 5);
      Print.gradient(Mixed::after, 5);
    }
  }

  @Test
  void aSwapUndoesOnlyTheInliningOfItsClass(@TempDir Path folder) throws IOException {
    Jvm.Result result =
        Jvm.withAgent("explain=*Mixed")
            .options(Forks.QUICK, Forks.agent(Forks.Other.class, folder))
            .run(Mixed.class)
            .succeeded();

    assertThat(result.out().lines())
        .containsExactly("[85.0]", "[75.0]", "[79.0]", "[75.0]", "[150.0]");
    List<String> methods = List.of(result.err().split("bytegrad: "));
    assertThat(methods)
        .filteredOn(text -> text.contains("#both"))
        .hasSize(2)
        .last()
        .asString()
        .contains("Cubes.size is inlined", "Square.size is not inlined");
    assertThat(methods)
        .filteredOn(text -> text.contains("#before") || text.contains("#after"))
        .hasSize(2)
        .allMatch(text -> text.contains("Cubes.size is inlined"));
  }

  @Test
  void aRefusalKeepsItsLine(@TempDir Path folder) throws IOException {
    Jvm jvm = Jvm.withAgent().options(Forks.agent(Forks.Other.class, folder));
    List<String> lines = lines(jvm, Interrupted.class);
    assertThat(lines.get(1)).startsWith("refused").contains("HotSwapIT.java:" + lines.get(0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void derivativesFollowTheNewCode(boolean flag, @TempDir Path folder) throws IOException {
    Jvm jvm = Jvm.plain().options(flag ? Forks.ourAgent() : Forks.DYNAMIC);
    assertThat(lines(jvm.options(Forks.agent(Forks.Other.class, folder)), Program.class))
        .containsExactly(
            "[10.0]", "[75.0]", "[10.0]", "[75.0]", "[1.0]", "[75.0]", "[75.0]", "[30.0]", "[12.0]",
            "60.0");
  }
}
