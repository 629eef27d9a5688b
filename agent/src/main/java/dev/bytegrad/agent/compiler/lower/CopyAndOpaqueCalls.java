package dev.bytegrad.agent.compiler.lower;

import static org.objectweb.asm.Type.DOUBLE_TYPE;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.JdkClasses;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Lowers calls that move handles where no rewritten store sees it, or out of reach altogether. */
final class CopyAndOpaqueCalls implements Opcodes {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type STRING = Type.getType(String.class);

  private final HostClass host;
  private final BytecodeWriter code;

  CopyAndOpaqueCalls(HostClass host, BytecodeWriter code) {
    this.host = host;
    this.code = code;
  }

  boolean isInside(String owner) {
    return host.name().equals(owner);
  }

  /** Has the object on the stack searched for handles. */
  void adopt() {
    code.hook(Hook.LOG_HANDLES_IN);
  }

  void call(MethodInsnNode call) {
    boolean array = call.owner.equals("java/lang/reflect/Array");
    if (call.owner.equals("java/lang/System") && call.name.equals("arraycopy")) {
      copy(call, 2);
    } else if (array && (call.name.equals("set") || call.name.equals("setDouble"))) {
      copy(call, 0);
    } else if (array && call.name.equals("getDouble")) {
      code.load(OBJECT, spillAndCall(call, Type.getArgumentTypes(call.desc))[0]);
      code.hook(Hook.REFLECTIVE_ELEMENT);
    } else if (call.owner.equals("java/lang/Double") && call.desc.equals("(D)Ljava/lang/Double;")) {
      call.accept(code.out);
      code.op(DUP);
      code.hook(Hook.BOXED);
    } else if (call.owner.equals("[D") && call.name.equals("clone")) {
      code.op(DUP);
      call.accept(code.out);
      code.hook(Hook.CLONED);
    } else if (fillsResult(call) || (array && call.name.equals("get"))) {
      call.accept(code.out);
      code.op(DUP);
      adopt();
    } else if (JdkClasses.isRaw(call.owner)) {
      new UnsafeCalls(host, code).call(call);
    } else if (maySetField(call)) {
      Type[] types = Type.getArgumentTypes(call.desc);
      code.load(OBJECT, spillAndCall(call, types)[0]);
      adopt();
    } else if (JdkClasses.isVector(call.owner)) {
      refused(call, "the Vector API, which cannot be recorded. Use a scalar loop");
    } else if (!host.jdk() && isRuled(call)) {
      ruled(call);
    } else if (!host.jdk() && looksUp(call)) {
      lookUp(call);
    } else if (!host.jdk() && (invokesHandle(call) || maybeOpaque(call))) {
      checked(call);
      if (invokesHandle(call) && Type.getReturnType(call.desc).getSort() >= Type.ARRAY) {
        code.op(DUP); // The handle may have collected its arguments in an array.
        adopt();
      }
    } else {
      call.accept(code.out);
    }
  }

  /** A call that no active value may reach. */
  void refused(MethodInsnNode call, String reason) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int[] slots = code.spill(types);
    code.out.visitLdcInsn(reason);
    pass(call, types, slots, code.save(STRING));
  }

  private boolean maybeOpaque(MethodInsnNode call) {
    return host.callees().maybeOpaque(call.owner, call.name, call.desc, isVirtual(call));
  }

  /** A call of {@code super} is left out, since a handle would make it virtual. */
  private boolean isRuled(MethodInsnNode call) {
    return host.callees().isRuledAtCalls(call.name, call.desc)
        && maybeOpaque(call)
        && (call.getOpcode() != INVOKESPECIAL || isInside(call.owner));
  }

  /** Calls the handle that the agent links, in place of the method. */
  private void ruled(MethodInsnNode call) {
    Type[] types = Descriptors.erasedOperands(call.getOpcode() == INVOKESTATIC, call.desc);
    int[] slots = code.spill(types);
    code.pushClass(call.owner);
    code.out.visitLdcInsn(call.name.concat(call.desc));
    code.hook(Hook.RULED_CALL);
    code.reload(types, slots);
    code.invokeErased(types, Type.getReturnType(call.desc));
  }

  private static boolean isVirtual(MethodInsnNode call) {
    return call.getOpcode() == INVOKEVIRTUAL || call.getOpcode() == INVOKEINTERFACE;
  }

  private static boolean fillsResult(MethodInsnNode call) {
    if (call.owner.equals("java/lang/invoke/MethodHandles")) {
      return call.name.equals("insertArguments") || call.name.equals("constant");
    }
    return call.name.equals("clone")
        && call.desc.equals("()Ljava/lang/Object;")
        && call.owner.charAt(0) != '[';
  }

  private static boolean invokesHandle(MethodInsnNode call) {
    return call.owner.equals("java/lang/invoke/MethodHandle") && call.name.startsWith("invoke");
  }

  private void lookUp(MethodInsnNode call) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int[] slots = code.spill(types);
    code.reload(types, slots);
    if (maybeOpaque(call)) {
      checked(call);
    } else {
      call.accept(code.out);
    }
    code.op(DUP);
    code.load(OBJECT, slots[0]);
    code.hook(Hook.CHECK_MAP_ENTRY);
  }

  /**
   * Whether a call may find an entry by a key: one of {@code Map}'s look-ups, or outside the JDK
   * any generic method of their shape, as the caches of libraries and programs have.
   */
  private static boolean looksUp(MethodInsnNode call) {
    return isVirtual(call)
        && call.desc.startsWith("(Ljava/lang/Object;")
        && call.desc.endsWith(")Ljava/lang/Object;")
        && (!JdkClasses.owns(call.owner)
            || call.name.equals("get")
            || call.name.equals("getOrDefault")
            || call.name.equals("computeIfAbsent"));
  }

  private static boolean maySetField(MethodInsnNode call) {
    return invokesHandle(call)
        && call.desc.endsWith("D)V")
        && (call.desc.startsWith("(L") || call.desc.startsWith("(["));
  }

  /** A call whose argument {@code target} is an array, and the next an index into it. */
  private void copy(MethodInsnNode call, int target) {
    int[] slots = spillAndCall(call, Type.getArgumentTypes(call.desc));
    boolean range = call.name.equals("arraycopy");
    if (range) {
      code.load(OBJECT, slots[0]);
    }
    code.load(OBJECT, slots[target]);
    code.load(Type.INT_TYPE, slots[target + 1]);
    if (range) {
      code.load(Type.INT_TYPE, slots[target + 2]);
    } else {
      code.op(ICONST_1);
    }
    code.hook(range ? Hook.COPIED_FROM : Hook.COPIED);
  }

  private int[] spillAndCall(MethodInsnNode call, Type[] types) {
    int[] slots = code.spill(types);
    code.reload(types, slots);
    call.accept(code.out);
    return slots;
  }

  private void checked(MethodInsnNode call) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int[] slots = code.spill(types);
    if (invokesHandle(call)) {
      code.op(DUP);
      code.hook(Hook.REASON_FOR_METHOD_HANDLE);
    } else if (isVirtual(call)) {
      code.op(DUP);
      code.out.visitLdcInsn(call.name + call.desc);
      code.hook(Hook.REASON_FOR_RECEIVER);
    } else {
      code.pushClass(call.owner);
      code.out.visitLdcInsn(call.name + call.desc);
      code.hook(Hook.REASON_FOR_CLASS);
    }
    for (int i = 0; i < types.length; i++) {
      if (JdkClasses.owns(call.owner) && JdkClasses.mentionsCallback(types[i].getDescriptor())) {
        code.load(OBJECT, slots[i]);
        code.hook(Hook.REASON_OR_CALLBACKS);
      }
    }
    int reason = code.save(STRING);
    if (call.getOpcode() != INVOKESTATIC && !call.name.equals("<init>")) {
      code.op(DUP);
      passObject(reason);
    }
    pass(call, types, slots, reason);
    boolean givesDouble = call.desc.endsWith(")D");
    if (givesDouble || call.desc.contains("[D") || call.desc.endsWith(")Ljava/lang/Double;")) {
      if (!givesDouble) {
        code.push(Double.NaN);
      }
      code.load(STRING, reason);
      code.hook(Hook.UNRECORDABLE_RETURNED);
      code.op(givesDouble ? NOP : POP2);
    }
  }

  private void pass(MethodInsnNode call, Type[] types, int[] slots, int reason) {
    for (int i = 0; i < types.length; i++) {
      code.load(types[i], slots[i]);
      if (types[i].equals(DOUBLE_TYPE)) {
        code.load(STRING, reason);
        code.hook(Hook.PASS_DOUBLE);
      } else if (types[i].getSort() >= Type.ARRAY) {
        code.op(DUP);
        passObject(reason);
      }
    }
    call.accept(code.out);
  }

  private void passObject(int reason) {
    code.load(STRING, reason);
    code.hook(Hook.PASS_OBJECT);
  }
}
