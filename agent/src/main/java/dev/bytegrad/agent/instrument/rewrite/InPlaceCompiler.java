package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.bytecode.CodeSize;
import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.compiler.CompilerSettings;
import dev.bytegrad.agent.compiler.RecordingCode;
import dev.bytegrad.agent.compiler.inline.NoSources;
import dev.bytegrad.agent.compiler.inline.Sources;
import dev.bytegrad.agent.compiler.lower.OpaqueCallees;
import dev.bytegrad.agent.instrument.prologue.Prologue;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Collects a method that can have no twin, and writes its recording code before its own. */
final class InPlaceCompiler extends MethodNode implements OpaqueCallees {
  private static final int PROLOGUE_BYTES = 24;

  private final MethodVisitor out;
  private final PrologueEmitter method;
  private final boolean elementary;
  private final RewritePolicy policy;

  /**
   * A visitor of the original method.
   *
   * @param elementary whether the method is a library's elementary function
   */
  InPlaceCompiler(
      MethodVisitor out, PrologueEmitter method, boolean elementary, RewritePolicy policy) {
    super(Opcodes.ASM9, method.access, method.name, method.descriptor, null, null);
    this.out = out;
    this.method = method;
    this.elementary = elementary;
    this.policy = policy;
  }

  @Override
  public void visitEnd() {
    RecordingForm form = new RecordingForm(method, this, policy);
    Sources none = new NoSources("the caller was compiled as its class loaded");
    int reserved = CodeSize.of(this) + PROLOGUE_BYTES;
    form.compile(this, new CompilerSettings(fusingObstacle(), none, reserved), elementary);
    RecordingCode code = form.code();
    if (code == null) {
      form.writeRefusing(out, method);
    } else {
      write(code.body());
    }
  }

  /** A constructor is compiled before its callees load, so any of them may prove to be native. */
  @Override
  public boolean maybeOpaque(String owner, String callee, String descriptor, boolean virtual) {
    boolean unseen =
        name.equals("<init>")
            && !callee.equals("<init>")
            && !owner.equals(method.owner.name)
            && !JdkClasses.owns(owner)
            && Descriptors.takesDoubles(descriptor);
    return unseen || policy.maybeOpaque(owner, callee, descriptor, virtual);
  }

  @Override
  public boolean isRuledAtCalls(String callee, String descriptor) {
    return policy.isRuledAtCalls(callee, descriptor);
  }

  /** Fused code is long, and would keep the JIT from inlining a short constructor. */
  private @Nullable String fusingObstacle() {
    String obstacle = policy.fusingObstacle();
    return obstacle == null && name.equals("<init>") && !hasLoop()
        ? "the constructor computes or branches before it calls super or this"
        : obstacle;
  }

  private boolean hasLoop() {
    for (AbstractInsnNode insn : instructions) {
      if (insn instanceof JumpInsnNode jump
          && instructions.indexOf(jump.label) < instructions.indexOf(jump)) {
        return true;
      }
    }
    return false;
  }

  private void write(MethodNode body) {
    accept(
        new Prologue(out, method) {
          @Override
          protected void whileRecording(MethodVisitor prologue, Label idle) {
            if (elementary) {
              method.ifPassive(prologue, idle);
            }
            copyBody(body, prologue);
            needs(body.maxStack, body.maxLocals);
          }
        });
  }
}
