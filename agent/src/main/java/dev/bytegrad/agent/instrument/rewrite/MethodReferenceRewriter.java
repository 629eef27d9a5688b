package dev.bytegrad.agent.instrument.rewrite;

import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.catalog.LibraryMethods;
import java.lang.invoke.LambdaMetafactory;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Points whatever makes a method reference, a method handle or a hidden class at the core. The JVM
 * makes the class that calls {@code Math::exp} itself, and shows it to no agent.
 */
public final class MethodReferenceRewriter extends MethodVisitor {
  private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup";

  private final RewritePolicy policy;

  public MethodReferenceRewriter(MethodVisitor out, RewritePolicy policy) {
    super(Opcodes.ASM9, out);
    this.policy = policy;
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    Object[] changed = arguments.clone();
    Handle linker = bootstrap;
    if (bootstrap.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && arguments[1] instanceof Handle target) {
      boolean bridged =
          LibraryMethods.isBridged(target.getOwner(), target.getName(), target.getDesc());
      if (bridged && !isSerializable(arguments) && !takesFloat((Type) arguments[2])) {
        String bridge = policy.bridge(target.getOwner());
        changed[1] = new Handle(target.getTag(), bridge, target.getName(), target.getDesc(), false);
      } else if (!policy.isJdk()) {
        linker = Hook.LINK_REFERENCE.handle();
      }
    }
    super.visitInvokeDynamicInsn(name, descriptor, linker, changed);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    Hook replacement = owner.equals(LOOKUP) ? Hook.replacingLookup(name) : null;
    if (replacement != null) {
      replacement.emit(mv);
      return;
    }
    super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    if (JdkClasses.isDowncall(owner, name)) {
      Hook.DOWNCALL.emit(mv);
    }
  }

  /**
   * Whether a lambda is serializable. Its target must then stay as it is, since the serialized form
   * names it, and JVMs without the agent must be able to read that.
   */
  private static boolean isSerializable(Object[] arguments) {
    return arguments.length > 3
        && arguments[3] instanceof Integer flags
        && (flags & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
  }

  private static boolean takesFloat(Type method) {
    for (Type type : method.getArgumentTypes()) {
      if (type.getSort() == Type.FLOAT || type.getDescriptor().equals("Ljava/lang/Float;")) {
        return true;
      }
    }
    return false;
  }
}
