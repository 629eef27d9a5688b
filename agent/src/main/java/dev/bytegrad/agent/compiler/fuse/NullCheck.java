package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Precedes an inlined call, whose receiver is still on the stack. If an object that the callee
 * reads is null, it makes the real call, so that the exception has the same message and frames.
 */
public final class NullCheck extends InsnNode implements Opcodes {
  /**
   * One operand of the call: an object in a variable, an object that was never made, or a double.
   *
   * @param read whether the callee reads it
   */
  public record Operand(int variable, boolean read, @Nullable String unmade) {
    public static final Operand DOUBLE = new Operand(-1, false, null);
  }

  private final MethodInsnNode call;
  private final @Nullable Operand receiver;
  private final List<Operand> arguments;

  public NullCheck(MethodInsnNode call, @Nullable Operand receiver, List<Operand> arguments) {
    super(NOP);
    this.call = call;
    this.receiver = receiver;
    this.arguments = arguments;
  }

  void write(Emitter emit) {
    BytecodeWriter code = emit.code;
    Label isNull = new Label();
    Label present = new Label();
    if (receiver != null && receiver.unmade() == null) {
      code.op(DUP);
      emit.frames.jump(IFNULL, isNull);
    }
    for (Operand argument : arguments) {
      if (argument.read()) {
        push(argument, code);
        emit.frames.jump(IFNULL, isNull);
      }
    }
    emit.frames.jump(GOTO, present);
    emit.frames.place(isNull);
    callForReal(code);
    emit.frames.place(present);
    code.op(NOP);
  }

  private void callForReal(BytecodeWriter code) {
    if (receiver != null && receiver.unmade() != null) {
      code.op(POP);
      push(receiver, code);
    }
    for (Operand argument : arguments) {
      push(argument, code);
    }
    call.accept(code.out);
    code.op(ACONST_NULL, ATHROW);
  }

  private static void push(Operand operand, BytecodeWriter code) {
    String unmade = operand.unmade();
    if (unmade != null) {
      code.pushClass(unmade);
      code.hook(Hook.BLANK_OBJECT);
      code.out.visitTypeInsn(CHECKCAST, unmade);
    } else if (operand.variable() < 0) {
      code.op(DCONST_0);
    } else {
      code.load(Type.getType(Object.class), operand.variable());
    }
  }
}
