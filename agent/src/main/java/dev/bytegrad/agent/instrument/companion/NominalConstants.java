package dev.bytegrad.agent.instrument.companion;

import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.DynamicConstantDesc;
import java.lang.constant.MethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;

/** Turns ASM's constants into the JDK's, which can be resolved later as any class would. */
final class NominalConstants {
  private NominalConstants() {}

  static DynamicCallSiteDesc callSite(
      String name, String descriptor, Handle bootstrap, Object[] arguments) {
    return DynamicCallSiteDesc.of(
        handle(bootstrap), name, MethodTypeDesc.ofDescriptor(descriptor), all(arguments));
  }

  static ConstantDesc of(Object value) {
    if (value instanceof Type type) {
      String descriptor = type.getDescriptor();
      return type.getSort() == Type.METHOD
          ? MethodTypeDesc.ofDescriptor(descriptor)
          : ClassDesc.ofDescriptor(descriptor);
    }
    if (value instanceof ConstantDynamic constant) {
      return dynamic(constant);
    }
    return value instanceof Handle handle ? handle(handle) : (ConstantDesc) value;
  }

  private static ConstantDesc dynamic(ConstantDynamic constant) {
    Object[] arguments = new Object[constant.getBootstrapMethodArgumentCount()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = constant.getBootstrapMethodArgument(i);
    }
    ClassDesc type = ClassDesc.ofDescriptor(constant.getDescriptor());
    return DynamicConstantDesc.ofNamed(
        handle(constant.getBootstrapMethod()), constant.getName(), type, all(arguments));
  }

  private static DirectMethodHandleDesc handle(Handle handle) {
    return MethodHandleDesc.of(
        DirectMethodHandleDesc.Kind.valueOf(handle.getTag(), handle.isInterface()),
        ClassDesc.ofDescriptor(Type.getObjectType(handle.getOwner()).getDescriptor()),
        handle.getName(),
        handle.getDesc());
  }

  private static ConstantDesc[] all(Object[] values) {
    ConstantDesc[] constants = new ConstantDesc[values.length];
    for (int i = 0; i < values.length; i++) {
      constants[i] = of(values[i]);
    }
    return constants;
  }
}
