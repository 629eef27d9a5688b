package dev.bytegrad.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Runs a program in a JVM of its own, by default on this JDK and with this class path. */
public final class Jvm {
  /** The variable that makes the agent end the JVM at a fault of its own. */
  public static final String STRICT = "BYTEGRAD_STRICT";

  private final List<String> options = new ArrayList<>();
  private Path home = Path.of(System.getProperty("java.home"));
  private String classPath = System.getProperty("java.class.path");
  private Duration timeout = Duration.ofMinutes(3);
  private File directory;
  private boolean strict = true;

  /** What a program printed, and its exit status. */
  public record Result(int status, String out, String err) {
    /** Returns this result, or fails with the program's output if its status is not 0. */
    public Result succeeded() {
      if (status != 0) {
        throw new AssertionError("exit status " + status + "\n" + out + err);
      }
      return this;
    }
  }

  private Jvm() {}

  /**
   * A JVM without {@code -javaagent}. The tests' class path holds the agent jar, so a derivative
   * attaches the agent unless {@link #classPath} leaves it out.
   */
  public static Jvm plain() {
    return new Jvm();
  }

  /** A JVM under the built agent. */
  public static Jvm withAgent() {
    return plain().options("-javaagent:" + agentJar());
  }

  /** A JVM under the built agent, with the agent's options, as in {@code exclude=com.acme.*}. */
  public static Jvm withAgent(String agentOptions) {
    return plain().options("-javaagent:" + agentJar() + "=" + agentOptions);
  }

  public static Path agentJar() {
    return builtJar("bytegrad.agent.jar");
  }

  public static Path runtimeJar() {
    return builtJar("bytegrad.runtime.jar");
  }

  /** The jar of the module whose tests are running. */
  public static Path moduleJar() {
    return builtJar("bytegrad.module.jar");
  }

  /** The jar or folder that a class was loaded from. */
  public static Path locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Path builtJar(String property) {
    String path = System.getProperty(property);
    if (path == null) {
      throw new IllegalStateException(property + " is not set: run this test with mvn verify");
    }
    return Path.of(path).normalize();
  }

  /** Adds options of the JVM. */
  public Jvm options(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  /** Replaces the class path. */
  public Jvm classPath(Path... entries) {
    classPath =
        Arrays.stream(entries).map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    return this;
  }

  /** Puts a folder or jar before the rest of the class path. */
  public Jvm classPathFirst(Path entry) {
    classPath = entry + File.pathSeparator + classPath;
    return this;
  }

  /**
   * Lets the agent work round a fault of its own, as it does for users. Else that fails the test.
   */
  public Jvm lenient() {
    strict = false;
    return this;
  }

  /** Uses another JDK. */
  public Jvm home(Path jdk) {
    home = jdk;
    return this;
  }

  /** Sets the working directory. */
  public Jvm directory(Path path) {
    directory = path.toFile();
    return this;
  }

  /** Sets the time after which the program is killed and the test fails. */
  public Jvm timeout(Duration limit) {
    timeout = limit;
    return this;
  }

  public Result run(Class<?> main, String... args) {
    return run(main.getName(), args);
  }

  public Result run(String main, String... args) {
    return launch(List.of("-cp", classPath, main), args);
  }

  public Result runJar(Path jar, String... args) {
    return launch(List.of("-jar", jar.toString()), args);
  }

  /** Runs with only the options and these arguments, as for {@code --module}. */
  public Result java(String... args) {
    return launch(List.of(), args);
  }

  private Result launch(List<String> program, String... args) {
    List<String> command = new ArrayList<>();
    command.add(home.resolve("bin").resolve("java").toString());
    command.addAll(options);
    command.addAll(program);
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory);
    // The JVM announces these on standard error, which tests expect to be empty.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    builder.environment().put(STRICT, String.valueOf(strict));
    try {
      return withoutFault(capture(builder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Even a test that expects its program to fail must not pass for this reason. */
  private static Result withoutFault(Result result) {
    if (result.err().contains(STRICT)) {
      throw new AssertionError("The agent had a fault, and would have hidden it:\n" + result.err());
    }
    return result;
  }

  // Output goes to files, since a full pipe would block the program.
  private Result capture(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = Files.createTempFile("jvm", ".out");
    Path err = Files.createTempFile("jvm", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new AssertionError(
            builder.command() + " did not end in " + timeout + "\n" + read(out) + read(err));
      }
      return new Result(process.exitValue(), read(out), read(err));
    } finally {
      process.destroyForcibly().waitFor();
      Files.delete(out);
      Files.delete(err);
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
