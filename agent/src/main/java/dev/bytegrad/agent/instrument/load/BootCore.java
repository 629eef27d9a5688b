package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.bytecode.CoreNames;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.objectweb.asm.ClassReader;

/**
 * Puts the recording core into the boot loader, from a jar inside the agent's.
 *
 * <p>The boot class path would depend on the jar's name, or cost class data sharing. And since no
 * jar has the core as classes, no other loader can come by a second copy of it.
 */
public final class BootCore {
  private static final String GATE = CoreNames.GATE.replace('/', '.');

  /** The packages, below the core's root, that idle code needs. */
  private static final List<String> NEEDED_WHILE_IDLE = List.of("", "handle/", "hooks/idle/");

  private static final String UNSAFE = "jdk.internal.misc";

  private final BiFunction<String, byte[], Class<?>> definer;
  private final Map<String, byte[]> waiting = new HashMap<>();
  private volatile boolean complete;

  /** Defines only what idle code needs. The rest would slow every start. */
  public BootCore(Instrumentation instrumentation)
      throws IOException, ReflectiveOperationException {
    definer = definer(instrumentation);
    read();
    for (String name : NEEDED_WHILE_IDLE) {
      definePackage(CoreNames.ROOT + name);
    }
    export(instrumentation, UNSAFE, Class.forName(GATE, false, null).getModule());
  }

  /** Whether an agent has been installed in this JVM before. */
  public static boolean isDefined() {
    try {
      return Class.forName(GATE, false, null) != null;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  boolean isComplete() {
    return complete;
  }

  /** Defines the rest of the core, if that is still to do. */
  void complete() {
    if (!complete) {
      defineRest();
    }
  }

  /**
   * Defines the table of operations. The scan needs it to find a library's elementary functions.
   */
  synchronized void defineOps() {
    definePackage(CoreNames.ROOT + "ops/");
  }

  Class<?> define(String name, byte[] bytes) {
    return definer.apply(name, bytes);
  }

  private synchronized void defineRest() {
    for (String name : new ArrayList<>(waiting.keySet())) {
      defineWaiting(name);
    }
    complete = true;
  }

  private void definePackage(String prefix) {
    for (String name : new ArrayList<>(waiting.keySet())) {
      if (name.startsWith(prefix) && name.indexOf('/', prefix.length()) < 0) {
        defineWaiting(name);
      }
    }
  }

  private void read() throws IOException {
    try (ZipInputStream jar = new ZipInputStream(resource("/dev/bytegrad/agent/core.jar"))) {
      for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
        String path = entry.getName();
        if (path.endsWith(".class")) {
          waiting.put(path.substring(0, path.length() - ".class".length()), jar.readAllBytes());
        }
      }
    }
  }

  /** Defines a class after its supertypes, which the boot loader could not find by itself. */
  private void defineWaiting(String name) {
    byte[] bytes = waiting.remove(name);
    if (bytes != null) {
      ClassReader reader = new ClassReader(bytes);
      List<String> supertypes = new ArrayList<>(List.of(reader.getInterfaces()));
      supertypes.add(reader.getSuperName());
      for (String supertype : supertypes) {
        defineWaiting(supertype);
      }
      define(name, bytes);
    }
  }

  @SuppressWarnings("unchecked")
  private static BiFunction<String, byte[], Class<?>> definer(Instrumentation instrumentation)
      throws IOException, ReflectiveOperationException {
    byte[] bytes;
    try (InputStream in = resource("BootDefiner.class")) {
      bytes = in.readAllBytes();
    }
    Class<?> type =
        new ClassLoader(null) {
          final Class<?> defined = defineClass(null, bytes, 0, bytes.length);
        }.defined;
    export(instrumentation, UNSAFE, type.getModule());
    return (BiFunction<String, byte[], Class<?>>) type.getConstructor().newInstance();
  }

  /** Lets one module use an internal package of the JDK. */
  static void export(Instrumentation instrumentation, String name, Module reader) {
    Map<String, Set<Module>> exports = Map.of(name, Set.of(reader));
    instrumentation.redefineModule(
        Object.class.getModule(), Set.of(), exports, Map.of(), Set.of(), Map.of());
  }

  private static InputStream resource(String name) throws IOException {
    InputStream in = BootCore.class.getResourceAsStream(name);
    if (in == null) {
      throw new IOException("the agent's jar has no " + name);
    }
    return in;
  }
}
