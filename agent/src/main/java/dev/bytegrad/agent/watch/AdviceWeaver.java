package dev.bytegrad.agent.watch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.scaffold.TypeInitializer;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.auxiliary.AuxiliaryType;
import net.bytebuddy.implementation.bytecode.constant.IntegerConstant;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;

/**
 * Puts the advice into one class. Byte Buddy is told of types by name alone, so it loads no class
 * and reads no other file: many loaders offer none.
 */
final class AdviceWeaver extends ClassVisitor {
  private static final Advice ADVICE =
      Advice.withCustomMapping()
          .bind(
              CallAdvice.Numbered.class,
              (Advice.OffsetMapping)
                  (type, method, assigner, arguments, sort) ->
                      new Advice.OffsetMapping.Target.ForStackManipulation(
                          IntegerConstant.forValue(((NumberedMethod) method).number)))
          .to(CallAdvice.class);

  private static final TypeDescription.Generic ROOT =
      TypeDescription.ForLoadedType.of(Object.class).asGenericType();

  private final Map<String, Integer> numbers;
  private final TypeDescription owner;
  private final Implementation.Context context;

  private AdviceWeaver(ClassWriter out, ClassReader in, Map<String, Integer> numbers) {
    super(Opcodes.ASM9, out);
    this.numbers = numbers;
    owner = named(in.getClassName().replace('/', '.'));
    ClassFileVersion version = ClassFileVersion.ofMinorMajor(in.readUnsignedShort(6));
    context =
        Implementation.Context.Disabled.Factory.INSTANCE.make(
            owner,
            new AuxiliaryType.NamingStrategy.Suffixing("unused"),
            TypeInitializer.None.INSTANCE,
            version,
            version,
            Implementation.Context.FrameGeneration.EXPAND);
  }

  /** Advises the methods that have a number, each given as its name and descriptor. */
  static byte[] weave(byte[] classFile, Map<String, Integer> numbers) {
    ClassReader in = new ClassReader(classFile);
    ClassWriter out = new ClassWriter(in, 0);
    in.accept(new AdviceWeaver(out, in, numbers), ClassReader.EXPAND_FRAMES);
    return out.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor out = super.visitMethod(access, name, descriptor, signature, exceptions);
    Integer number = numbers.get(name.concat(descriptor));
    if (number == null) {
      return out;
    }
    List<TypeDescription.Generic> parameters = new ArrayList<>();
    for (Type type : Type.getArgumentTypes(descriptor)) {
      parameters.add(describe(type).asGenericType());
    }
    TypeDescription.Generic result = describe(Type.DOUBLE_TYPE).asGenericType();
    MethodDescription.Token token = new MethodDescription.Token(name, access, result, parameters);
    MethodDescription method = new NumberedMethod(owner, token, number);
    // Before Java 5, the name of a variable had to be an identifier.
    return context.getClassFileVersion().isAtLeast(ClassFileVersion.JAVA_V5)
        ? SlotNames.around(code -> advise(method, code), out, access, descriptor)
        : advise(method, out);
  }

  private MethodVisitor advise(MethodDescription method, MethodVisitor out) {
    return ADVICE.wrap(
        owner, method, out, context, TypePool.Empty.INSTANCE, 0, ClassReader.EXPAND_FRAMES);
  }

  private static TypeDescription describe(Type type) {
    return switch (type.getSort()) {
      case Type.OBJECT -> named(type.getClassName());
      case Type.ARRAY ->
          TypeDescription.ArrayProjection.of(describe(type.getElementType()), type.getDimensions());
      default -> TypePool.Default.ofBootLoader().describe(type.getClassName()).resolve();
    };
  }

  private static TypeDescription named(String name) {
    return name.equals(Object.class.getName()) ? ROOT.asErasure() : new NamedType(name);
  }

  private static final class NamedType extends TypeDescription.Latent {
    NamedType(String name) {
      super(name, Opcodes.ACC_PUBLIC, ROOT, List.of());
    }

    @Override
    public @Nullable TypeDescription getDeclaringType() {
      return null;
    }
  }

  private static final class NumberedMethod extends MethodDescription.Latent {
    final int number;

    NumberedMethod(TypeDescription owner, MethodDescription.Token token, int number) {
      super(owner, token);
      this.number = number;
    }
  }
}
