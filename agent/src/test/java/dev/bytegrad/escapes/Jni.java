package dev.bytegrad.escapes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds native code for a test, which is skipped where that cannot be done. */
public final class Jni {
  private Jni() {}

  /** Compiles C in a folder, and loads it. */
  public static void load(String code, Path folder) throws IOException {
    Path compiler = Needs.program("g++");
    Path include = Path.of(System.getProperty("java.home"), "include");
    Needs.that(Files.exists(include.resolve("linux")), "the JNI headers for Linux");
    Path source = Files.writeString(folder.resolve("parts.c"), code);
    Path library = folder.resolve("libparts.so");
    Process build =
        new ProcessBuilder(
                compiler.toString(),
                "-xc",
                "-shared",
                "-fPIC",
                "-I" + include,
                "-I" + include.resolve("linux"),
                "-o",
                library.toString(),
                source.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(build.getInputStream()).isEmpty();
    System.load(library.toString());
  }
}
