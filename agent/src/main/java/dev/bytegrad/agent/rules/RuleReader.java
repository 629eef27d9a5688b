package dev.bytegrad.agent.rules;

import dev.bytegrad.Rule;
import dev.bytegrad.agent.options.MethodPattern;
import dev.bytegrad.agent.options.NearNames;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a user's class of rules, and finds the method that each is for. */
public final class RuleReader {
  private final Class<?> rules;
  private final Supplier<List<String>> knownClasses;

  /**
   * A reader for one class.
   *
   * @param knownClasses the names to suggest for a class that is not found
   */
  public RuleReader(Class<?> rules, Supplier<List<String>> knownClasses) {
    this.rules = rules;
    this.knownClasses = knownClasses;
  }

  /** A class by its name, in which a nested one may be spelled with a dot; or null. */
  public static @Nullable Class<?> load(String name, @Nullable ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      int dot = name.lastIndexOf('.');
      return dot < 0 ? null : load(name.substring(0, dot) + "$" + name.substring(dot + 1), loader);
    }
  }

  /**
   * The methods that a stand-in names. The annotation goes by its name, since the class may have
   * its own copy of the API.
   */
  static List<String> targetsOf(Method standIn) throws ReflectiveOperationException {
    List<String> targets = new ArrayList<>();
    for (Annotation mark : standIn.getDeclaredAnnotations()) {
      addTargets(mark, targets);
    }
    return targets;
  }

  private static void addTargets(Annotation mark, List<String> targets)
      throws ReflectiveOperationException {
    String name = mark.annotationType().getName();
    if (name.equals(Rule.class.getName()) || name.equals(Rule.Several.class.getName())) {
      Object value = mark.annotationType().getMethod("value").invoke(mark);
      if (value instanceof Annotation[] several) {
        for (Annotation each : several) {
          addTargets(each, targets);
        }
      } else {
        targets.add((String) value);
      }
    }
  }

  /**
   * All its rules.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public List<UserRule> read() {
    List<UserRule> found = new ArrayList<>();
    try {
      for (Method standIn : rules.getDeclaredMethods()) {
        for (String target : targetsOf(standIn)) {
          found.addAll(match(standIn, target));
        }
      }
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new IllegalArgumentException(
          "The rules in "
              + rules.getName()
              + " cannot be read ("
              + e
              + "). Put the classes that they use on the class path.",
          e);
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          rules.getName() + " has no rule. Mark its static methods with @dev.bytegrad.Rule.");
    }
    return found;
  }

  private List<UserRule> match(Method standIn, String target) throws IllegalAccessException {
    StandInMatch match = new StandInMatch(standIn, target);
    MethodPattern pattern = MethodPattern.parse(target);
    if (pattern == null) {
      throw match.error(
          "which names no method. Write it as com.acme.Bond#yield; the stand-in's parameters choose among overloads.");
    }
    Class<?> type = load(pattern.type(), rules.getClassLoader());
    if (type == null) {
      List<String> names = new ArrayList<>(knownClasses.get());
      for (Class<?> parameter : standIn.getParameterTypes()) {
        names.add(parameter.getName());
      }
      throw match.error("but there is no such class." + NearNames.sentence(pattern.type(), names));
    }
    return match.in(type, pattern.name());
  }
}
