package dev.bytegrad.agent.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The agent's options: {@code name=value,name=value}. */
public final class Options {
  private static final List<String> NAMES =
      List.of(
          "include",
          "exclude",
          "memory",
          "explain",
          "dump",
          "rules",
          "builtin",
          "ignore",
          "warnings",
          "watch",
          "out",
          "order",
          "every",
          "limit",
          "inputs");
  private static final long LEAST_MEMORY = 64 << 10;

  private final Map<String, String> values = new HashMap<>();
  private final ClassFilter filter;
  private final long memory;
  private final RuleOptions rules;
  private final WarningOptions warnings;
  private final List<MethodPattern> explain;
  private final @Nullable WatchOptions watch;

  /**
   * Reads the text after the jar's name.
   *
   * @throws IllegalArgumentException with one line for the user, if an option is not understood
   */
  public Options(@Nullable String text) {
    if (text != null && !text.isBlank()) {
      for (String option : text.split(",", -1)) {
        add(option.strip());
      }
    }
    filter = new ClassFilter(classes("include"), classes("exclude"));
    String size = values.get("memory");
    memory = size == null ? Runtime.getRuntime().maxMemory() / 2 : bytes(size);
    explain = methods("explain", true);
    rules = new RuleOptions(ruleClasses(), !choice("builtin", "true", "false"));
    warnings = new WarningOptions(classes("ignore"), choice("warnings", "report", "fail"));
    watch = values.isEmpty() ? null : readWatch();
  }

  /** The classes that may be rewritten. */
  public ClassFilter filter() {
    return filter;
  }

  /** The most bytes that one recording may hold. */
  public long memory() {
    return memory;
  }

  /** The methods whose compilation is to be explained. */
  public List<MethodPattern> explain() {
    return explain;
  }

  /** The folder for generated classes, or null for none. */
  public @Nullable String dump() {
    return values.get("dump");
  }

  /** Which rules apply. */
  public RuleOptions rules() {
    return rules;
  }

  /** What becomes of warnings. */
  public WarningOptions warnings() {
    return warnings;
  }

  /** What to watch, or null for nothing. */
  public @Nullable WatchOptions watch() {
    return watch;
  }

  private @Nullable WatchOptions readWatch() {
    WatchOptions options =
        new WatchOptions(
            methods("watch", false),
            values.getOrDefault("out", "bytegrad.jsonl"),
            choice("order", "1", "2") ? 2 : 1,
            count("every", 1),
            count("limit", 1000),
            choice("inputs", "arguments", "fields"));
    if (values.containsKey("watch")) {
      return options;
    }
    for (String name : NAMES.subList(NAMES.indexOf("watch"), NAMES.size())) {
      if (values.containsKey(name)) {
        throw new IllegalArgumentException(
            "option '" + name + "' does nothing without 'watch'. Add watch=com.acme.Pricer#price.");
      }
    }
    return null;
  }

  private List<MethodPattern> methods(String name, boolean wholeClasses) {
    List<MethodPattern> patterns = new ArrayList<>();
    String list = values.get(name);
    for (String text : list == null ? new String[0] : list.split(":", -1)) {
      MethodPattern pattern =
          wholeClasses ? MethodPattern.parseClassOrMethod(text) : MethodPattern.parse(text);
      if (pattern == null) {
        throw malformed(
            name, "methods separated by ':', such as com.acme.Pricer#price:com.acme.risk.*#*");
      }
      patterns.add(pattern);
    }
    return patterns;
  }

  /** Whether an option with two values has the one that is not the default. */
  private boolean choice(String name, String usual, String other) {
    String value = values.getOrDefault(name, usual);
    if (!value.equals(usual) && !value.equals(other)) {
      throw malformed(name, usual + " or " + other);
    }
    return value.equals(other);
  }

  private long count(String name, long usual) {
    String text = values.get(name);
    long count;
    try {
      count = text == null ? usual : Long.parseLong(text);
    } catch (NumberFormatException e) {
      count = 0;
    }
    if (count < 1) {
      throw malformed(name, "a whole number, 1 or more");
    }
    return count;
  }

  private void add(String option) {
    int equals = option.indexOf('=');
    String name = equals < 0 ? option : option.substring(0, equals);
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException(
          "unknown option '"
              + name
              + "'. The options are "
              + String.join(", ", NAMES)
              + "; separate options with ',' and the items of a list with ':'.");
    }
    if (equals < 0 || equals == option.length() - 1) {
      throw new IllegalArgumentException(
          "option '" + name + "' needs a value: " + name + "=VALUE.");
    }
    if (values.put(name, option.substring(equals + 1)) != null) {
      throw new IllegalArgumentException(
          "option '" + name + "' is given twice. Separate the items of a list with ':'.");
    }
  }

  private List<String> classes(String name) {
    List<String> patterns = new ArrayList<>();
    String list = values.get(name);
    for (String pattern : list == null ? new String[0] : list.split(":", -1)) {
      if (pattern.isBlank() || pattern.contains("=") || pattern.contains("#")) {
        throw malformed(name, "class names separated by ':', such as com.acme.*:org.ejml.*");
      }
      patterns.add(pattern.strip().replace('/', '.'));
    }
    return patterns;
  }

  private List<String> ruleClasses() {
    List<String> names = new ArrayList<>();
    String list = values.get("rules");
    for (String name : list == null ? new String[0] : list.split(":", -1)) {
      if (name.isBlank() || name.contains("=") || name.contains("#") || name.contains("*")) {
        throw malformed("rules", "class names separated by ':', such as com.acme.MyRules");
      }
      names.add(name.strip().replace('/', '.'));
    }
    return names;
  }

  private long bytes(String size) {
    String text = size.toLowerCase(Locale.ROOT);
    int unit = "kmgt".indexOf(text.charAt(text.length() - 1)) + 1;
    try {
      long count = Long.parseLong(unit > 0 ? text.substring(0, text.length() - 1) : text);
      long bytes = Math.multiplyExact(count, 1L << (10 * unit));
      if (bytes >= LEAST_MEMORY) {
        return bytes;
      }
    } catch (NumberFormatException | ArithmeticException e) {
      throw malformed("memory", "a size such as 512m or 2g");
    }
    throw malformed("memory", "a size of 64k or more, such as 512m or 2g");
  }

  private IllegalArgumentException malformed(String name, String wanted) {
    return new IllegalArgumentException(
        "option '" + name + "' is '" + values.get(name) + "', but must be " + wanted + ".");
  }
}
