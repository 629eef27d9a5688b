package dev.bytegrad.agent.rules;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * Checks the classes that the option {@code rules} names before the program starts. It loads copies
 * of them, since the program's own must not load before other agents are ready.
 */
public final class EarlyRuleCheck extends ClassLoader {
  private EarlyRuleCheck() {
    super(getPlatformClassLoader());
  }

  /**
   * Passes over a class that is not on the class path, since the program may have a loader of its
   * own.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static void check(List<String> names) {
    EarlyRuleCheck copies = new EarlyRuleCheck();
    for (String name : names) {
      try {
        Class<?> rules = RuleReader.load(name, copies);
        if (rules != null) {
          new RuleReader(rules, List::of).read();
        }
      } catch (LinkageError e) {
        // The first recording says so, if the program's loader has the same trouble.
      }
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
