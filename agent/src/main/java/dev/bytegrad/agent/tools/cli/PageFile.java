package dev.bytegrad.agent.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;

/** Where a report goes. It replaces nothing but a page, and that only once it is whole. */
final class PageFile {
  private static final String START = "<!DOCTYPE html>";

  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final Path path;

  /** Fails now, before the long reading, if the page would destroy something. */
  PageFile(Path path, Path source) throws IOException {
    this.path = path;
    String advice = " Give -o another name, such as sensitivities.html.";
    if (Files.isDirectory(path)) {
      throw CommandFailure.usage(path + " is a folder." + advice);
    }
    if (Files.isRegularFile(path) && Files.isSameFile(path, source)) {
      throw CommandFailure.usage("The page would overwrite the calls in " + source + "." + advice);
    }
    if (Files.isRegularFile(path) && !isReplaceable(path)) {
      throw CommandFailure.usage(
          "The page would overwrite " + path + ", which is no page." + advice);
    }
  }

  void write(Content content) {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        fill(path, content);
      } else {
        replace(Files.exists(path) ? path.toRealPath() : path.toAbsolutePath(), content);
      }
    } catch (IOException e) {
      throw CommandFailure.of("Cannot write " + path + ". " + FileErrors.describe(e));
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path folder = target.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    // A temporary file of the JDK's would keep its owner-only permissions.
    Path draft = target.resolveSibling(".bytegrad-" + ProcessHandle.current().pid() + ".tmp");
    try {
      fill(draft, content);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void fill(Path file, Content content) throws IOException {
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8))) {
      content.writeTo(out);
    }
  }

  private static boolean isReplaceable(Path file) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(START.length()), UTF_8);
      return name.endsWith(".html")
          || name.endsWith(".htm")
          || start.isEmpty()
          || start.equals(START);
    }
  }
}
