package dev.bytegrad.escapes;

import static dev.bytegrad.escapes.Route.followed;
import static dev.bytegrad.escapes.Route.refused;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.bytegrad.Derivatives;
import dev.bytegrad.testing.Classes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Native code gets real values, and the derivative is refused with the caller's line. */
class NativeIT {
  private static final String C_SOURCE =
      """
      #include <jni.h>
      #define OF(name) Java_dev_bytegrad_escapes_NativeIT_00024##name
      double OF(Scalar_positivePart)(JNIEnv *env, jclass type, double a) { return a > 0 ? a : 0; }
      double OF(Elements_first)(JNIEnv *env, jclass type, jdoubleArray values) {
        double first;
        (*env)->GetDoubleArrayRegion(env, values, 0, 1, &first);
        return first > 0 ? first : 0;
      }
      double OF(Holder_read)(JNIEnv *env, jobject self) {
        jfieldID field = (*env)->GetFieldID(env, (*env)->GetObjectClass(env, self), "value", "D");
        double value = (*env)->GetDoubleField(env, self, field);
        return value > 0 ? value : 0;
      }
      """;

  // Each of these loads only when it is first called, after its caller has been compiled.
  static class Scalar {
    static native double positivePart(double a);
  }

  static class Elements {
    static native double first(double[] values);
  }

  static class Holder {
    double value;

    native double read();
  }

  public interface LibM extends Library {
    double fmax(double a, double b);
  }

  static class Direct {
    static {
      Native.register(Platform.MATH_LIBRARY_NAME);
    }

    static native double fmin(double a, double b);
  }

  @TestFactory
  List<DynamicTest> jni(@TempDir Path folder) throws Exception {
    Jni.load(C_SOURCE, folder);
    return List.of(
        refused(
            "a double",
            "Scalar.positivePart",
            (v, kept) -> {
              double result = Scalar.positivePart(v);
              kept.add(() -> result);
              return result;
            }),
        refused("an array", "Elements.first", (v, kept) -> Elements.first(new double[] {v})),
        refused(
            "a field",
            "Holder.read",
            (v, kept) -> {
              Holder holder = new Holder();
              holder.value = v;
              return holder.read();
            }),
        refused(
            "a method reference",
            "Scalar.positivePart",
            (v, kept) -> DoubleStream.of(v).map(Scalar::positivePart).sum()),
        refused(
            "reflection",
            "Scalar.positivePart",
            (v, kept) ->
                (Double)
                    Scalar.class.getDeclaredMethod("positivePart", double.class).invoke(null, v)),
        followed("passive arguments", (v, kept) -> Scalar.positivePart(2) * v / 2),
        followed(
            "withGradient",
            (v, kept) ->
                Derivatives.withGradient(Elements::first, x -> new double[] {1})
                    .applyAsDouble(new double[] {v})));
  }

  @TestFactory
  List<DynamicTest> jna() {
    return List.of(
        refused(
            "an interface",
            "JNA",
            (v, kept) -> Native.load(Platform.MATH_LIBRARY_NAME, LibM.class).fmax(v, 0)),
        refused("direct mapping", "Direct.fmin", (v, kept) -> Direct.fmin(v, 9)),
        refused(
            "a function",
            "JNA",
            (v, kept) ->
                NativeLibrary.getInstance(Platform.MATH_LIBRARY_NAME)
                    .getFunction("fmax")
                    .invokeDouble(new Object[] {v, 0.0})),
        refused(
            "memory",
            "native",
            (v, kept) -> {
              Memory memory = new Memory(8);
              memory.setDouble(0, v);
              kept.add(() -> memory.getDouble(0));
              return memory.getDouble(0);
            }));
  }

  @TestFactory
  List<DynamicTest> foreignFunctionsAndMemory() throws Exception {
    assumeTrue(Runtime.version().feature() >= 22, "java.lang.foreign is final since JDK 22");
    String source =
        """
        import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
        import java.lang.foreign.*;

        public class ForeignIT {
          public static double call(double v) throws Throwable {
            Linker linker = Linker.nativeLinker();
            var type = FunctionDescriptor.of(JAVA_DOUBLE, JAVA_DOUBLE, JAVA_DOUBLE);
            var fmax = linker.downcallHandle(linker.defaultLookup().find("fmax").get(), type);
            return (double) fmax.invokeExact(v, 0.0);
          }

          public static double offHeap(double v) {
            return Arena.ofAuto().allocateFrom(JAVA_DOUBLE, v, v).toArray(JAVA_DOUBLE)[1];
          }

          public static double onHeap(double v) {
            MemorySegment segment = MemorySegment.ofArray(new double[1]);
            segment.set(JAVA_DOUBLE, 0, v);
            return segment.get(JAVA_DOUBLE, 0);
          }
        }
        """;
    Class<?> type =
        Classes.loader(Classes.compile(Map.of("ForeignIT", source))).loadClass("ForeignIT");
    Function<String, Route> method =
        name -> (v, kept) -> (Double) type.getMethod(name, double.class).invoke(null, v);
    return List.of(
        refused("a downcall", "downcall", method.apply("call")),
        refused("native memory", "bits or bytes", method.apply("offHeap")),
        refused("a segment over an array", "bits or bytes", method.apply("onHeap")));
  }
}
