package dev.bytegrad.agent.instrument.companion;

import dev.bytegrad.core.companion.HostLookups;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Finds the method handle that does what one instruction of a class does. */
final class MemberHandles implements Opcodes {
  private final Class<?> host;
  private final Lookup trusted = HostLookups.trusted();

  MemberHandles(Class<?> host) {
    this.host = host;
  }

  /**
   * The handle for an instruction that names a field or a method.
   *
   * @throws LinkageError if there is no such member, or its type names a missing class
   */
  MethodHandle find(int opcode, String owner, String name, String descriptor) {
    return withAccessibleTypes(resolve(opcode, owner, name, descriptor));
  }

  /** The same, or null unless it takes a subclass to use the member. */
  @Nullable MethodHandle findIfProtected(int opcode, String owner, String name, String descriptor) {
    if (owner.startsWith("[") || !InheritedMembers.hasProtected(host, name, descriptor)) {
      return null;
    }
    try {
      MethodHandle handle = resolve(opcode, owner, name, descriptor);
      return Modifier.isProtected(trusted.revealDirect(handle).getModifiers())
          ? withAccessibleTypes(handle)
          : null;
    } catch (LinkageError e) {
      return null; // The instruction fails as it does in the host, if it is ever reached.
    }
  }

  private MethodHandle resolve(int opcode, String owner, String name, String descriptor) {
    ClassLoader loader = host.getClassLoader();
    try {
      Class<?> in = Class.forName(owner.replace('/', '.'), false, loader);
      MethodType type =
          MethodType.fromMethodDescriptorString(
              opcode <= PUTFIELD ? "()" + descriptor : descriptor, loader);
      return switch (opcode) {
        case GETSTATIC -> trusted.findStaticGetter(in, name, type.returnType());
        case PUTSTATIC -> trusted.findStaticSetter(in, name, type.returnType());
        case GETFIELD -> trusted.findGetter(in, name, type.returnType());
        case PUTFIELD -> trusted.findSetter(in, name, type.returnType());
        case INVOKESTATIC -> trusted.findStatic(in, name, type);
        case INVOKESPECIAL -> trusted.findSpecial(in, name, type, host);
        default -> trusted.findVirtual(in, name, type);
      };
    } catch (ReflectiveOperationException | TypeNotPresentException e) {
      throw new LinkageError(e.toString(), e);
    }
  }

  /** A call of a handle must have access to every class in its type. A plain call need not. */
  private MethodHandle withAccessibleTypes(MethodHandle handle) {
    MethodType type = handle.type();
    for (int i = 0; i < type.parameterCount(); i++) {
      type = type.changeParameterType(i, accessible(type.parameterType(i)));
    }
    return handle.asFixedArity().asType(type.changeReturnType(accessible(type.returnType())));
  }

  /** A type, or its nearest superclass that the host may name. */
  private Class<?> accessible(Class<?> type) {
    if (type.isArray()) {
      return accessible(type.componentType()).arrayType();
    }
    try {
      return type.isPrimitive() ? type : HostLookups.in(host).accessClass(type);
    } catch (IllegalAccessException e) {
      return type.isInterface() ? Object.class : accessible(type.getSuperclass());
    }
  }
}
