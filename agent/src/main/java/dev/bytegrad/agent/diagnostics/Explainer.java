package dev.bytegrad.agent.diagnostics;

import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.options.MethodPattern;
import dev.bytegrad.internal.text.PrintableText;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/**
 * The option {@code explain}. A method's explanation is printed by its recording code, when that
 * first runs. So nothing is said of code that never ran, or that the JVM has rejected.
 */
public final class Explainer {
  /** Explains nothing. */
  public static final Explainer NONE = new Explainer(List.of());

  private final List<MethodPattern> patterns;

  /** The application may later send {@code System.err} to its own output. */
  private final PrintStream err = System.err;

  /** The number of each text, so that a method which is compiled the same again is told once. */
  private final Map<String, Integer> numbers = new HashMap<>();

  private final List<Entry> entries = new CopyOnWriteArrayList<>();

  private record Entry(String className, String method, String text, AtomicBoolean printed) {}

  private Explainer(List<MethodPattern> patterns) {
    this.patterns = patterns;
  }

  /** An explainer of the methods that match. At exit it names the patterns that gave nothing. */
  public static Explainer of(List<MethodPattern> patterns) {
    if (patterns.isEmpty()) {
      return NONE;
    }
    Explainer explainer = new Explainer(patterns);
    Runtime.getRuntime().addShutdownHook(new Thread(explainer::nameUnmatched, "bytegrad"));
    return explainer;
  }

  /**
   * Starts a method's explanation.
   *
   * @param owner the internal name of its class
   * @param file the class's source file, if it names one
   */
  public Explanation begin(String owner, String method, @Nullable String file) {
    for (MethodPattern pattern : patterns) {
      if (pattern.matchesWithAnyPackage(dotted(owner), method)) {
        return new Explanation(true, file != null ? file : dotted(owner));
      }
    }
    return Explanation.UNWANTED;
  }

  /**
   * Ends a method's explanation, and returns the code that prints it: none if it is not wanted.
   *
   * @param result what the method has become
   */
  public InsnList finish(
      Explanation explanation, String owner, String name, MethodNode method, String result) {
    MethodNode code = new MethodNode();
    if (explanation.isWanted()) {
      List<String> lines = explanation.lines(title(owner, name, method.desc), method, result);
      code.visitLdcInsn(register(dotted(owner), name, join(lines)));
      Hook.EXPLAIN.emit(code);
    }
    return code.instructions;
  }

  /** Prints the explanation with this number, unless that has been done. */
  public void print(int number) {
    Entry entry = entries.get(number);
    if (!entry.printed.get() && entry.printed.compareAndSet(false, true)) {
      err.print(entry.text);
      err.flush();
    }
  }

  private synchronized int register(String className, String method, String text) {
    Integer known = numbers.putIfAbsent(text, entries.size());
    if (known != null) {
      return known;
    }
    entries.add(new Entry(className, method, text, new AtomicBoolean()));
    return entries.size() - 1;
  }

  private void nameUnmatched() {
    for (MethodPattern pattern : patterns) {
      if (entries.stream()
          .noneMatch(
              e -> e.printed.get() && pattern.matchesWithAnyPackage(e.className, e.method))) {
        err.println(
            "bytegrad: explain="
                + pattern
                + " matched no method that recorded. Check the name. A method"
                + " that is inlined wherever it is called appears in its callers' explanations.");
      }
    }
  }

  private static String title(String owner, String method, String descriptor) {
    StringJoiner parameters = new StringJoiner(", ", "(", ")");
    for (Type type : Type.getArgumentTypes(descriptor)) {
      String name = type.getClassName();
      parameters.add(name.substring(name.lastIndexOf('.') + 1));
    }
    return dotted(owner) + "#" + method + parameters;
  }

  private static String join(List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(PrintableText.of(line)).append(System.lineSeparator());
    }
    return text.toString();
  }

  private static String dotted(String internalName) {
    return internalName.replace('/', '.');
  }
}
