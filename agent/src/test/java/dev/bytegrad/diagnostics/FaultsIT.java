package dev.bytegrad.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytegrad.Derivatives;
import dev.bytegrad.agent.compiler.fuse.Fuser;
import dev.bytegrad.agent.compiler.inline.Inliner;
import dev.bytegrad.neighbours.Forks;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A user's program gets the right derivative in spite of a fault of the agent. A test fails. */
class FaultsIT {
  /** Each way to break the agent, with the words for it in strict mode and in an explanation. */
  enum Sabotage {
    INLINER(
        "the inliner crashed on",
        "nothing inlined: the inliner crashed (java.lang.IllegalStateException)"),
    FUSER("the fuser crashed on", "not fused: the fuser crashed (java.lang.IllegalStateException)"),
    VERIFIER(
        "the JVM rejected the code for",
        "not fused: the JVM rejected fused code (java.lang.VerifyError");

    final String fatal;
    final String explained;

    Sabotage(String fatal, String explained) {
      this.fatal = fatal;
      this.explained = explained;
    }
  }

  static final class Cubic {
    static double of(double x) {
      return x * x * x;
    }
  }

  /** Breaks the agent once it has passed its self-test, and then takes a derivative. */
  static final class Program {
    public static void main(String[] args) throws Exception {
      Derivatives.derivative(x -> x, 1);
      Instrumentation powers = Forks.Other.instrumentation;
      switch (Sabotage.valueOf(args[0])) {
        case INLINER -> change(powers, Inliner.class, "compile", Program::throwAtOnce);
        case FUSER -> change(powers, Fuser.class, "attempt", Program::throwAtOnce);
        default -> change(powers, Fuser.class, "attempt", Program::answerInvalidCode);
      }
      System.out.println(Derivatives.derivative(Cubic::of, 2));
    }

    private static void throwAtOnce(MethodNode method) {
      method.visitTypeInsn(Opcodes.NEW, "java/lang/IllegalStateException");
      method.visitInsn(Opcodes.DUP);
      method.visitMethodInsn(
          Opcodes.INVOKESPECIAL, "java/lang/IllegalStateException", "<init>", "()V", false);
      method.visitInsn(Opcodes.ATHROW);
    }

    /** Has the fuser answer with a body that returns a reference from a method of doubles. */
    private static void answerInvalidCode(MethodNode method) {
      String body = Type.getReturnType(method.desc).getInternalName();
      method.visitTypeInsn(Opcodes.NEW, body);
      method.visitInsn(Opcodes.DUP);
      method.visitLdcInsn(Opcodes.ACC_STATIC);
      method.visitLdcInsn("of");
      method.visitLdcInsn("(D)D");
      method.visitInsn(Opcodes.ACONST_NULL);
      method.visitInsn(Opcodes.ACONST_NULL);
      String parameters = "(I" + "Ljava/lang/String;".repeat(3) + "[Ljava/lang/String;)V";
      method.visitMethodInsn(Opcodes.INVOKESPECIAL, body, "<init>", parameters, false);
      for (int opcode : new int[] {Opcodes.ACONST_NULL, Opcodes.ARETURN}) {
        method.visitInsn(Opcodes.DUP);
        method.visitLdcInsn(opcode);
        method.visitMethodInsn(Opcodes.INVOKEVIRTUAL, body, "visitInsn", "(I)V", false);
      }
      method.visitInsn(Opcodes.DUP);
      method.visitLdcInsn(2);
      method.visitFieldInsn(Opcodes.PUTFIELD, body, "maxLocals", "I");
      method.visitInsn(Opcodes.ARETURN);
    }

    /** Gives the methods of this name new code. */
    private static void change(
        Instrumentation powers, Class<?> type, String name, Consumer<MethodNode> code)
        throws Exception {
      ClassNode file = new ClassNode();
      new ClassReader(type.getName()).accept(file, 0);
      for (MethodNode method : file.methods) {
        if (method.name.equals(name)) {
          method.instructions.clear();
          method.tryCatchBlocks.clear();
          method.localVariables = null;
          code.accept(method);
        }
      }
      ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      file.accept(out);
      powers.redefineClasses(new ClassDefinition(type, out.toByteArray()));
    }
  }

  @TempDir Path folder;

  @Test
  void theTestsOwnJvmIsStrict() {
    assertThat(System.getenv(Jvm.STRICT)).isEqualTo("true");
  }

  @ParameterizedTest
  @EnumSource
  void aTestFails(Sabotage sabotage) throws IOException {
    Jvm jvm = jvm();
    assertThatThrownBy(() -> jvm.run(Program.class, sabotage.name()))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(sabotage.fatal, "FaultsIT$");
  }

  @ParameterizedTest
  @EnumSource
  void aUserGetsSlowerCodeAndCanAskWhy(Sabotage sabotage) throws IOException {
    Jvm.Result result = jvm().lenient().run(Program.class, sabotage.name()).succeeded();
    assertThat(result.out().lines()).containsExactly("12.0");
    assertThat(result.err()).contains("Cubic#of(double)", sabotage.explained);
  }

  private Jvm jvm() throws IOException {
    return Jvm.withAgent("explain=*Cubic")
        .options(Forks.QUICK, Forks.agent(Forks.Other.class, folder));
  }
}
