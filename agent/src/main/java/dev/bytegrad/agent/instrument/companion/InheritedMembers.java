package dev.bytegrad.agent.instrument.companion;

import dev.bytegrad.agent.bytecode.LoadedClassFiles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The protected members of a class's superclasses in other packages. */
final class InheritedMembers {
  private static final ClassValue<Set<String>> DECLARED =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
          byte[] bytes = LoadedClassFiles.of(type);
          return bytes == null ? reflect(type) : read(bytes);
        }
      };

  private InheritedMembers() {}

  static boolean hasProtected(Class<?> host, String name, String descriptor) {
    for (Class<?> type = host.getSuperclass(); type != null; type = type.getSuperclass()) {
      if (!inSamePackage(type, host) && DECLARED.get(type).contains(name.concat(descriptor))) {
        return true;
      }
    }
    return false;
  }

  private static boolean inSamePackage(Class<?> a, Class<?> b) {
    return a.getModule().equals(b.getModule()) && a.getPackageName().equals(b.getPackageName());
  }

  /** The file is preferred, since reflection loads every class in every signature. */
  private static Set<String> read(byte[] bytes) {
    ClassNode file = new ClassNode();
    new ClassReader(bytes).accept(file, ClassReader.SKIP_CODE);
    Set<String> members = new HashSet<>();
    for (FieldNode field : file.fields) {
      add(members, field.access, field.name, field.desc);
    }
    for (MethodNode method : file.methods) {
      add(members, method.access, method.name, method.desc);
    }
    return members;
  }

  private static Set<String> reflect(Class<?> type) {
    Set<String> members = new HashSet<>();
    for (Field field : type.getDeclaredFields()) {
      add(members, field.getModifiers(), field.getName(), Type.getDescriptor(field.getType()));
    }
    for (Method method : type.getDeclaredMethods()) {
      add(members, method.getModifiers(), method.getName(), Type.getMethodDescriptor(method));
    }
    return members;
  }

  private static void add(Set<String> members, int access, String name, String descriptor) {
    if (Modifier.isProtected(access) && !name.equals("<init>")) {
      members.add(name.concat(descriptor));
    }
  }
}
