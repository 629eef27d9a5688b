package dev.bytegrad.agent.tools.cli;

import static java.util.stream.Collectors.joining;

import dev.bytegrad.agent.options.MethodPattern;
import dev.bytegrad.agent.options.NearNames;
import dev.bytegrad.agent.watch.methods.DoubleMethod;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The class and the name that {@code eval} was given. */
record EvalTarget(Class<?> type, String name) {
  /** The plainest overload first: separate doubles, then an array, then counts and flags. */
  private static final Comparator<EvalOverload> PREFERENCE =
      Comparator.<EvalOverload>comparingInt(m -> m.types().size() - m.doubles() - m.arrays())
          .thenComparingInt(EvalOverload::arrays)
          .thenComparingInt(EvalOverload::doubles)
          .thenComparing(m -> m.declared().descriptor());

  static EvalTarget find(String text, ClassPath path, ClassLoader loader) throws IOException {
    MethodPattern given = MethodPattern.parse(text);
    if (given == null) {
      throw CommandFailure.usage(
          "'" + text + "' names no method. Write it as com.acme.Pricer#price.");
    }
    Class<?> type = load(given.type(), loader);
    if (type != null) {
      return new EvalTarget(type, given.name());
    }
    List<DoubleMethod> known = path.methods();
    if (known.stream().anyMatch(method -> method.owner().equals(given.type()))) {
      throw CommandFailure.usage(
          given.type()
              + " is in "
              + path
              + ", but not where a class loader looks. Give -cp the"
              + " folder at which its package starts, and unpack a jar that nests its classes.");
    }
    String near = NearNames.sentence(text, known.stream().map(DoubleMethod::title).toList());
    throw CommandFailure.usage(
        "There is no class "
            + given.type()
            + " in "
            + path
            + "."
            + (near.isEmpty() ? " Check -cp." : near));
  }

  /** Picks the overload that the words fit. */
  ArgumentBinding bind(List<EvalArgument> words) {
    List<EvalOverload> overloads = overloads();
    List<EvalOverload> typeable = overloads.stream().filter(EvalOverload::isTypeable).toList();
    if (typeable.isEmpty()) {
      throw CommandFailure.usage(
          "eval cannot call "
              + spell(overloads)
              + ". It needs a double or a double[] among the"
              + " parameters, and passes only int, long and boolean besides. "
              + watchInstead());
    }
    return typeable.stream()
        .map(method -> ArgumentBinding.of(method, words))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow(() -> misfit(typeable, words));
  }

  /** A new object to call a method on, or null if that is static. */
  @Nullable Object receiver(EvalOverload method) throws ReflectiveOperationException {
    if (!method.reflected().trySetAccessible()) {
      throw CommandFailure.of(
          this + " is closed to other modules. Open its package with --add-opens.");
    }
    if (method.declared().isStatic()) {
      Class.forName(method.declared().owner(), true, type.getClassLoader());
      return null;
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (constructor.getParameterCount() == 0
          && !Modifier.isAbstract(type.getModifiers())
          && constructor.trySetAccessible()) {
        return constructor.newInstance();
      }
    }
    String lack =
        Modifier.isAbstract(type.getModifiers())
            ? "is abstract"
            : "has no constructor without arguments";
    throw CommandFailure.usage(
        this + " is not static, and its class " + lack + ". " + watchInstead());
  }

  @Override
  public String toString() {
    return type.getName() + "#" + name;
  }

  /** A nested class may be spelled with dots, as in source code. */
  private static @Nullable Class<?> load(String name, ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      int dot = name.lastIndexOf('.');
      return dot < 0 ? null : load(name.substring(0, dot) + "$" + name.substring(dot + 1), loader);
    }
  }

  private List<EvalOverload> overloads() {
    List<Method> all = EvalOverload.methodsOf(type);
    List<Method> fitting = all.stream().filter(m -> m.getReturnType() == double.class).toList();
    List<Method> named = fitting.stream().filter(m -> m.getName().equals(name)).toList();
    if (!named.isEmpty()) {
      return named.stream().map(EvalOverload::of).sorted(PREFERENCE).toList();
    }
    String problem =
        all.stream().anyMatch(m -> m.getName().equals(name))
            ? this + " does not return a double."
            : type.getName() + " has no method named " + name + ".";
    throw CommandFailure.usage(
        problem + NearNames.sentence(name, fitting.stream().map(Method::getName).toList()));
  }

  private CommandFailure misfit(List<EvalOverload> overloads, List<EvalArgument> words) {
    boolean arrays = overloads.stream().anyMatch(method -> method.arrays() > 1);
    String given =
        words.size() == 1
            ? "The 1 argument given does"
            : "The " + words.size() + " arguments given do";
    return CommandFailure.usage(
        given
            + " not fit "
            + spell(overloads)
            + "."
            + (arrays ? " Write each array as '[1,2,3]'." : ""));
  }

  private String watchInstead() {
    return "Watch it in a running program instead: -javaagent:bytegrad-agent.jar=watch="
        + this
        + ",inputs=fields";
  }

  private static String spell(List<EvalOverload> overloads) {
    return overloads.stream().map(EvalOverload::toString).collect(joining(" or "));
  }
}
