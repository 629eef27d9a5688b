package dev.bytegrad.agent.compiler.lower;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Compiles a method to one call for each operation: slower than fused code, but small. */
public final class PerOperationCompiler {
  /** The most that a hook's arguments add to the stack. */
  public static final int EXTRA_STACK = 16;

  private PerOperationCompiler() {}

  /** The recording form of a method. */
  public static MethodNode compile(HostClass host, MethodNode method) throws AnalyzerException {
    MethodNode body = new MethodNode(method.access, method.name, method.desc, null, null);
    BytecodeWriter code = new BytecodeWriter(body, method.maxLocals, host.version());
    InstructionLowering lowering = new InstructionLowering(host, method, code);
    method.instructions.resetLabels();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      body.visitTryCatchBlock(
          block.start.getLabel(), block.end.getLabel(), block.handler.getLabel(), block.type);
    }
    for (AbstractInsnNode insn : method.instructions) {
      lowering.lower(insn);
    }
    if (method.localVariables != null) {
      for (LocalVariableNode variable : method.localVariables) {
        variable.accept(body);
      }
    }
    method.instructions.resetLabels();
    body.visitMaxs(method.maxStack + EXTRA_STACK, code.maxLocals());
    return body;
  }
}
