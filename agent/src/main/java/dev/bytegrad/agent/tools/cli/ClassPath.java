package dev.bytegrad.agent.tools.cli;

import dev.bytegrad.agent.watch.methods.DoubleMethod;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The user's jars and folders. */
final class ClassPath {
  private final String text;
  private final Consumer<String> notices;
  private final List<Path> entries = new ArrayList<>();

  /** Like {@code java}, goes on without an entry that is missing. Unlike it, says so. */
  ClassPath(String text, Consumer<String> notices) throws IOException {
    this.text = text;
    this.notices = notices;
    List<String> missing = new ArrayList<>();
    for (String entry : text.split(File.pathSeparator, -1)) {
      if (!add(entry)) {
        missing.add(entry);
      }
    }
    String problem = "The class path names " + String.join(", ", missing) + ", which is not there.";
    if (entries.isEmpty()) {
      throw CommandFailure.usage(
          problem + " Give -cp jars or folders, separated by '" + File.pathSeparator + "'.");
    }
    if (!missing.isEmpty()) {
      notices.accept(problem);
    }
  }

  /** The methods that can be watched, in order of name. No class is loaded. */
  List<DoubleMethod> methods() throws IOException {
    ClassPathScanner scan = new ClassPathScanner(notices);
    for (Path entry : entries) {
      scan.add(entry);
    }
    return scan.methods();
  }

  /** A loader of these classes. Its parent has the runtime, which they may call. */
  ClassLoader loader() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : entries) {
      urls.add(entry.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(new URL[0]), ClassPath.class.getClassLoader());
  }

  @Override
  public String toString() {
    return text.equals(".") ? "this folder" : text;
  }

  private boolean add(String entry) throws IOException {
    File file = new File(entry.isEmpty() ? "." : entry);
    if (!file.getName().equals("*")) {
      return file.exists() && entries.add(file.toPath());
    }
    Path folder = Path.of(file.getParent() == null ? "." : file.getParent());
    if (!Files.isDirectory(folder)) {
      return false;
    }
    try (Stream<Path> files = Files.list(folder)) {
      return entries.addAll(files.filter(ClassPath::isJar).sorted().toList());
    }
  }

  private static boolean isJar(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
  }
}
