package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.bytecode.LoadedClassFiles;
import dev.bytegrad.agent.options.MethodPattern;
import dev.bytegrad.agent.options.NearNames;
import dev.bytegrad.agent.watch.methods.DoubleMethod;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds out, at exit, why a pattern gave no call. */
final class UnmatchedPattern {
  /** How many of the classes with the nearest names are searched for methods to suggest. */
  private static final int NEAR_CLASSES = 50;

  private final Watcher watcher;
  private final WatchTransformer transformer;
  private final MethodPattern pattern;

  UnmatchedPattern(Watcher watcher, WatchTransformer transformer, MethodPattern pattern) {
    this.watcher = watcher;
    this.transformer = transformer;
    this.pattern = pattern;
  }

  /** A line for the user, or null if the pattern gave calls or another line tells why not. */
  @Nullable String explanation() {
    List<WatchedMethod> watched = watcher.methods().stream().filter(m -> fits(m.method)).toList();
    List<DoubleMethod> passedOver = transformer.passedOver.stream().filter(this::fits).toList();
    if (transformer.obstacles.keySet().stream().anyMatch(pattern::matchesClass)) {
      return null;
    }
    String reason =
        !watched.isEmpty() ? tooFewCalls(watched) : !passedOver.isEmpty() ? noInputs() : noMatch();
    return reason == null ? null : "watch=" + pattern + " " + reason;
  }

  private boolean fits(DoubleMethod method) {
    return pattern.matches(method.owner(), method.name());
  }

  private @Nullable String tooFewCalls(List<WatchedMethod> watched) {
    long calls = watched.stream().mapToLong(WatchedMethod::calls).max().orElse(0);
    long every = watcher.options.every();
    if (calls == 0) {
      return watcher.methods().stream().anyMatch(method -> method.calls() > 0)
          ? null // It may have been called within another watched method.
          : "matched "
              + ShutdownSummary.count(watched.size(), "method")
              + " that the program never called.";
    }
    return calls >= every
        ? null
        : "had " + ShutdownSummary.count(calls, "call") + ", too few for every=" + every + ".";
  }

  private String noInputs() {
    return watcher.options.fields()
        ? "matched no method with a receiver or an argument that could hold a double."
        : "matched no method with a double or double[] argument. Add inputs=fields to"
            + " differentiate by the doubles in the receiver and the other arguments.";
  }

  private String noMatch() {
    Map<String, Class<?>> programs = new HashMap<>();
    boolean jdk = false;
    for (Class<?> type : watcher.instrumentation.getAllLoadedClasses()) {
      if (type.isArray() || type.isHidden()) {
        continue;
      }
      if (watcher.support.isProgram(type.getClassLoader(), type.getName().replace('.', '/'))) {
        programs.put(type.getName(), type);
      } else {
        jdk |= type.getName().equals(pattern.type());
      }
    }
    return jdk
        ? "matched nothing: the JDK's methods cannot be watched. Watch the method that calls it."
        : "matched no method that returns a double in the classes that the program loaded."
            + NearNames.sentence(pattern.toString(), nearMethods(programs))
            + " To see all: java -jar "
            + ShutdownSummary.jar()
            + " list -cp PATH";
  }

  private Set<String> nearMethods(Map<String, Class<?>> programs) {
    Set<String> near = new HashSet<>();
    near.addAll(NearNames.nearest(pattern.type(), programs.keySet(), NEAR_CLASSES));
    Set<String> titles = new HashSet<>();
    programs.forEach(
        (name, type) -> {
          if (near.contains(name) || pattern.matchesClass(name)) {
            methodsOf(type).forEach(method -> titles.add(method.title()));
          }
        });
    return titles;
  }

  private static List<DoubleMethod> methodsOf(Class<?> type) {
    try {
      byte[] file = LoadedClassFiles.of(type);
      return file == null ? List.of() : DoubleMethod.in(file);
    } catch (RuntimeException e) {
      return List.of(); // A container's loader throws once its application has stopped.
    }
  }
}
