package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.agent.bytecode.Hook;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Makes room on the tape ahead of need, at the top of each outer loop.
 *
 * <p>An inner loop then never finds the tape full, and the JIT compiles it without the call that
 * would grow it. That call, however rare, makes the JIT spill registers in every turn. A loop asks
 * for more than those inside it, so the outermost one that comes round often enough does it all.
 */
final class Refills {
  private static final int STEP = 512;
  private static final int MOST_LEVELS = 3;

  /** By a loop's first instruction, how deep the loops inside it go. A call counts as one. */
  private final Map<AbstractInsnNode, Integer> levels = new HashMap<>();

  Refills(InsnList code) {
    // An inner loop ends first, so its level is known when the outer one needs it.
    for (AbstractInsnNode insn : code) {
      if (insn instanceof JumpInsnNode back && code.indexOf(back.label) < code.indexOf(back)) {
        AbstractInsnNode top = back.label;
        // Frames name an unfinished object by the label of its "new", so no code may come between.
        while (top.getOpcode() < 0 || top.getOpcode() == Opcodes.NEW) {
          top = top.getNext();
        }
        levels.put(top, levelBetween(top, back));
      }
    }
  }

  /** Writes the refill that is due before this instruction, if any. */
  void write(AbstractInsnNode insn, Emitter emit) {
    int level = levels.getOrDefault(insn, 0);
    if (level == 0 || !emit.branches) {
      return;
    }
    int links = STEP * (1 + Math.min(level, MOST_LEVELS));
    Label enough = new Label();
    emit.tape();
    emit.code.push(links);
    emit.code.hook(Hook.TAPE_RUNS_LOW);
    emit.frames.jump(Opcodes.IFEQ, enough);
    emit.tape();
    emit.code.push(links);
    emit.code.hook(Hook.TAPE_GROW);
    emit.code.op(Opcodes.POP);
    emit.frames.place(enough);
    emit.code.op(Opcodes.NOP);
  }

  private int levelBetween(AbstractInsnNode top, AbstractInsnNode end) {
    int level = 0;
    for (AbstractInsnNode insn = top; !insn.equals(end); insn = insn.getNext()) {
      if (insn instanceof MethodInsnNode call && !call.owner.startsWith("java/")) {
        level = Math.max(level, 1);
      }
      Integer inner = insn.equals(top) ? null : levels.get(insn);
      level = inner == null ? level : Math.max(level, inner + 1);
    }
    return level;
  }
}
