package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.bytecode.LoadedClassFiles;
import dev.bytegrad.agent.options.MethodPattern;
import dev.bytegrad.agent.watch.methods.DoubleMethod;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Advises the methods that the patterns name. It runs after the agent's own transformer. */
final class WatchTransformer implements ClassFileTransformer {
  /** For each class that has such methods and cannot be watched, the reason. */
  final Map<String, String> obstacles = new ConcurrentHashMap<>();

  /** The methods of those classes, and the methods that have no input. */
  final Set<DoubleMethod> passedOver = ConcurrentHashMap.newKeySet();

  private final Watcher watcher;

  WatchTransformer(Watcher watcher) {
    this.watcher = watcher;
  }

  void install() {
    warmUp();

    watcher.instrumentation.addTransformer(this, true);
    for (Class<?> type : watcher.instrumentation.getAllLoadedClasses()) {
      if (watcher.instrumentation.isModifiableClass(type)
          && isChosen(type.getClassLoader(), type.getName().replace('.', '/'))) {
        watcher.support.retransform(type);
      }
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (loader == null || name == null || !isChosen(loader, name)) {
      return null;
    }
    boolean outermost = watcher.support.beginWork();
    try {
      Map<String, Integer> numbers = choose(loader, name, bytes);
      if (numbers.isEmpty()) {
        return null;
      }
      watcher.support.keepCalls(loader, name);
      return watcher.support.dump(AdviceWeaver.weave(bytes, numbers));
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      obstacles.put(name.replace('/', '.'), "its code could not be changed (" + e + ")");
      return null;
    } finally {
      watcher.support.endWork(outermost);
    }
  }

  /**
   * Advises a dummy method, to load the JDK's classes that advising needs. Loaded inside a
   * transformer, they would not be rewritten.
   */
  private void warmUp() {
    matchesClass("");
    byte[] bytes = LoadedClassFiles.of(Rehearsal.class);
    if (bytes != null) {
      DoubleMethod method = DoubleMethod.in(bytes).get(0);
      AdviceWeaver.weave(bytes, Map.of(method.name() + method.descriptor(), 0));
    }
  }

  private boolean isChosen(@Nullable ClassLoader loader, String name) {
    return matchesClass(name) && watcher.support.isProgram(loader, name);
  }

  private boolean matchesClass(String name) {
    String dotted = name.replace('/', '.');
    for (MethodPattern pattern : watcher.options.patterns()) {
      if (pattern.matchesClass(dotted)) {
        return true;
      }
    }
    return false;
  }

  private Map<String, Integer> choose(ClassLoader loader, String name, byte[] bytes) {
    Map<String, Integer> numbers = new HashMap<>();
    for (DoubleMethod method : DoubleMethod.in(bytes)) {
      if (!isChosen(method)) {
        continue;
      }
      String obstacle = watcher.support.obstacle(loader, name);
      if (obstacle != null) {
        obstacles.put(method.owner(), obstacle);
      }
      if (obstacle != null || !hasInputs(method)) {
        passedOver.add(method);
        continue;
      }
      numbers.put(method.name().concat(method.descriptor()), watcher.watched(method).number);
    }
    return numbers;
  }

  private boolean isChosen(DoubleMethod method) {
    for (MethodPattern pattern : watcher.options.patterns()) {
      if (pattern.matches(method.owner(), method.name())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a method has anything to differentiate by. One that has not is left alone: only a
   * thread's outermost watched call is recorded, so it would hide those inside it.
   */
  private boolean hasInputs(DoubleMethod method) {
    boolean takesObjects =
        !method.isStatic()
            || method.descriptor().contains("L")
            || method.descriptor().contains("[D");
    return method.takesDoubles() || (watcher.options.fields() && takesObjects);
  }

  /** A method with a parameter of each sort. */
  private interface Rehearsal {
    @SuppressWarnings("unused")
    default double call(double a, double[] b, int c, String d) {
      return c > 0 ? a : b[d.length()];
    }
  }
}
