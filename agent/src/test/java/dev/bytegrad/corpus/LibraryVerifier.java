package dev.bytegrad.corpus;

import dev.bytegrad.Derivatives;
import dev.bytegrad.core.Gate;
import dev.bytegrad.neighbours.Forks;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Has the JVM verify each class of some jars or JDK modules, and each twin that a prologue names.
 * It prints what is amiss, and counts the twins.
 */
final class LibraryVerifier implements ClassFileTransformer {
  private static final Pattern COMPANION = Pattern.compile("\\$\\$bytegrad\\$(\\d+)");

  private final Map<String, byte[]> files = new ConcurrentHashMap<>();

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    LibraryVerifier verifier = new LibraryVerifier();
    Forks.Other.instrumentation.addTransformer(verifier, true);
    Derivatives.derivative(x -> x, 1); // From now on, static initialisers are compiled too.
    List<Class<?>> types = new ArrayList<>();
    for (String name :
        args[0].startsWith("java.") ? classesOfModules(args) : Jars.classesOf(args[0])) {
      try {
        Class<?> type = Class.forName(name, false, LibraryVerifier.class.getClassLoader());
        // Listing the methods links the class, and so verifies it, without running any of it.
        type.getDeclaredMethods();
        types.add(type);
      } catch (LinkageError e) {
        if (!lacksOptionalLibrary(e)) {
          System.out.println("rejected " + name + ": " + e.toString().lines().limit(8).toList());
        }
      }
    }
    int twins = 0;
    for (Class<?> type : types) {
      twins += verifier.compileTwins(type);
      printRefusals(type);
    }
    System.out.println("twins " + twins);
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> again, ProtectionDomain domain, byte[] bytes) {
    if (name != null) {
      files.put(name, bytes);
    }
    return null;
  }

  private int compileTwins(Class<?> type) {
    byte[] file = files.getOrDefault(type.getName().replace('.', '/'), new byte[0]);
    int twins = 0;
    for (Matcher name = COMPANION.matcher(new String(file, StandardCharsets.ISO_8859_1));
        name.find();
        twins++) {
      if (!Gate.agent().compileTwin(Integer.parseInt(name.group(1)))) {
        System.out.println("no twin " + type.getName() + name.group());
      }
    }
    return twins;
  }

  private static List<String> classesOfModules(String[] modules) throws IOException {
    List<String> names = new ArrayList<>();
    for (String module : modules) {
      Path root = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules", module);
      try (Stream<Path> all = Files.walk(root)) {
        all.map(file -> root.relativize(file).toString())
            .filter(file -> file.endsWith(".class") && !file.contains("-"))
            .forEach(file -> names.add(file.replace('/', '.').replaceFirst("\\.class$", "")));
      }
    }
    return names;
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
