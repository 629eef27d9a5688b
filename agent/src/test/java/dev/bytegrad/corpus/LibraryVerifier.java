package dev.bytegrad.corpus;

import dev.bytegrad.core.Gate;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Has the JVM verify each class of some jars. It prints what is amiss, and counts the twins. */
final class LibraryVerifier {
  private LibraryVerifier() {}

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    int twins = 0;
    for (String name : Jars.classesOf(args[0])) {
      try {
        Class<?> type = Class.forName(name, false, LibraryVerifier.class.getClassLoader());
        // Listing the methods links the class, and so verifies it, without running any of it.
        for (Method method : type.getDeclaredMethods()) {
          twins += method.getName().endsWith("$bytegrad") ? 1 : 0;
        }
        printRefusals(type);
      } catch (LinkageError e) {
        if (!lacksOptionalLibrary(e)) {
          System.out.println("rejected " + name + ": " + e.toString().lines().limit(8).toList());
        }
      }
    }
    System.out.println("twins " + twins);
  }

  private static boolean lacksOptionalLibrary(LinkageError error) {
    return error.getCause() instanceof ClassNotFoundException missing
        && !missing.getMessage().startsWith("dev.bytegrad");
  }

  private static void printRefusals(Class<?> type) throws IOException {
    ClassNode file = new ClassNode();
    String path = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream(path)) {
      new ClassReader(in).accept(file, ClassReader.SKIP_CODE);
    }
    for (MethodNode method : file.methods) {
      String reason = Gate.agent().reasonUnrecordable(type, method.name + method.desc);
      if (reason != null && (method.access & Opcodes.ACC_NATIVE) == 0) {
        System.out.println("refused " + reason);
      }
    }
  }
}
