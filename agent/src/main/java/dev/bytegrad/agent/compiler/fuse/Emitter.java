package dev.bytegrad.agent.compiler.fuse;

import static org.objectweb.asm.Type.DOUBLE_TYPE;
import static org.objectweb.asm.Type.INT_TYPE;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.compiler.lower.InstructionLowering;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Writes the small steps of fused code: loads of a leaf in either form, and calls of the tape. */
final class Emitter {
  final BytecodeWriter code;
  final Frames frames;
  final InstructionLowering lowering;

  /**
   * Whether tests for passive values are written out, not left to the tape's methods. The JIT then
   * keeps a profile for each place, and drops what never happens there.
   */
  final boolean branches;

  private final int tape;
  private final Map<MethodNode, InstructionLowering> callees = new HashMap<>();
  private Map<AbstractInsnNode, Origin> origins = Map.of();

  Emitter(
      BytecodeWriter code,
      Frames frames,
      InstructionLowering lowering,
      int tape,
      boolean branches) {
    this.branches = branches;
    this.code = code;
    this.frames = frames;
    this.lowering = lowering;
    this.tape = tape;
  }

  /** Gets ready to lower inlined instructions as part of the methods that they came from. */
  void adopt(Map<AbstractInsnNode, Origin> inlined) throws AnalyzerException {
    origins = inlined;
    for (Origin origin : inlined.values()) {
      if (!callees.containsKey(origin.method())) {
        callees.put(origin.method(), new InstructionLowering(origin.host(), origin.method(), code));
      }
    }
  }

  void lower(AbstractInsnNode insn) {
    Origin origin = origins.get(insn);
    if (origin == null) {
      lowering.lower(insn);
    } else {
      Objects.requireNonNull(callees.get(origin.method())).lower(origin.insn());
    }
  }

  void findTape() {
    code.hook(Hook.TAPE_CURRENT);
    code.out.visitVarInsn(Opcodes.ASTORE, tape);
  }

  void tape() {
    code.out.visitVarInsn(Opcodes.ALOAD, tape);
  }

  /** Gives a leaf its value and index, once. */
  void unbox(Node leaf) {
    if (leaf.value == Node.NO_SLOT && leaf.boxed != Node.NO_SLOT) {
      leaf.value = code.take(2);
      leaf.index = code.take(1);
      if (branches) {
        unboxByCases(leaf.boxed, leaf.value, leaf.index);
      } else {
        unbox(leaf.boxed, leaf.value, leaf.index);
      }
    }
  }

  private void unboxByCases(int boxed, int value, int index) {
    Label notNear = new Label();
    Label done = new Label();
    tape();
    code.load(DOUBLE_TYPE, boxed);
    code.hook(Hook.TAPE_IS_NEAR);
    frames.jump(Opcodes.IFEQ, notNear);
    unboxNear(boxed, value, index);
    frames.jump(Opcodes.GOTO, done);
    frames.place(notNear);
    code.op(Opcodes.ICONST_0);
    code.store(INT_TYPE, index);
    code.load(DOUBLE_TYPE, boxed);
    code.op(Opcodes.DUP2, Opcodes.DUP2);
    code.store(DOUBLE_TYPE, value);
    code.op(Opcodes.DCMPL);
    frames.jump(Opcodes.IFEQ, done);
    unbox(boxed, value, index);
    frames.place(done);
    code.op(Opcodes.NOP);
  }

  private void unboxNear(int boxed, int value, int index) {
    code.load(DOUBLE_TYPE, boxed);
    code.hook(Hook.HANDLE_INDEX);
    code.store(INT_TYPE, index);
    tape();
    code.load(DOUBLE_TYPE, boxed);
    code.hook(Hook.TAPE_NEAR_VALUE);
    code.store(DOUBLE_TYPE, value);
  }

  void unbox(int boxed, int value, int index) {
    tape();
    code.load(DOUBLE_TYPE, boxed);
    code.hook(Hook.TAPE_INDEX);
    code.store(INT_TYPE, index);
    tape();
    code.load(DOUBLE_TYPE, boxed);
    code.load(INT_TYPE, index);
    code.hook(Hook.TAPE_VALUE);
    code.store(DOUBLE_TYPE, value);
  }

  void value(Node node) {
    if (node.constant != null) {
      code.push(node.constant.doubleValue());
    } else {
      code.load(DOUBLE_TYPE, node.value);
    }
  }

  void index(Node node) {
    if (node.index == Node.NO_SLOT) {
      code.op(Opcodes.ICONST_0);
    } else {
      code.load(INT_TYPE, node.index);
    }
  }

  /** Pushes the bitwise union of indices: negative if one is foreign, and 0 if all are passive. */
  void union(Collection<Node> nodes) {
    boolean first = true;
    for (Node node : nodes) {
      index(node);
      if (!first) {
        code.op(Opcodes.IOR);
      }
      first = false;
    }
    if (first) {
      code.op(Opcodes.ICONST_0);
    }
  }

  /** Pushes a leaf as the program sees it. */
  void boxed(Node leaf) {
    if (leaf.boxed != Node.NO_SLOT) {
      code.load(DOUBLE_TYPE, leaf.boxed);
    } else if (leaf.isPassive()) {
      value(leaf);
    } else {
      close(leaf);
      tape();
      value(leaf);
      index(leaf);
      code.hook(Hook.TAPE_BOX);
    }
  }

  /** Ends a running sum's statement, because something is about to depend on it as it is now. */
  void close(Node leaf) {
    if (leaf.home != null) {
      close(leaf.home);
    }
  }

  void close(Home home) {
    if (home.isSum()) {
      code.op(Opcodes.ICONST_0);
      code.store(INT_TYPE, home.open);
    }
  }
}
