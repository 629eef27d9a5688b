package dev.bytegrad.agent.compiler.inline;

import dev.bytegrad.agent.compiler.fuse.NullCheck;
import dev.bytegrad.agent.compiler.fuse.NullCheck.Operand;
import dev.bytegrad.agent.compiler.inline.Expansion.Made;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Joins a callee's copy to its caller: the operands leave the stack, and the result goes on. */
final class CallSite implements Opcodes {
  private final MethodInsnNode call;
  private final Edits edits;
  private final InsnList arguments = new InsnList();
  private final InsnList receiver = new InsnList();
  private final List<Object> operands = new ArrayList<>();
  private final boolean isStatic;

  CallSite(MethodInsnNode call, Edits edits) {
    this.call = call;
    this.edits = edits;
    isStatic = call.getOpcode() == INVOKESTATIC;
  }

  /** The code for the call, with {@code frame} brought past it; or null, with nothing changed. */
  @Nullable InsnList inline(Frame<BasicValue> frame, Expansion expansion) {
    if (!takeOperands(frame)) {
      expansion.refuse(call, "it takes a primitive other than double");
      return null;
    }
    if (!expansion.call(call, operands)) {
      return null;
    }
    Object result = expansion.stack.isEmpty() ? null : expansion.stack.get(0);
    boolean mayThrow = false;
    boolean worthIt = expansion.computes;
    for (Object operand : operands) {
      mayThrow |= operand instanceof Made made && made.read;
      worthIt |= operand instanceof Unmade;
    }
    if (!worthIt || result instanceof Made || (mayThrow && call.name.equals("<init>"))) {
      String why =
          result instanceof Made
              ? "it returns an object that exists already"
              : "it reads an object that may be null";
      expansion.refuse(call, worthIt ? why : "it computes nothing, so a copy would save nothing");
      return null;
    }
    InsnList code = arguments;
    if (mayThrow) {
      code.add(nullCheck());
    }
    code.add(receiver);
    code.add(expansion.out);
    finish(frame, result, code);
    return code;
  }

  private boolean takeOperands(Frame<BasicValue> frame) {
    int count = Type.getArgumentCount(call.desc) + (isStatic ? 0 : 1);
    for (int k = count - 1; k >= 0; k--) {
      BasicValue value = frame.getStack(frame.getStackSize() - count + k);
      InsnList out = k == 0 && !isStatic ? receiver : arguments;
      if (value instanceof Unmade) {
        out.add(new InsnNode(POP));
        operands.add(0, value);
      } else if (value.isReference()) {
        out.add(new VarInsnNode(ASTORE, edits.reference(k)));
        operands.add(0, new Made(edits.reference(k)));
      } else if (value.equals(BasicValue.DOUBLE_VALUE)) {
        operands.add(0, edits.saveDouble(out));
      } else {
        return false;
      }
    }
    return true;
  }

  private NullCheck nullCheck() {
    List<Operand> all = new ArrayList<>();
    for (Object operand : operands) {
      if (operand instanceof Made made) {
        all.add(new Operand(made.variable, made.read, null));
      } else {
        all.add(
            operand instanceof Unmade unmade
                ? new Operand(-1, false, unmade.source.name())
                : Operand.DOUBLE);
      }
    }
    return new NullCheck(call, isStatic ? null : all.remove(0), all);
  }

  private void finish(Frame<BasicValue> frame, @Nullable Object result, InsnList code) {
    for (int k = 0; k < operands.size(); k++) {
      frame.pop();
    }
    if (result instanceof Unmade unmade) {
      code.add(new InsnNode(ACONST_NULL));
      frame.push(unmade);
    } else if (result != null) {
      frame.push(BasicValue.DOUBLE_VALUE);
    }
  }
}
