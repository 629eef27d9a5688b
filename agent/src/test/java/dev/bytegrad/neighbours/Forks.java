package dev.bytegrad.neighbours;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** What the tests that fork a JVM beside another agent share. */
public final class Forks {
  /** The JVMs are short-lived, so the optimising compiler would only cost time. */
  public static final String QUICK = "-XX:TieredStopAtLevel=1";

  /** Keeps JDK 21 and later from warning of a self-attach. */
  static final String DYNAMIC = "-XX:+EnableDynamicAgentLoading";

  private Forks() {}

  /** Another agent, which hands its powers to the program. */
  public static final class Other {
    public static Instrumentation instrumentation;

    public static void premain(String arguments, Instrumentation given) {
      instrumentation = given;
    }
  }

  /** The flag that starts a class of the tests as an agent. */
  public static String agent(Class<?> premain, Path folder) throws IOException {
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.putValue("Manifest-Version", "1.0");
    main.putValue("Premain-Class", premain.getName());
    main.putValue("Can-Redefine-Classes", "true");
    main.putValue("Can-Retransform-Classes", "true");
    Path jar = folder.resolve("other.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return "-javaagent:" + jar;
  }

  public static String ourAgent() {
    return "-javaagent:" + Jvm.agentJar();
  }

  static Path testClasses() {
    return Jvm.locationOf(Forks.class);
  }

  /** The output of a program, which must succeed and write nothing to standard error. */
  public static List<String> lines(Jvm jvm, Class<?> main, String... args) {
    return lines(jvm.options(QUICK).run(main, args));
  }

  public static List<String> lines(Jvm.Result result) {
    assertThat(result.succeeded().err()).isEmpty();
    return result.out().lines().toList();
  }
}
