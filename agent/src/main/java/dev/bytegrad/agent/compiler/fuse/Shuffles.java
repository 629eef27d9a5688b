package dev.bytegrad.agent.compiler.fuse;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** The instructions from {@code pop} to {@code swap}, on a real stack that lacks the doubles. */
final class Shuffles implements Opcodes {
  private Shuffles() {}

  static void apply(int opcode, Frame<BasicValue> frame, Block block, BytecodeWriter code) {
    List<Object> stack = block.stack;
    int size = stack.size();
    if (opcode == SWAP) {
      stack.add(stack.remove(size - 2));
      code.op(SWAP);
      return;
    }
    boolean pop = opcode <= POP2;
    int moved = start(frame, size, opcode == POP2 || opcode >= DUP2 ? 2 : 1);
    int skipped = start(frame, moved, pop ? 0 : (opcode - DUP) % 3);
    int words = realWords(frame, moved, size);
    if (words > 0) {
      code.op(pop ? POP + words - 1 : DUP + 3 * (words - 1) + realWords(frame, skipped, moved));
    }
    if (pop) {
      stack.subList(moved, size).clear();
    } else {
      stack.addAll(skipped, new ArrayList<>(stack.subList(moved, size)));
    }
  }

  /** The position of the first of the values below {@code end} that fill so many words. */
  private static int start(Frame<BasicValue> frame, int end, int words) {
    int position = end;
    for (int left = words; left > 0; left -= frame.getStack(position).getSize()) {
      position--;
    }
    return position;
  }

  private static int realWords(Frame<BasicValue> frame, int from, int to) {
    int words = 0;
    for (int p = from; p < to; p++) {
      words += frame.getStack(p).equals(BasicValue.DOUBLE_VALUE) ? 0 : frame.getStack(p).getSize();
    }
    return words;
  }
}
