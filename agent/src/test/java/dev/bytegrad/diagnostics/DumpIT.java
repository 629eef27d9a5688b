package dev.bytegrad.diagnostics;

import static dev.bytegrad.commands.JarCommands.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.neighbours.Forks;
import dev.bytegrad.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The option {@code dump} writes the classes that the agent changes or makes. */
class DumpIT {
  private static final String CURVE = Type.getInternalName(Curve.class);

  static final class Curve {
    static double at(double x) {
      return x * x;
    }
  }

  /** Only loaded, so it gets no twin. */
  static final class Unused {
    static double at(double x) {
      return x + x;
    }
  }

  static final class Program {
    public static void main(String[] args) throws ClassNotFoundException {
      Class.forName(Unused.class.getName());
      System.out.println(Curve.at(3));
      System.out.println(Derivatives.derivative(Curve::at, 3));
    }
  }

  @TempDir Path folder;

  @Test
  void writesEachClassInItsLastForm() throws IOException {
    assertThat(run("dump=new/classes").err()).isEmpty();
    Path dump = folder.resolve("new/classes");
    assertThat(callees(dump, CURVE, "at")).contains("at$bytegrad");
    assertThat(callees(dump, companions(dump, CURVE).get(0), "at$bytegrad"))
        .contains(Hook.TAPE_CURRENT.member);
    assertThat(callees(dump, Type.getInternalName(Unused.class), "at")).contains("at$bytegrad");
    assertThat(companions(dump, Type.getInternalName(Unused.class))).isEmpty();
    assertThat(callees(dump, "java/lang/Double", "compare")).contains("compare$bytegrad");
    assertThat(dump.resolve("dev/bytegrad/core/MathBridge.class")).isNotEmptyFile();
    assertThat(dump.resolve("java/lang/Integer.class")).doesNotExist();
  }

  @Test
  void showsTheAdviceOfAWatchedMethodAndReusesItsOwnFolder() throws IOException {
    run("dump=classes");
    assertThat(callees(folder.resolve("classes"), CURVE, "at")).doesNotContain("needsArguments");
    run("dump=classes,watch=*Curve#at");
    assertThat(callees(folder.resolve("classes"), CURVE, "at")).contains("needsArguments");
  }

  @Test
  void overwritesNothingOfTheUsers() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("build")).resolve("A.class"), "mine");
    assertFails(
        jvm("dump=build").run(Program.class), 2, "holds other files", "new or empty folder");
    assertFails(jvm("dump=build/A.class").run(Program.class), 2, "cannot write to", "A.class");
    assertThat(folder.resolve("build").toFile().list()).containsExactly("A.class");
    assertThat(folder.resolve("build/A.class")).hasContent("mine");
  }

  @Test
  void theProgramGoesOnIfAClassCannotBeWritten() throws IOException {
    Path dump = Files.createDirectory(folder.resolve("classes"));
    Files.createFile(dump.resolve(".bytegrad-dump"));
    Files.createFile(dump.resolve("dev"));
    assertThat(run("dump=classes").err().lines())
        .singleElement()
        .asString()
        .contains("cannot write to", "incomplete");
  }

  private Jvm jvm(String options) {
    return Jvm.withAgent(options).options(Forks.QUICK).directory(folder);
  }

  private Jvm.Result run(String options) {
    Jvm.Result result = jvm(options).run(Program.class).succeeded();
    assertThat(result.out().lines()).containsExactly("9.0", "6.0");
    return result;
  }

  private static List<String> companions(Path dump, String type) throws IOException {
    try (Stream<Path> files = Files.walk(dump)) {
      return files
          .map(
              file ->
                  dump.relativize(file)
                      .toString()
                      .replace(File.separatorChar, '/')
                      .replace(".class", ""))
          .filter(name -> name.startsWith(type + "$$bytegrad$"))
          .toList();
    }
  }

  private static List<String> callees(Path dump, String type, String name) throws IOException {
    ClassNode file = new ClassNode();
    new ClassReader(Files.readAllBytes(dump.resolve(type + ".class"))).accept(file, 0);
    return file.methods.stream()
        .filter(method -> method.name.equals(name))
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .flatMap(
            insn -> insn instanceof MethodInsnNode call ? Stream.of(call.name) : Stream.empty())
        .toList();
  }
}
