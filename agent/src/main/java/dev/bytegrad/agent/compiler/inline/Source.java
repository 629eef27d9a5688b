package dev.bytegrad.agent.compiler.inline;

import dev.bytegrad.agent.compiler.lower.HostClass;
import dev.bytegrad.core.ClassState;
import dev.bytegrad.core.hooks.InliningHooks;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** A loaded class with its code. */
public final class Source implements Opcodes {
  public final Class<?> type;

  private final ClassReader reader;
  private final ClassNode file = new ClassNode();
  private final Set<MethodNode> withCode = new HashSet<>();

  public Source(Class<?> type, byte[] bytes) {
    this.type = type;
    reader = new ClassReader(bytes);
    reader.accept(file, ClassReader.SKIP_CODE);
  }

  static boolean isEmptyParent(@Nullable String name) {
    return "java/lang/Object".equals(name) || "java/lang/Record".equals(name);
  }

  /** What the sites of this class's code begin with. */
  public String fileName() {
    return file.sourceFile != null ? file.sourceFile : type.getName();
  }

  String name() {
    return file.name;
  }

  /** This class, for the lowering of code that now runs in {@code caller}. */
  HostClass seenFrom(HostClass caller) {
    return new HostClass(
        file.name, caller.version(), false, file.sourceFile, Set.of(), caller.callees());
  }

  /**
   * Why the {@link #method} that a call names cannot be copied in its place, or null if it can.
   *
   * @param exact whether the receiver is known to be of this very class
   */
  @Nullable String obstacle(MethodInsnNode call, boolean exact) {
    MethodNode method = method(call.name, call.desc);
    if (method == null
        || ((method.access & ACC_STATIC) != 0) != (call.getOpcode() == INVOKESTATIC)) {
      return "it is inherited";
    }
    if (call.itf) {
      return "it belongs to an interface";
    }
    if ((method.access & (ACC_SYNCHRONIZED | ACC_NATIVE | ACC_ABSTRACT)) != 0) {
      return "it is synchronized, native or abstract";
    }
    if (!method.tryCatchBlocks.isEmpty()) {
      return "it has a try block";
    }
    boolean bound = (method.access & (ACC_STATIC | ACC_PRIVATE | ACC_FINAL)) != 0;
    return bound || exact || (file.access & ACC_FINAL) != 0 ? null : "it can be overridden";
  }

  /** Whether this class itself declares the field, as a double that is not volatile. */
  boolean hasPlain(FieldInsnNode access) {
    for (FieldNode field : file.fields) {
      if (field.name.equals(access.name)) {
        boolean plain = (field.access & (ACC_STATIC | ACC_VOLATILE)) == 0;
        return plain
            && field.desc.equals("D")
            && access.desc.equals("D")
            && access.owner.equals(name());
      }
    }
    return false;
  }

  int offset(String field) {
    return InliningHooks.offset(type, field);
  }

  /** Whether no program could tell if the class's initialisation were left out. */
  boolean needsNoInitialising() {
    boolean trivial = isEmptyParent(file.superName) && method("<clinit>", "()V") == null;
    for (String parent : file.interfaces) {
      trivial &= parent.startsWith("java/");
    }
    return trivial || !ClassState.awaitsInitialisation(type);
  }

  /** Whether an object is no more than its fields, and {@code caller} may name its class. */
  boolean canBeLeftUnmade(String caller) {
    return isEmptyParent(file.superName)
        && (file.access & ACC_ABSTRACT) == 0
        && method("finalize", "()V") == null
        && ((file.access & ACC_PUBLIC) != 0 || packageOf(caller).equals(packageOf(name())));
  }

  @Nullable MethodNode method(String name, String descriptor) {
    for (MethodNode method : file.methods) {
      if (method.name.equals(name) && method.desc.equals(descriptor)) {
        if (withCode.add(method)) {
          readCode(method);
        }
        return method;
      }
    }
    return null;
  }

  /** Few of a class's methods are ever asked for, and each twin reads its sources afresh. */
  private void readCode(MethodNode method) {
    reader.accept(
        new ClassVisitor(ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            return name.equals(method.name) && descriptor.equals(method.desc) ? method : null;
          }
        },
        ClassReader.SKIP_FRAMES);
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }
}
