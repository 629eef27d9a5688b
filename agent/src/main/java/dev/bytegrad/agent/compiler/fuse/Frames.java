package dev.bytegrad.agent.compiler.fuse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes the frames for the forward jumps that fused code adds, from the types at those jumps. They
 * differ only in temporaries, so no class has to be loaded to find a common supertype.
 */
final class Frames {
  final MethodVisitor out;

  private record FrameTypes(List<Object> locals, List<Object> stack) {}

  private final Map<Label, FrameTypes> pending = new HashMap<>();

  /** Frames for {@code body}, or none if its class file is too old for them. */
  Frames(String owner, MethodNode body, boolean wanted) {
    out = wanted ? new AnalyzerAdapter(owner, body.access, body.name, body.desc, body) : body;
  }

  static int size(Object type) {
    return Opcodes.DOUBLE.equals(type) || Opcodes.LONG.equals(type) ? 2 : 1;
  }

  /** Turns a type for each slot into a type for each value, as frames list them. */
  static Object[] compact(List<Object> slots) {
    List<Object> values = new ArrayList<>();
    int used = 0;
    for (int slot = 0; slot < slots.size(); slot += size(slots.get(slot))) {
      values.add(slots.get(slot));
      used = Opcodes.TOP.equals(slots.get(slot)) ? used : values.size();
    }
    return values.subList(0, used).toArray();
  }

  void frame(Object[] locals, Object[] stack) {
    if (out instanceof AnalyzerAdapter) {
      out.visitFrame(Opcodes.F_NEW, locals.length, locals, stack.length, stack);
    }
  }

  void jump(int opcode, Label target) {
    if (opcode == Opcodes.GOTO) {
      arrive(target);
      out.visitJumpInsn(opcode, target);
    } else {
      out.visitJumpInsn(opcode, target);
      arrive(target);
    }
  }

  /** Places a label that has been jumped to. */
  void place(Label label) {
    arrive(label);
    out.visitLabel(label);
    FrameTypes state = pending.remove(label);
    if (state != null) {
      frame(compact(state.locals()), compact(state.stack()));
    }
  }

  private void arrive(Label target) {
    if (!(out instanceof AnalyzerAdapter types) || types.locals == null) {
      return;
    }
    FrameTypes known = pending.get(target);
    if (known == null) {
      pending.put(
          target, new FrameTypes(new ArrayList<>(types.locals), new ArrayList<>(types.stack)));
      return;
    }
    for (int slot = 0; slot < known.locals().size(); slot++) {
      if (slot >= types.locals.size() || !known.locals().get(slot).equals(types.locals.get(slot))) {
        known.locals().set(slot, Opcodes.TOP);
      }
    }
  }
}
