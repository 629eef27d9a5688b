package dev.bytegrad.agent.instrument.prologue;

import dev.bytegrad.agent.compiler.lower.PerOperationCompiler;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** Puts code before a method's own, which runs only while something is being recorded. */
public abstract class Prologue extends MethodVisitor {
  protected final PrologueEmitter method;
  private int extraLocals;
  private int extraStack;

  protected Prologue(MethodVisitor out, PrologueEmitter method) {
    super(Opcodes.ASM9, out);
    this.method = method;
    extraStack = method.slots() + 4;
  }

  /** Writes the code. It may return, go on into the original, or jump there by {@code idle}. */
  protected abstract void whileRecording(MethodVisitor out, Label idle);

  /** Says how much the code needs, where that is more than a call with the method's arguments. */
  protected final void needs(int stack, int locals) {
    extraStack = Math.max(stack, PerOperationCompiler.EXTRA_STACK);
    extraLocals = locals;
  }

  @Override
  public final void visitCode() {
    super.visitCode();
    Label idle = method.ifIdle(mv);
    whileRecording(mv, idle);
    method.resume(mv, idle);
  }

  @Override
  public final void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(Math.max(maxStack, extraStack), Math.max(maxLocals, extraLocals));
  }

  /** Copies a body's code into a method, which may have more code after it. */
  public static void copyBody(MethodNode body, MethodVisitor code) {
    body.instructions.resetLabels();
    for (int i = 0; i < body.tryCatchBlocks.size(); i++) {
      body.tryCatchBlocks.get(i).accept(code);
    }
    body.instructions.accept(code);
    for (int i = 0; body.localVariables != null && i < body.localVariables.size(); i++) {
      body.localVariables.get(i).accept(code);
    }
  }
}
