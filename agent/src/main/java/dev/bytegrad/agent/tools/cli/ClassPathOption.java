package dev.bytegrad.agent.tools.cli;

import java.io.IOException;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The option {@code -cp}, spelled and defaulted as by {@code java}. */
final class ClassPathOption {
  @Option(
      names = {"-cp", "-classpath", "--class-path", "--classpath"},
      paramLabel = "PATH",
      description = "Jars and folders of classes, as for java. Default: CLASSPATH, or this folder.")
  String path = System.getenv().getOrDefault("CLASSPATH", ".");

  ClassPath open(Consumer<String> notices) throws IOException {
    return new ClassPath(path, notices);
  }
}
