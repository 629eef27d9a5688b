package dev.bytegrad.agent.compiler.lower;

import static org.objectweb.asm.Type.DOUBLE_TYPE;
import static org.objectweb.asm.Type.LONG_TYPE;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.JdkClasses;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Lowers calls of {@code Unsafe} and its like, which address memory by a base and an offset. */
final class UnsafeCalls implements Opcodes {
  private static final Type OBJECT = Type.getType(Object.class);

  private final HostClass host;
  private final BytecodeWriter code;

  UnsafeCalls(HostClass host, BytecodeWriter code) {
    this.host = host;
    this.code = code;
  }

  void call(MethodInsnNode call) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int base = 0;
    while (base < types.length && !types[base].equals(OBJECT)) {
      base++;
    }
    if (call.name.startsWith("getAndAddDouble") && base == 0) {
      code.hook(Hook.RAW_GET_AND_ADD);
    } else if (isCopy(call, types, base) || Descriptors.hasDoubles(call.desc) || movesBits(call)) {
      hooked(call, types, base);
    } else {
      call.accept(code.out);
    }
  }

  private static boolean isCopy(MethodInsnNode call, Type[] types, int base) {
    return call.name.startsWith("copy") && base + 4 < types.length;
  }

  /**
   * Whether a call moves a long that may be a double's bits: a memory segment over a {@code
   * double[]} copies its elements as longs.
   */
  private boolean movesBits(MethodInsnNode call) {
    return call.name.startsWith("putLong")
        ? call.desc.contains(OBJECT + "JJ")
        : call.name.startsWith("getLong") && JdkClasses.movesSegments(host.name());
  }

  private void hooked(MethodInsnNode call, Type[] types, int base) {
    int[] slots = code.spill(types);
    if (base == types.length) {
      code.op(ACONST_NULL);
    }
    int holder = base == types.length ? code.save(OBJECT) : slots[base];
    for (int i = 0; i < types.length; i++) {
      code.load(types[i], slots[i]);
      if (i == base && isCopy(call, types, base)) {
        code.load(LONG_TYPE, slots[base + 1]);
        code.load(OBJECT, slots[base + 2]);
        code.load(LONG_TYPE, slots[base + 4]);
        code.hook(Hook.RAW_COPYING);
      } else if (i == base + 2 && call.name.contains("ompareAnd")) {
        code.load(OBJECT, holder);
        code.load(LONG_TYPE, slots[base + 1]);
        code.hook(Hook.RAW_EXPECTING);
      } else if (types[i].equals(DOUBLE_TYPE)) {
        filter(Hook.RAW_STORING, holder);
      } else if (i == base + 2 && movesBits(call) && call.name.startsWith("put")) {
        filter(Hook.RAW_STORING_BITS, holder);
      }
    }
    call.accept(code.out);
    if (call.desc.endsWith(")D")) {
      filter(Hook.RAW_LOADED, holder);
    } else if (call.desc.endsWith(")J") && movesBits(call)) {
      filter(Hook.RAW_LOADED_BITS, holder);
    }
  }

  private void filter(Hook hook, int holder) {
    code.load(OBJECT, holder);
    code.hook(hook);
  }
}
