package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.bytecode.CodeSize;
import dev.bytegrad.agent.compiler.CompilerSettings;
import dev.bytegrad.agent.compiler.RecordingCode;
import dev.bytegrad.agent.compiler.RecordingCompiler;
import dev.bytegrad.agent.compiler.inline.NoSources;
import dev.bytegrad.agent.compiler.inline.Sources;
import dev.bytegrad.agent.compiler.lower.HostClass;
import dev.bytegrad.agent.diagnostics.Explanation;
import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.agent.instrument.prologue.Prologue;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Collects a method, has it compiled, and writes it with its prologue and its recording code. */
final class TwinCompiler extends MethodNode {
  private static final int PROLOGUE_BYTES = 16;

  private final MethodVisitor out;
  private final @Nullable MethodVisitor twin;
  private final PrologueEmitter method;
  private final boolean elementary;
  private final RewritePolicy policy;
  private final Explanation explanation;

  /**
   * A visitor of the original method.
   *
   * @param twin where the recording code goes, or null to put it before the original code
   * @param elementary whether the method is a library's elementary function
   */
  TwinCompiler(
      MethodVisitor out,
      @Nullable MethodVisitor twin,
      PrologueEmitter method,
      boolean elementary,
      RewritePolicy policy) {
    super(Opcodes.ASM9, method.access, method.name, method.descriptor, null, null);
    this.out = out;
    this.twin = twin;
    this.method = method;
    this.elementary = elementary;
    this.policy = policy;
    explanation = policy.explainer().begin(method.owner.name, method.name, method.owner.source);
  }

  @Override
  public void visitEnd() {
    String obstacle = policy.obstacle();
    RecordingCode code = null;
    try {
      code = obstacle == null ? compile() : null;
    } catch (AnalyzerException | RuntimeException e) {
      Faults.report(
          "the compiler crashed on " + method.owner.name.replace('/', '.') + "#" + name, e);
      obstacle = e.toString();
    }
    if (code != null) {
      write(code);
    } else {
      refuse(obstacle != null ? obstacle : ClassRewriter.TOO_LARGE);
    }
  }

  private @Nullable RecordingCode compile() throws AnalyzerException {
    HostClass host = method.owner.host(policy.isJdk() || elementary, policy);
    if (elementary) {
      return RecordingCompiler.compileElementary(host, method.callOf(host.name()));
    }
    int reserved = twin == null ? CodeSize.of(this) + PROLOGUE_BYTES : 0;
    CompilerSettings settings = new CompilerSettings(policy.fusingObstacle(), sources(), reserved);
    return RecordingCompiler.compile(host, this, settings, explanation);
  }

  /**
   * The classes to inline from. A method without a twin gets none, since only a twin can be
   * recompiled when a callee changes.
   */
  private Sources sources() {
    if (twin != null) {
      return policy.sources();
    }
    return new NoSources(
        name.equals("<init>")
            ? "nothing is inlined into a constructor"
            : "nothing is inlined into a class that loaded before the agent");
  }

  private void write(RecordingCode code) {
    MethodNode body = code.body();
    body.instructions.insert(explain(code.summary()));
    if (twin != null) {
      writeTwin(twin, code);
    }
    accept(
        new Prologue(out, method) {
          @Override
          protected void whileRecording(MethodVisitor prologue, Label idle) {
            if (elementary) {
              method.ifPassive(prologue, idle);
            }
            if (twin != null) {
              method.forward(prologue, ClassRewriter.twinName(method));
            } else {
              copyBody(body, prologue);
              needs(body.maxStack, body.maxLocals);
            }
          }
        });
  }

  private void writeTwin(MethodVisitor target, RecordingCode code) {
    target.visitCode();
    if (code.tier() == RecordingCode.Tier.INLINED) {
      method.stubIfRevoked(target, ClassRewriter.twinName(method));
    }
    Prologue.copyBody(code.body(), target);
    target.visitMaxs(Math.max(code.body().maxStack, method.slots() + 2), code.body().maxLocals);
    target.visitEnd();
  }

  private void refuse(String cause) {
    ClassRewriter.forwardToOriginal(twin, method);
    String reason = policy.failed(method.key(), cause);
    accept(new RefusingPrologue(out, method, this, reason, explain("cannot record: " + cause)));
  }

  private InsnList explain(String result) {
    return policy.explainer().finish(explanation, method.owner.name, this, result);
  }
}
