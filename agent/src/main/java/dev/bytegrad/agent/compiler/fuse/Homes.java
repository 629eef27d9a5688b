package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.CoreNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * The local variables that fused code adds for the whole method: the tape, and a {@link Home} for
 * each double variable and for each place on the stack that holds a double. No double stays on the
 * real stack from one block to the next.
 */
final class Homes {
  final int tape;

  private final Map<Integer, Home> variables = new HashMap<>();
  private final Map<Integer, Home> places = new HashMap<>();
  private final BitSet parameters;
  private final int end;

  Homes(MethodNode method, Analysis analysis, BytecodeWriter code) {
    tape = code.take(1);
    parameters = doubleParameters(method);
    BitSet sums = sums(method);
    for (AbstractInsnNode insn : method.instructions) {
      Frame<BasicValue> frame = analysis.before(insn);
      if (frame != null && Fuser.maySettleAt(insn, analysis)) {
        BitSet live = analysis.liveBefore(insn);
        for (int v = live.nextSetBit(0); v >= 0; v = live.nextSetBit(v + 1)) {
          make(variables, v, sums.get(v), code);
        }
        for (int p = 0; p < frame.getStackSize(); p++) {
          if (frame.getStack(p).equals(BasicValue.DOUBLE_VALUE)) {
            make(places, p, false, code);
          }
        }
      }
    }
    end = code.mark();
  }

  Home variable(int variable) {
    return Objects.requireNonNull(variables.get(variable));
  }

  Home place(int position) {
    return Objects.requireNonNull(places.get(position));
  }

  /** The first variable that is free for temporaries. */
  int end() {
    return end;
  }

  /** Writes an original frame, with its doubles moved to their homes. */
  void frame(FrameNode frame, BitSet live, Frames out) {
    Object[] slots = new Object[end];
    Arrays.fill(slots, Opcodes.TOP);
    int slot = 0;
    for (Object type : frame.local) {
      slots[slot] = Opcodes.DOUBLE.equals(type) ? Opcodes.TOP : unwrap(type);
      slot += Frames.size(type);
    }
    // They are dead, but the advice of Byte Buddy, as in Mockito, rejects a frame without them.
    for (int v = parameters.nextSetBit(0); v >= 0; v = parameters.nextSetBit(v + 1)) {
      slots[v] = Opcodes.DOUBLE;
    }
    slots[tape] = CoreNames.TAPE;
    for (int v = live.nextSetBit(0); v >= 0; v = live.nextSetBit(v + 1)) {
      declare(variable(v), slots);
    }
    List<Object> stack = new ArrayList<>();
    for (int p = 0; p < frame.stack.size(); p++) {
      if (Opcodes.DOUBLE.equals(frame.stack.get(p))) {
        declare(place(p), slots);
      } else {
        stack.add(unwrap(frame.stack.get(p)));
      }
    }
    out.frame(Frames.compact(Arrays.asList(slots)), stack.toArray());
  }

  private static void make(Map<Integer, Home> homes, int key, boolean sum, BytecodeWriter code) {
    if (!homes.containsKey(key)) {
      homes.put(key, new Home(code.take(2), code.take(1), sum ? code.take(1) : Node.NO_SLOT));
    }
  }

  private static void declare(Home home, Object[] slots) {
    slots[home.value] = Opcodes.DOUBLE;
    slots[home.index] = Opcodes.INTEGER;
    if (home.isSum()) {
      slots[home.open] = Opcodes.INTEGER;
    }
  }

  private static Object unwrap(Object type) {
    return type instanceof LabelNode label ? label.getLabel() : type;
  }

  /** The parameters that are doubles, and whose slots are never put to another use. */
  private static BitSet doubleParameters(MethodNode method) {
    BitSet doubles = new BitSet();
    int slot = (method.access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
    for (Type type : Type.getArgumentTypes(method.desc)) {
      doubles.set(slot, type.equals(Type.DOUBLE_TYPE));
      slot += type.getSize();
    }
    for (AbstractInsnNode insn : method.instructions) {
      int opcode = insn.getOpcode();
      if (insn instanceof VarInsnNode store
          && opcode >= Opcodes.ISTORE
          && opcode != Opcodes.DSTORE) {
        doubles.clear(Math.max(store.var - 1, 0), store.var + (opcode == Opcodes.LSTORE ? 2 : 1));
      }
    }
    return doubles;
  }

  /** The variables that get the result of an addition in a block that has read them. */
  private static BitSet sums(MethodNode method) {
    BitSet sums = new BitSet();
    BitSet read = new BitSet();
    for (AbstractInsnNode insn : method.instructions) {
      if (Fuser.endsBlock(insn)) {
        read.clear();
      } else if (insn instanceof VarInsnNode load && load.getOpcode() == Opcodes.DLOAD) {
        read.set(load.var);
      } else if (insn instanceof VarInsnNode store && store.getOpcode() == Opcodes.DSTORE) {
        int before = store.getPrevious().getOpcode();
        if (read.get(store.var) && (before == Opcodes.DADD || before == Opcodes.DSUB)) {
          sums.set(store.var);
        }
      }
    }
    return sums;
  }
}
