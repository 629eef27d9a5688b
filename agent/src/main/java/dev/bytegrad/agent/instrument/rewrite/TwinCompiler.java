package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.compiler.fuse.Fuser;
import dev.bytegrad.agent.compiler.inline.Inliner;
import dev.bytegrad.agent.compiler.inline.Sources;
import dev.bytegrad.agent.compiler.lower.HostClass;
import dev.bytegrad.agent.compiler.lower.PerOperationCompiler;
import dev.bytegrad.agent.instrument.prologue.Prologue;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Collects a method, compiles its recording code, and writes both. */
final class TwinCompiler extends MethodNode {
  /** HotSpot never compiles a longer method. */
  private static final int JIT_LIMIT = 8000;

  private static final int JVM_LIMIT = 65_000;
  private static final int PROLOGUE = 16;

  private final MethodVisitor out;
  private final @Nullable MethodVisitor twin;
  private final PrologueEmitter method;
  private final boolean elementary;
  private final RewritePolicy orders;
  private boolean inlined;

  private TwinCompiler(
      MethodVisitor out,
      @Nullable MethodVisitor twin,
      PrologueEmitter method,
      boolean elementary,
      RewritePolicy orders) {
    super(Opcodes.ASM9, method.access, method.name, method.descriptor, null, null);
    this.out = out;
    this.twin = twin;
    this.method = method;
    this.elementary = elementary;
    this.orders = orders;
  }

  static MethodVisitor visitor(
      MethodVisitor out,
      @Nullable MethodVisitor twin,
      PrologueEmitter method,
      boolean elementary,
      RewritePolicy orders) {
    return new TwinCompiler(out, twin, method, elementary, orders);
  }

  @Override
  public void visitEnd() {
    String obstacle = orders.obstacle();
    MethodNode body = null;
    try {
      body = obstacle == null ? compile() : null;
    } catch (AnalyzerException | RuntimeException e) {
      obstacle = e.toString();
    }
    if (body == null) {
      String cause = obstacle != null ? obstacle : ClassRewriter.TOO_LARGE;
      ClassRewriter.forwardToOriginal(twin, method);
      accept(new RefusingPrologue(out, method, this, orders.failed(method.key(), cause)));
    } else {
      write(body);
    }
  }

  private @Nullable MethodNode compile() throws AnalyzerException {
    HostClass host = method.owner.host(orders.isJdk() || elementary, orders);
    if (elementary) {
      return PerOperationCompiler.compile(host, method.callOf(host.name()));
    }
    MethodNode source = withoutSubroutines();
    int besides = twin == null ? size(this) + PROLOGUE : 0;
    if (orders.mayFuse() && size(this) < JIT_LIMIT && !name.equals("<clinit>")) {
      MethodNode whole = withCallees(host, source);
      inlined = whole != null;
      MethodNode fused = inlined ? whole : fuse(host, source);
      if (fused != null && size(fused) + besides <= JIT_LIMIT) {
        return fused;
      }
    }
    MethodNode plain = PerOperationCompiler.compile(host, source);
    return size(plain) + besides <= JVM_LIMIT ? plain : null;
  }

  /** Fused code with small callees inlined, or null if there are none or it would not fit. */
  private @Nullable MethodNode withCallees(HostClass host, MethodNode source) {
    Sources sources = twin == null ? null : orders.sources();
    try {
      MethodNode whole = sources == null ? null : Inliner.compile(host, source, sources);
      return whole != null && size(whole) + 2 * (PROLOGUE + method.slots()) <= JIT_LIMIT
          ? whole
          : null;
    } catch (AnalyzerException | RuntimeException e) {
      return null; // The calls stay calls.
    }
  }

  /** Null if the fusing compiler cannot cope: calls for each operation will still do. */
  private @Nullable MethodNode fuse(HostClass host, MethodNode source) throws AnalyzerException {
    try {
      return Fuser.compile(host, source);
    } catch (AnalyzerException | RuntimeException e) {
      if (orders.mustFuse()) {
        throw e;
      }
      return null;
    }
  }

  private MethodNode withoutSubroutines() {
    if ((method.owner.version & 0xFFFF) > Opcodes.V1_6) {
      return this;
    }
    MethodNode copy = new JSRInlinerAdapter(null, access, name, desc, null, null);
    accept(copy);
    instructions.resetLabels();
    return copy;
  }

  private void write(MethodNode body) {
    if (twin != null) {
      twin.visitCode();
      if (inlined) {
        method.stubIfRevoked(twin, ClassRewriter.twinName(method));
      }
      Prologue.copyBody(body, twin);
      twin.visitMaxs(Math.max(body.maxStack, method.slots() + 2), body.maxLocals);
      twin.visitEnd();
    }
    accept(
        new Prologue(out, method) {
          @Override
          protected void whileRecording(MethodVisitor code, Label idle) {
            if (elementary) {
              method.ifPassive(code, idle);
            }
            if (twin != null) {
              method.forward(code, ClassRewriter.twinName(method));
            } else {
              copyBody(body, code);
              needs(body.maxStack, body.maxLocals);
            }
          }
        });
  }

  private static int size(MethodNode body) {
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    body.instructions.accept(size);
    return size.getMinSize();
  }
}
