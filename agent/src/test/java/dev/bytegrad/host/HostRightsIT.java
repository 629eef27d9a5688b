package dev.bytegrad.host;

import static dev.bytegrad.neighbours.Forks.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.neighbours.Forks;
import dev.bytegrad.testing.Classes;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Recording code lies in another class, and still does and says all that the method itself would.
 */
class HostRightsIT {
  private static final String BASE =
      """
      package base;

      public abstract class Base {
        protected static double offset = 1;
        protected double weight;
        protected final double[] given;

        static class Hidden {}

        protected Base(double weight, double[] given) {
          this.weight = weight;
          this.given = given;
        }

        protected static double twice(double x) { return 2 * x; }

        protected double curve(double x) { return x * x; }

        protected double with(Hidden nothing, double... x) { return x[0]; }
      }
      """;

  private static final String PROGRAM =
      """
      import dev.bytegrad.Derivatives;
      import java.io.*;
      import java.lang.invoke.MethodHandles;
      import java.util.function.*;

      public class Program extends base.Base implements Cloneable, Shape {
        private static int made;
        private final double size;
        private final long stamp;
        private double[] missing;

        interface Saved extends DoubleSupplier, Serializable {}

        private Program(double size, double[] given) {
          super(size, given);
          this.size = 3 * size;
          stamp = ++made;
        }

        private double own(double x) { return size * x; }

        @Override
        protected double curve(double x) { return super.curve(x) + own(x) + Shape.super.side(x); }

        class Inner {
          double read() { return size * weight + twice(size); }
        }

        double all(double x) throws Exception {
          weight *= x;
          offset = x;
          Program copy = (Program) super.clone();
          DoubleUnaryOperator bound = t -> own(t) + x;
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          new ObjectOutputStream(bytes).writeObject((Saved) () -> 7);
          Saved back = (Saved) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
          System.out.println(MethodHandles.lookup() + " " + bound.getClass().getNestHost());
          StackWalker.StackFrame top = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).walk(s -> s.findFirst().get());
          System.out.println(top + " " + top.getDeclaringClass() + top.getClassName() + top.getMethodName() + caller());
          fail(x, null, 0);
          fail(x, given, 1);
          try {
            new Program(x, 0);
          } catch (ArithmeticException e) {
            System.out.println(e.getStackTrace()[0] + " " + e.getStackTrace()[1]);
          }
          return curve(x) + copy.weight + new Inner().read() + bound.applyAsDouble(offset) + with(null, x) + back.getAsDouble();
        }

        Program(double size, int parts) {
          super(size, null);
          this.size = size * size;
          stamp = 1 / parts;
        }

        static Class<?> caller() {
          return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).getCallerClass();
        }

        void fail(double x, double[] values, int which) {
          try {
            weight += 0 * x * (which == 0 ? values[0] : missing[0]);
          } catch (NullPointerException e) {
            System.out.println(e.getMessage() + " " + e.getStackTrace()[0] + " " + e.getStackTrace()[1]);
          }
        }

        public static void main(String[] args) {
          Program[] kept = new Program[1];
          ToDoubleFunction<double[]> f = x -> {
            try {
              return (kept[0] = new Program(x[0], x)).all(x[0]);
            } catch (Exception e) {
              throw new IllegalStateException(e);
            }
          };
          double[] slope = new double[1];
          double[] x = {2};
          System.out.println(args.length == 0 ? f.applyAsDouble(x) : Derivatives.valueAndGradient(f, x, slope));
          if (args.length > 0) {
            Derivatives.valueAndGradient(y -> y[0], new double[] {5}, new double[1]);
          }
          System.out.println(kept[0].size + " " + kept[0].weight + " " + kept[0].given[0] + " " + kept[0].stamp + " " + offset);
          System.out.println(slope[0]);
        }
      }

      interface Shape {
        default double side(double x) { return 5 * x; }
      }
      """;

  @ParameterizedTest
  @CsvSource({"17, true", "17, false", "8, true", "8, false"})
  void aRecordedRunPrintsWhatAPlainOneDoes(int version, boolean named, @TempDir Path folder)
      throws IOException {
    Map<String, String> sources = Map.of("base.Base", BASE, "Program", PROGRAM);
    Map<String, byte[]> classes =
        new HashMap<>(
            Classes.compile(sources, "-nowarn", "-target", "" + version, "-source", "" + version));
    if (!named) {
      classes.replaceAll((name, file) -> withoutVariables(file));
    }
    Classes.write(classes, folder);

    List<String> plain = lines(Jvm.plain().classPathFirst(folder).run("Program"));
    List<String> recorded =
        lines(Jvm.withAgent().options(Forks.QUICK).classPathFirst(folder).run("Program", "record"));

    int last = plain.size() - 1;
    assertThat(recorded.subList(0, last)).hasSize(7).isEqualTo(plain.subList(0, last));
    // The function is 3 x³ + 8 x² + 13 x + 7.
    assertThat(recorded.get(last)).isEqualTo("81.0");
  }

  private static byte[] withoutVariables(byte[] file) {
    ClassNode type = new ClassNode();
    new ClassReader(file).accept(type, 0);
    type.methods.forEach(method -> method.localVariables = null);
    ClassWriter out = new ClassWriter(0);
    type.accept(out);
    return out.toByteArray();
  }
}
