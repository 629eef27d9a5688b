package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.watch.methods.DoubleMethod;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Whether a method could tell a copy of its array argument from the array itself. This follows its
 * callees as they are declared, so it misses what only an override does.
 */
final class ArrayAliasAnalysis {
  private static final int MOST_METHODS = 300;
  private static final int DEEPEST = 16;

  boolean usesIdentity;
  boolean writesArgument;
  boolean loadsStored;
  boolean writesStored;
  boolean compares;
  boolean loadsStatic;

  private final Map<String, Integer> results = new HashMap<>();
  private final Map<String, ClassNode> classes = new HashMap<>();
  private final Class<?> owner;
  private int depth;

  /**
   * What the analysis has found.
   *
   * @param needsOneArray whether it matters if a field leads to the argument too
   */
  record Aliasing(boolean usesIdentity, boolean needsOneArray) {}

  private ArrayAliasAnalysis(Class<?> owner) {
    this.owner = owner;
  }

  static Aliasing of(Class<?> owner, DoubleMethod method) {
    List<Integer> origins = new ArrayList<>(method.isStatic() ? List.of() : List.of(0));
    for (String type : method.parameterTypes()) {
      origins.add(type.equals("[D") ? ArrayOrigins.ARGUMENT : ArrayOrigins.STORED);
    }
    ArrayAliasAnalysis use = new ArrayAliasAnalysis(owner);
    use.follow(method.owner().replace('.', '/'), method.name(), method.descriptor(), origins);
    // The search for aliases misses other classes' static fields, so comparing with one counts as
    // a use of identity.
    return new Aliasing(
        use.usesIdentity || (use.compares && use.loadsStatic),
        use.compares || use.writesStored || (use.writesArgument && use.loadsStored));
  }

  /** Notes what a call does to arrays of these origins, and returns the origin of its result. */
  int follow(String type, String name, String descriptor, List<Integer> origins) {
    String key = type + "." + name + descriptor + origins;
    Integer known = results.putIfAbsent(key, ArrayOrigins.STORED);
    if (known != null || results.size() > MOST_METHODS || depth >= DEEPEST) {
      return known != null ? known : ArrayOrigins.STORED;
    }
    MethodNode method = find(type, name, descriptor);
    if (method != null && method.instructions.size() > 0) {
      ArrayOrigins interpreter = new ArrayOrigins(this, origins);
      depth++;
      try {
        new Analyzer<>(interpreter).analyze(type, method);
      } catch (AnalyzerException e) {
        usesIdentity = true; // Nothing is known, so no copy is safe.
      }
      depth--;
      results.put(key, interpreter.result);
    }
    return results.getOrDefault(key, ArrayOrigins.STORED);
  }

  private @Nullable MethodNode find(String type, String name, String descriptor) {
    for (String at = type; at != null && !JdkClasses.owns(at); ) {
      ClassNode file = classes.computeIfAbsent(at, this::read);
      for (MethodNode method : file.methods) {
        if (method.name.equals(name) && method.desc.equals(descriptor)) {
          return method;
        }
      }
      at = file.superName;
    }
    return null;
  }

  /** A class without methods where the loader offers no file. */
  private ClassNode read(String type) {
    ClassNode file = new ClassNode();
    try (InputStream in = owner.getResourceAsStream("/" + type + ".class")) {
      if (in != null) {
        new ClassReader(in).accept(file, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      }
      return file;
    } catch (IOException | RuntimeException e) {
      return new ClassNode();
    }
  }
}
