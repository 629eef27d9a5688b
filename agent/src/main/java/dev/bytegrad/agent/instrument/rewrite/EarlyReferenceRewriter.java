package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Hook;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * After a late attach, redirects calls of references such as {@code Math::exp} that were made
 * before the agent could rewrite them. It runs first, and all other rewriting takes its result for
 * the original class.
 */
public final class EarlyReferenceRewriter {
  private static final String FACTORY = "java/lang/invoke/LambdaMetafactory";

  private static final Type OBJECT = Type.getType(Object.class);
  private static final int INTERFACE_METHOD_TAG = 11;
  private static final int TARGET_PARAMETER = 4;

  private final Set<String> methods;

  /** For calls of these methods of interfaces, each given as name and descriptor. */
  public EarlyReferenceRewriter(Set<String> methods) {
    this.methods = methods;
  }

  /** Whether a class file is changed. */
  public boolean changes(byte[] bytes) {
    ClassReader reader = new ClassReader(bytes);
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int constant = 1; constant < reader.getItemCount(); constant++) {
      int item = reader.getItem(constant);
      if (item != 0 && bytes[item - 1] == INTERFACE_METHOD_TAG) {
        int member = reader.getItem(reader.readUnsignedShort(item + 2));
        String key = reader.readUTF8(member, buffer).concat(reader.readUTF8(member + 2, buffer));
        if (methods.contains(key)) {
          return true;
        }
      }
    }
    return reader.getClassName().equals(FACTORY);
  }

  /** The changed class file. */
  public byte[] apply(byte[] bytes) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, 0);
    for (MethodNode method : type.methods) {
      if (type.name.equals(FACTORY) && method.name.equals("metafactory")) {
        redirectTarget(method, type.version);
      }
      int firstFree = method.maxLocals;
      for (AbstractInsnNode insn : method.instructions.toArray()) {
        if (insn instanceof MethodInsnNode call
            && call.getOpcode() == Opcodes.INVOKEINTERFACE
            && methods.contains(call.name.concat(call.desc))) {
          redirectReceiver(method, call, firstFree, type.version);
        }
      }
    }
    ClassWriter out = new ClassWriter(0);
    type.accept(out);
    return out.toByteArray();
  }

  private static void redirectTarget(MethodNode method, int version) {
    MethodNode added = new MethodNode();
    BytecodeWriter code = new BytecodeWriter(added, 0, version);
    code.load(OBJECT, 0);
    code.load(OBJECT, TARGET_PARAMETER);

    code.hook(Hook.EARLY_LINKING);
    code.store(OBJECT, TARGET_PARAMETER);
    method.instructions.insert(added.instructions);
  }

  /**
   * Has the core choose the receiver of an interface call. The result needs no cast, since the
   * verifier lets any object stand for an interface.
   */
  private static void redirectReceiver(
      MethodNode method, MethodInsnNode call, int firstFree, int version) {
    MethodNode added = new MethodNode();
    BytecodeWriter code = new BytecodeWriter(added, firstFree, version);
    Type[] types = Type.getArgumentTypes(call.desc);
    int[] slots = code.spill(types);
    added.visitLdcInsn(call.name.concat(call.desc));
    code.hook(Hook.EARLY_RECEIVER);
    code.reload(types, slots);
    method.instructions.insertBefore(call, added.instructions);
    method.maxLocals = Math.max(method.maxLocals, code.maxLocals());
  }
}
