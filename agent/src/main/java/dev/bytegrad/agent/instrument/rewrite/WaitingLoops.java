package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.instrument.scan.VolatileDoubles;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Where a method waits or sleeps, and which of its loops do neither and so may be hot. */
final class WaitingLoops {
  private final InsnList code;
  private final BitSet pauses = new BitSet();
  private final BitSet inPausingLoops = new BitSet();
  private final BitSet inHotLoops = new BitSet();
  private boolean waitsForWork;
  private boolean readsVolatile;

  /** Analyses code that must not change while this is in use. */
  WaitingLoops(InsnList code) {
    this.code = code;
    Map<Integer, Integer> ends = new HashMap<>();
    for (AbstractInsnNode insn : code) {
      int at = code.indexOf(insn);
      if (insn instanceof MethodInsnNode call) {
        waitsForWork |= waitsForWork(call);
        pauses.set(at, waitsForWork(call) || call.name.equals("sleep"));
      } else if (insn instanceof FieldInsnNode field && isLoad(field)) {
        readsVolatile |= VolatileDoubles.include(field.owner, field.name);
      } else if (insn instanceof JumpInsnNode jump && code.indexOf(jump.label) < at) {
        ends.put(code.indexOf(jump.label), at);
      }
    }
    for (Map.Entry<Integer, Integer> loop : ends.entrySet()) {
      boolean hot = pauses.get(loop.getKey(), loop.getValue()).isEmpty();
      (hot ? inHotLoops : inPausingLoops).set(loop.getKey(), loop.getValue());
    }
  }

  /**
   * Whether an instruction must test the gate. All of a worker's do. Code that only sleeps, or
   * reads a volatile double, is mostly a bystander's, so the hot loops within it are left as fast
   * as they are.
   */
  boolean isGated(AbstractInsnNode insn) {
    return waitsForWork
        || ((readsVolatile || inPausingLoops.get(code.indexOf(insn))) && !isHot(insn));
  }

  boolean isHot(AbstractInsnNode insn) {
    return inHotLoops.get(code.indexOf(insn));
  }

  boolean pauses(AbstractInsnNode insn) {
    return pauses.get(code.indexOf(insn));
  }

  private static boolean isLoad(FieldInsnNode field) {
    return field.getOpcode() == Opcodes.GETFIELD || field.getOpcode() == Opcodes.GETSTATIC;
  }

  private static boolean waitsForWork(MethodInsnNode call) {
    return call.name.equals("wait")
        || call.name.equals("onSpinWait")
        || (call.owner.startsWith("java/util/concurrent/") && JdkClasses.waitsForWork(call.name));
  }
}
