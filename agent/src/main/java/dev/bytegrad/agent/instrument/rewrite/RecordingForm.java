package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.compiler.CompilerSettings;
import dev.bytegrad.agent.compiler.RecordingCode;
import dev.bytegrad.agent.compiler.RecordingCompiler;
import dev.bytegrad.agent.compiler.lower.HostClass;
import dev.bytegrad.agent.compiler.lower.OpaqueCallees;
import dev.bytegrad.agent.diagnostics.Explanation;
import dev.bytegrad.agent.diagnostics.Faults;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** What the compiler has made of one method: its recording code, or a reason to refuse it. */
public final class RecordingForm {
  private final PrologueEmitter method;
  private final MethodNode original;
  private final RewritePolicy policy;
  private final Explanation explanation;
  private @Nullable RecordingCode code;
  private String obstacle = ClassRewriter.TOO_LARGE;

  /** A form that refuses until it has been compiled. */
  public RecordingForm(PrologueEmitter method, MethodNode original, RewritePolicy policy) {
    this.method = method;
    this.original = original;
    this.policy = policy;
    explanation = policy.explainer().begin(method.owner.name, method.name, method.owner.source);
  }

  /**
   * Runs the compiler.
   *
   * @param elementary whether the method is a library's elementary function
   */
  public void compile(OpaqueCallees callees, CompilerSettings settings, boolean elementary) {
    HostClass host = method.owner.host(policy.isJdk() || elementary, callees);
    try {
      code =
          elementary
              ? RecordingCompiler.compileElementary(host, method.callOf(host.name()))
              : RecordingCompiler.compile(host, original, settings, explanation);
    } catch (AnalyzerException | RuntimeException e) {
      Faults.report(
          "the compiler crashed on " + host.name().replace('/', '.') + "#" + method.name, e);
      obstacle = e.toString();
    }
    if (code != null) {
      code.body().instructions.insert(explain(code.summary()));
    }
  }

  /** Throws the code away. */
  public void refuse(String cause) {
    code = null;
    obstacle = cause;
  }

  /** The recording code, or null if the method cannot record. */
  public @Nullable RecordingCode code() {
    return code;
  }

  /** Writes the original code, after a prologue that refuses active values. */
  public void writeRefusing(MethodVisitor out, PrologueEmitter signature) {
    String reason = policy.failed(method.key(), obstacle);
    InsnList explaining = explain("cannot record: " + obstacle);
    original.instructions.resetLabels();
    original.accept(new RefusingPrologue(out, signature, original, reason, explaining));
  }

  private InsnList explain(String result) {
    return policy.explainer().finish(explanation, method.owner.name, method.name, original, result);
  }
}
