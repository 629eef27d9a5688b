package dev.bytegrad.agent.instrument.companion;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.compiler.CompilerSettings;
import dev.bytegrad.agent.compiler.RecordingCode;
import dev.bytegrad.agent.compiler.inline.Sources;
import dev.bytegrad.agent.diagnostics.Explanation;
import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import dev.bytegrad.agent.instrument.rewrite.ClassRewriter;
import dev.bytegrad.agent.instrument.rewrite.RecordingForm;
import dev.bytegrad.agent.instrument.rewrite.RewritePolicy;
import dev.bytegrad.core.companion.CompanionDefiner;
import java.lang.invoke.MethodHandle;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** Makes a method's companion, with the best form of recording code that the JVM accepts. */
public final class CompanionCompiler {
  private final Class<?> host;
  private final TwinSource source;
  private final RewritePolicy policy;
  private final int twin;
  private final IntSupplier successors;
  private final PrologueEmitter method;
  private final @Nullable ConstructorHead head;

  /**
   * A compiler for the twin with this number.
   *
   * @param successors gives out a number for another twin of the same method
   */
  public CompanionCompiler(
      Class<?> host, TwinSource source, RewritePolicy policy, int twin, IntSupplier successors) {
    this.host = host;
    this.source = source;
    this.policy = policy;
    this.twin = twin;
    this.successors = successors;
    MethodNode original = source.method();
    method = new PrologueEmitter(source.owner, original.access, original.name, original.desc);
    head = original.name.equals("<init>") ? new ConstructorHead(original) : null;
  }

  /**
   * Tries fused code, then one call for each operation, and then a copy that refuses active values.
   *
   * @param elementary whether the method is a library's elementary function
   */
  public Companion compile(Sources sources, boolean elementary) {
    String fusingObstacle = policy.fusingObstacle();
    while (true) {
      RecordingForm form = new RecordingForm(method, source.method(), policy);
      form.compile(policy, new CompilerSettings(fusingObstacle, sources, 0), elementary);
      RecordingCode code = form.code();
      if (code == null) {
        return refusing(form);
      }
      try {
        return verified(
            code.body(), code.tier() == RecordingCode.Tier.INLINED || policy.checksCalls());
      } catch (VerifyError | ClassFormatError e) {
        Faults.report("the JVM rejected the code for " + host.getName() + "#" + method.name, e);
        if (fusingObstacle != null) {
          form.refuse(Faults.describe(e));
          return refusing(form);
        }
        fusingObstacle = "the JVM rejected fused code (" + Faults.describe(e) + ")";
      } catch (MethodTooLargeException e) {
        form.refuse(ClassRewriter.TOO_LARGE);
        return refusing(form);
      }
    }
  }

  /** A copy of the original code. */
  public Companion plain() {
    return verified(source.method(), false);
  }

  /** A twin that only calls the handle which applies the method's rules. */
  public Companion applying(String rules, MethodHandle dispatcher) {
    MethodNode body = new MethodNode(method.access, method.name, method.descriptor, null, null);
    Label start = new Label();
    body.visitLabel(start);
    body.visitLineNumber(source.firstLine(), start);
    Explanation explanation =
        policy.explainer().begin(source.owner.name, method.name, source.owner.source);
    body.instructions.add(
        policy
            .explainer()
            .finish(
                explanation,
                source.owner.name,
                method.name,
                source.method(),
                "differentiated by the rule " + rules));
    body.visitLdcInsn(dispatcher);
    if (!method.isStatic()) {
      body.visitVarInsn(Opcodes.ALOAD, 0);
    }
    method.loadArguments(body);
    Type result = Type.getReturnType(method.descriptor);
    new BytecodeWriter(body, 0, source.owner.version)
        .invokeErased(Descriptors.erasedOperands(method.isStatic(), method.descriptor), result);
    body.visitInsn(result.getOpcode(Opcodes.IRETURN));
    body.visitMaxs(method.slots() + 2, method.slots());
    return verified(body, false);
  }

  private Companion refusing(RecordingForm form) {
    MethodNode original = source.method();
    MethodNode body = new MethodNode(original.access, original.name, original.desc, null, null);
    form.writeRefusing(body, new PrologueEmitter(source.owner, body.access, body.name, body.desc));
    return verified(body, false);
  }

  private Companion verified(MethodNode body, boolean revocable) {
    if (head != null) {
      body.instructions.insert(head.hooks());
    }
    CompanionWriter writer = new CompanionWriter(host, source, method, twin);
    if (revocable) {
      writer.yieldWhenRevoked(successors.getAsInt());
    }
    Companion companion = writer.finish(body);
    if (host.getClassLoader() != null) { // The JVM trusts the boot loader's classes.
      CompanionDefiner.verify(host, companion.bytes());
    }
    return companion;
  }
}
