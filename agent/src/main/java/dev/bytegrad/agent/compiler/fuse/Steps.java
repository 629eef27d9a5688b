package dev.bytegrad.agent.compiler.fuse;

import static org.objectweb.asm.Type.DOUBLE_TYPE;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.DoubleOpcode;
import dev.bytegrad.agent.bytecode.DoubleOpcode.Family;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.LibraryMethods;
import dev.bytegrad.agent.compiler.lower.HostClass;
import dev.bytegrad.agent.compiler.lower.SourceLines;
import dev.bytegrad.agent.diagnostics.Explanation;
import dev.bytegrad.core.ops.Op;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** What each instruction within a basic block does to the block, and the code that it leaves. */
final class Steps implements Opcodes {
  private final HostClass host;
  private final Emitter emit;
  private final BytecodeWriter code;
  private final Analysis analysis;
  private final Explanation explanation;
  private int comparison = NOP;
  private @Nullable AbstractInsnNode absorbed;

  Steps(HostClass host, Emitter emit, Analysis analysis, Explanation explanation) {
    this.host = host;
    this.emit = emit;
    this.analysis = analysis;
    this.explanation = explanation;
    code = emit.code;
  }

  void step(AbstractInsnNode insn, Frame<BasicValue> frame, Block block) {
    int opcode = insn.getOpcode();
    Family family = DoubleOpcode.familyOf(opcode);
    Op op = fusible(insn, block);
    if (insn.equals(absorbed)) {
      emit.lower(insn);
    } else if (op != null) {
      block.apply(insn, op);
    } else if (family == Family.CONSTANT) {
      block.stack.add(Node.constant(opcode - DCONST_0));
    } else if (insn instanceof LdcInsnNode ldc && ldc.cst instanceof Double value) {
      block.stack.add(Node.constant(value));
    } else if (insn instanceof VarInsnNode variable && (opcode == DLOAD || opcode == DSTORE)) {
      variable(variable, block);
    } else if (insn instanceof VarInsnNode variable && (opcode == ILOAD || opcode == ALOAD)) {
      insn.accept(code.out);
      block.stack.add(block.loads.variable(variable.var));
    } else if (insn instanceof VarInsnNode variable && opcode == ASTORE) {
      insn.accept(code.out);
      block.loads.assign(variable.var, block.pop());
    } else if (insn instanceof NullCheck check) {
      check.write(emit);
    } else if (opcode >= POP && opcode <= SWAP) {
      Shuffles.apply(opcode, frame, block, code);
    } else if (family == Family.COMPARISON) {
      compare(insn, block);
    } else if (opcode == DASTORE
        || (opcode == PUTFIELD && emit.lowering.isLogged((FieldInsnNode) insn))) {
      store(insn, block);
    } else {
      explainUnfused(insn);
      other(insn, frame, block);
    }
  }

  /** Writes the comparison that was kept next to its jump, where the JIT makes one of the two. */
  void finishComparison() {
    if (comparison != NOP) {
      code.op(comparison);
      comparison = NOP;
    }
  }

  private static @Nullable Op fusible(AbstractInsnNode insn, Block block) {
    int opcode = insn.getOpcode();
    if (DoubleOpcode.familyOf(opcode) == Family.ARITHMETIC) {
      return opcode == DREM ? null : DoubleOpcode.of(opcode).op();
    }
    return opcode == INVOKESTATIC ? function((MethodInsnNode) insn, block) : null;
  }

  /** Other functions of two doubles hide singular points, or have a partial that is dear. */
  private static @Nullable Op function(MethodInsnNode call, Block block) {
    Op op = LibraryMethods.operation(call.owner, call.name, call.desc);
    if (op == null || op.isStep() || !(call.desc.equals("(D)D") || call.desc.equals("(DD)D"))) {
      return null;
    }
    boolean power = op == Op.POW && ((Node) block.top(1).get(0)).isPassive();
    return op.arity() == 1 || power || op == Op.MIN || op == Op.MAX || op == Op.ADD ? op : null;
  }

  private void explainUnfused(AbstractInsnNode insn) {
    if (insn.getOpcode() == DREM) {
      explanation.note(insn, "% is not fused: it is recorded by a call");
    } else if (explanation.isWanted()
        && insn instanceof MethodInsnNode call
        && LibraryMethods.isRecordedAtCall(call.owner, call.name, call.desc)) {
      boolean power = LibraryMethods.operation(call.owner, call.name, call.desc) == Op.POW;
      String why = power ? "its exponent may be active" : "it is recorded by a call";
      explanation.note(insn, Explanation.nameOf(call) + " is not fused: " + why);
    }
  }

  private static void variable(VarInsnNode insn, Block block) {
    if (insn.getOpcode() == DLOAD) {
      block.stack.add(Objects.requireNonNull(block.variables.get(insn.var)));
    } else {
      block.variables.put(insn.var, (Node) block.pop());
    }
  }

  private void compare(AbstractInsnNode insn, Block block) {
    block.evaluate(2, analysis.liveBefore(insn));
    Node b = (Node) block.pop();
    Node a = (Node) block.pop();
    if (!a.isPassive() || !b.isPassive()) {
      emit.unbox(a);
      emit.unbox(b);
      noteComparison(insn, a, b);
    }
    real(a);
    real(b);
    block.stack.add(new Object());
    comparison = insn.getOpcode();
    if (SourceLines.branch(insn) == 0) {
      finishComparison();
    }
  }

  /** With a branch of its own, a place that is never close has no call in its compiled loop. */
  private void noteComparison(AbstractInsnNode insn, Node a, Node b) {
    int site = emit.lowering.lines.site(insn);
    Label noted = new Label();
    if (emit.branches) {
      tapeAndOperands(a, b);
      code.push(site);
      code.hook(Hook.TAPE_PASSES);
      emit.frames.jump(IFNE, noted);
    }
    tapeAndOperands(a, b);
    code.push(emit.lowering.lines.branchWithCheck(insn));
    code.push(site);
    code.hook(emit.branches ? Hook.COMPARING_CLOSELY : Hook.COMPARING_UNBOXED);
    if (emit.branches) {
      emit.frames.place(noted);
      code.op(NOP);
    }
  }

  private void tapeAndOperands(Node a, Node b) {
    emit.tape();
    unboxed(a);
    unboxed(b);
  }

  private void unboxed(Node leaf) {
    emit.value(leaf);
    emit.index(leaf);
  }

  private void real(Node leaf) {
    if (leaf.isPassive()) {
      emit.value(leaf);
    } else {
      unboxed(leaf);
      code.hook(Hook.REAL_OF_UNBOXED);
    }
  }

  private void store(AbstractInsnNode insn, Block block) {
    block.evaluate(1, analysis.liveBefore(insn));
    Node value = (Node) block.pop();
    boolean element = insn.getOpcode() == DASTORE;
    block.top(element ? 2 : 1).clear();
    block.loads.pass(insn);
    if (value.isPassive()) {
      emit.value(value);
      insn.accept(code.out);
      return;
    }
    int mark = code.mark();
    code.op(element ? DUP2 : DUP);
    emit.boxed(value);
    code.op(DUP2);
    int boxed = code.save(DOUBLE_TYPE);
    insn.accept(code.out);
    if (element) {
      code.op(POP);
    }
    emit.tape();
    code.op(SWAP);
    code.load(DOUBLE_TYPE, boxed);
    code.hook(element ? Hook.TAPE_WROTE_ARRAY : Hook.TAPE_WROTE_FIELD);
    code.giveBack(mark);
  }

  /** Any other instruction gets its doubles boxed and in place, and is lowered. */
  private void other(AbstractInsnNode insn, Frame<BasicValue> frame, Block block) {
    List<Object> key = Loads.key(insn, block, isPlainField(insn));
    int operands = operandsFromFirstDouble(insn, frame);
    block.evaluate(operands, analysis.liveBefore(insn));
    restack(operands, frame, block);
    emit.lower(insn);
    absorbed = emit.lowering.partner(insn);
    if (key == null) {
      block.loads.pass(insn);
    }
    AbstractInsnNode last = absorbed != null ? absorbed : insn;
    int opcode = insn.getOpcode();
    if (opcode != ATHROW && (opcode < IRETURN || opcode > RETURN)) {
      block.top(operands).clear();
      result(last, key, block);
    }
  }

  private void result(AbstractInsnNode insn, @Nullable List<Object> key, Block block) {
    Frame<BasicValue> after = Objects.requireNonNull(analysis.before(insn.getNext()));
    int size = after.getStackSize();
    boolean pushes = pushes(insn);
    int kept = pushes ? size - 1 : size;
    block.stack.subList(kept, block.stack.size()).clear();
    if (!pushes) {
      return;
    }
    int opcode = insn.getOpcode();
    boolean isDouble = after.getStack(size - 1).equals(BasicValue.DOUBLE_VALUE);
    Object entry = key == null ? null : block.loads.find(opcode, key);
    if (entry != null && isDouble) {
      code.op(POP2);
    } else if (isDouble) {
      int slot = code.save(DOUBLE_TYPE);
      boolean widened = DoubleOpcode.familyOf(opcode).widens() && !insn.equals(absorbed);
      entry = widened ? Node.passive(slot) : Node.boxed(slot);
    }
    entry = entry == null ? new Object() : entry;
    if (key != null) {
      block.loads.remember(opcode, key, entry);
    }
    block.stack.add(entry);
  }

  /** Puts the doubles among the top of the stack onto the real stack, between the other values. */
  private void restack(int count, Frame<BasicValue> frame, Block block) {
    int first = block.stack.size() - count;
    int mark = code.mark();
    int[] slots = new int[count];
    for (int k = count - 1; k >= 0; k--) {
      if (!(block.stack.get(first + k) instanceof Node)) {
        slots[k] = code.save(frame.getStack(first + k).getType());
      }
    }
    for (int k = 0; k < count; k++) {
      if (block.stack.get(first + k) instanceof Node node) {
        emit.boxed(node);
      } else {
        code.load(frame.getStack(first + k).getType(), slots[k]);
      }
    }
    code.giveBack(mark);
  }

  private boolean isPlainField(AbstractInsnNode insn) {
    if (insn instanceof ForeignField) {
      return true;
    }
    return insn instanceof FieldInsnNode field
        && (field.getOpcode() == GETFIELD || field.getOpcode() == GETSTATIC)
        && field.owner.equals(host.name())
        && host.plainFields().contains(field.name);
  }

  private static int operandsFromFirstDouble(AbstractInsnNode insn, Frame<BasicValue> frame) {
    int count = operandsThatMayBeDoubles(insn);
    while (count > 0
        && !frame.getStack(frame.getStackSize() - count).equals(BasicValue.DOUBLE_VALUE)) {
      count--;
    }
    return count;
  }

  private static int operandsThatMayBeDoubles(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    if (DoubleOpcode.familyOf(opcode) != Family.OTHER) {
      return DoubleOpcode.of(opcode).operands;
    }
    if (opcode == DRETURN || opcode == PUTFIELD || opcode == PUTSTATIC) {
      return 1;
    }
    String descriptor = descriptor(insn);
    return descriptor == null ? 0 : Type.getArgumentCount(descriptor);
  }

  private static boolean pushes(AbstractInsnNode insn) {
    String descriptor = descriptor(insn);
    if (descriptor != null) {
      return !descriptor.endsWith(")V");
    }
    int opcode = insn.getOpcode();
    return !(opcode == NOP
        || (opcode >= ISTORE && opcode <= SASTORE)
        || opcode == IINC
        || opcode == PUTFIELD
        || opcode == PUTSTATIC
        || opcode == MONITOREXIT);
  }

  private static @Nullable String descriptor(AbstractInsnNode insn) {
    if (insn instanceof MethodInsnNode call) {
      return call.desc;
    }
    return insn instanceof InvokeDynamicInsnNode call ? call.desc : null;
  }
}
