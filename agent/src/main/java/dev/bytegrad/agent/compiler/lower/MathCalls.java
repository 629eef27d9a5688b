package dev.bytegrad.agent.compiler.lower;

import static org.objectweb.asm.Type.DOUBLE_TYPE;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.catalog.LibraryMethods;
import dev.bytegrad.core.escape.Representation;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import java.util.Locale;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Lowers calls of the functions that read doubles and cannot be rewritten themselves. */
final class MathCalls implements Opcodes {
  private final BytecodeWriter code;
  private final SourceLines lines;
  private final CopyAndOpaqueCalls otherCalls;

  MathCalls(HostClass host, BytecodeWriter code, SourceLines lines) {
    this.code = code;
    this.lines = lines;
    otherCalls = new CopyAndOpaqueCalls(host, code);
  }

  void call(MethodInsnNode call) {
    boolean isStatic = call.getOpcode() == INVOKESTATIC;
    boolean math = LibraryMethods.isJdkMath(call.owner);
    Op op = isStatic ? LibraryMethods.operation(call.owner, call.name, call.desc) : null;
    if (op != null) {
      elementary(call, op);
    } else if (math && Descriptors.takesDouble(call.desc)) {
      otherMath(call);
    } else if (isStatic && isElementaryOfLibrary(call)) {
      otherMath(call);
    } else if (call.owner.equals("java/lang/Double")
        && LibraryMethods.isClassifier(call.name, call.desc)) {
      decide(Decision.CLASSIFY, call);
      call.accept(code.out);
    } else if (JdkClasses.isConverter(call.owner)) {
      converter(call);
    } else if (isStatic && LibraryMethods.isEquality(call.owner, call.name, call.desc)) {
      equality(call);
    } else if (LibraryMethods.mayParse(call.owner, call.desc)) {
      possibleParser(call);
    } else {
      otherCalls.call(call);
    }
  }

  void dynamic(InvokeDynamicInsnNode call) {
    call.accept(code.out);
    Type result = Type.getReturnType(call.desc);
    if (Descriptors.takesDouble(call.desc)
        && result.getSort() == Type.OBJECT
        && !result.getInternalName().equals("java/lang/String")) {
      code.op(DUP);
      adopt();
    }
  }

  void adopt() {
    otherCalls.adopt();
  }

  void decide(Decision kind, AbstractInsnNode insn) {
    code.push(kind);
    code.push(lines.site(insn));
    code.hook(Hook.DECIDE);
  }

  void leave(Representation form, AbstractInsnNode insn) {
    code.push(form);
    code.push(lines.site(insn));
    code.hook(Hook.LEAVE);
  }

  void enter(Type type, Representation form) {
    code.push(form);
    code.hook(Hook.entering(type));
  }

  private static boolean isElementaryOfLibrary(MethodInsnNode call) {
    return LibraryMethods.isFastMath(call.owner)
        && LibraryMethods.isElementary(call.owner, call.name, call.desc);
  }

  private void elementary(MethodInsnNode call, Op op) {
    int[] slots = callOnRealValues(call);
    record(op, call, slots);
    if (!LibraryMethods.definesTable(call.owner)) {
      noteCall(call, slots, "");
    }
  }

  private void otherMath(MethodInsnNode call) {
    if (call.name.equals("round")) {
      decide(LibraryMethods.isJdkMath(call.owner) ? Decision.ROUND : Decision.LIBRARY_ROUND, call);
      call.accept(code.out);
    } else if (call.name.equals("getExponent")) {
      decide(Decision.EXPONENT, call);
      call.accept(code.out);
    } else if (call.name.equals("fma") || call.name.equals("clamp")) {
      int[] slots = callOnRealValues(call);
      loadAsDoubles(call, slots, 3);
      code.push(lines.site(call));
      code.hook(call.name.equals("fma") ? Hook.FMA : Hook.CLAMP);
      noteCall(call, slots, "");
    } else if (LibraryMethods.isPair(call.name, call.desc)) {
      pair(call);
    } else if (call.desc.equals("(FD)F")) {
      decide(Decision.EXACT, call);
      call.accept(code.out);
    } else {
      otherCalls.refused(
          call, "Math." + call.name + ", which has no rule yet. Write it as a formula");
    }
  }

  /**
   * Records {@code sinCos}, and builds its result again with handles. The result's constructor is
   * not public, so this is done inside the library's class, and other callers just make the call.
   */
  private void pair(MethodInsnNode call) {
    if (!otherCalls.isInside(call.owner)) {
      call.accept(code.out);
      return;
    }
    Type type = Type.getReturnType(call.desc);
    int[] slots = callOnRealValues(call);
    int pair = code.save(type);
    code.out.visitTypeInsn(NEW, type.getInternalName());
    code.op(DUP);
    boolean circular = call.name.equals("sinCos");
    for (Op op : circular ? new Op[] {Op.SIN, Op.COS} : new Op[] {Op.SINH, Op.COSH}) {
      String getter = op.name().toLowerCase(Locale.ROOT);
      code.load(type, pair);
      code.out.visitMethodInsn(INVOKEVIRTUAL, type.getInternalName(), getter, "()D", false);
      record(op, call, slots);
      noteCall(call, slots, ".".concat(getter));
    }
    code.out.visitMethodInsn(INVOKESPECIAL, type.getInternalName(), "<init>", "(DD)V", false);
  }

  private void equality(MethodInsnNode call) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int[] slots = code.spill(types);
    code.load(DOUBLE_TYPE, slots[0]);
    code.load(DOUBLE_TYPE, slots[1]);
    code.push(lines.site(call));
    code.hook(Hook.EQUATING);
    code.reload(types, slots);
    otherCalls.call(call);
  }

  /** Shows the core each text that the callee got, and the {@code int} after it as a position. */
  private void possibleParser(MethodInsnNode call) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int[] slots = code.spill(types);
    code.reload(types, slots);
    otherCalls.call(call);
    for (int i = 0; i < types.length; i++) {
      if (LibraryMethods.isText(types[i])) {
        code.load(types[i], slots[i]);
        if (i + 1 < types.length && types[i + 1].equals(Type.INT_TYPE)) {
          code.load(Type.INT_TYPE, slots[i + 1]);
        } else {
          code.op(ICONST_0);
        }
        code.hook(Hook.ENTER_FROM_PARSER);
      }
    }
  }

  private void converter(MethodInsnNode call) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int[] slots = code.spill(types);
    for (int i = 0; i < types.length; i++) {
      code.load(types[i], slots[i]);
      if (types[i].equals(DOUBLE_TYPE)) {
        leave(Representation.TEXT, call);
      }
    }
    call.accept(code.out);
    Type result = Type.getReturnType(call.desc);
    if (result.equals(DOUBLE_TYPE) || result.equals(Type.FLOAT_TYPE)) {
      enter(result, Representation.TEXT);
    }
  }

  /**
   * Calls the function itself on the real arguments, and returns the slots of the original ones.
   * Its last bits may differ from those of the table's formula.
   */
  private int[] callOnRealValues(MethodInsnNode call) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int[] slots = code.spill(types);
    for (int i = 0; i < types.length; i++) {
      code.load(types[i], slots[i]);
      if (types[i].equals(DOUBLE_TYPE)) {
        code.hook(Hook.REAL);
      }
    }
    call.accept(code.out);
    return slots;
  }

  private void record(Op op, MethodInsnNode call, int[] slots) {
    loadAsDoubles(call, slots, 2);
    code.push(op);
    code.push(lines.site(call));
    code.hook(Hook.CALLED);
  }

  /** Has a replay call the same function for the result on the stack, and then {@code getter}. */
  private void noteCall(MethodInsnNode call, int[] slots, String getter) {
    loadAsDoubles(call, slots, 3);
    code.pushClass(call.owner);
    code.out.visitLdcInsn(call.name.concat(call.desc).concat(getter));
    code.hook(Hook.NOTE_CALL);
  }

  /** Pushes a call's arguments, and zeros after them up to {@code count}. */
  private void loadAsDoubles(MethodInsnNode call, int[] slots, int count) {
    Type[] types = Type.getArgumentTypes(call.desc);
    for (int i = 0; i < types.length; i++) {
      code.load(types[i], slots[i]);
      if (!types[i].equals(DOUBLE_TYPE)) {
        code.op(types[i].getSize() == 1 ? I2D : L2D);
      }
    }
    for (int i = types.length; i < count; i++) {
      code.op(DCONST_0);
    }
  }
}
