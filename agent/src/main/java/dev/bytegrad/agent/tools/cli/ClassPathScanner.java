package dev.bytegrad.agent.tools.cli;

import dev.bytegrad.agent.watch.methods.DoubleMethod;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Collects the methods that can be watched from folders, jars, and the jars inside those. */
final class ClassPathScanner {
  private final Consumer<String> notices;
  private final Set<Path> visited = new HashSet<>();
  private final Map<String, List<DoubleMethod>> byClass = new HashMap<>();
  private int unreadable;
  private String firstUnreadable = "";

  ClassPathScanner(Consumer<String> notices) {
    this.notices = notices;
  }

  void add(Path entry) throws IOException {
    if (!visited.add(entry.toRealPath())) {
      return;
    }
    if (Files.isDirectory(entry)) {
      addFolder(entry);
      return;
    }
    try (JarFile jar = new JarFile(entry.toFile(), false)) {
      for (JarEntry member : Collections.list(jar.entries())) {
        try (InputStream in = jar.getInputStream(member)) {
          addMember(member.getName(), in);
        }
      }
      addNeighbours(entry, jar.getManifest());
    } catch (ZipException e) {
      throw CommandFailure.of(
          entry + " cannot be read as a jar (" + e.getMessage() + "). Give -cp jars or folders.");
    }
  }

  List<DoubleMethod> methods() {
    if (unreadable > 0) {
      String others = unreadable > 1 ? " and " + (unreadable - 1) + " more" : "";
      notices.accept("Skipped what cannot be read: " + firstUnreadable + others + ".");
    }
    return byClass.values().stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparing(DoubleMethod::key))
        .toList();
  }

  private void addFolder(Path folder) throws IOException {
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            if (attributes.isRegularFile() && file.toString().endsWith(".class")) {
              addClass(file.toString(), Files.readAllBytes(file));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            skip(file.toString());
            return FileVisitResult.CONTINUE;
          }
        });
  }

  private void addMember(String name, InputStream in) throws IOException {
    if (name.endsWith(".class")) {
      addClass(name, in.readAllBytes());
    } else if (name.endsWith(".jar")) {
      // Spring Boot's jars and web archives hold their libraries whole.
      try (ZipInputStream inner = new ZipInputStream(in)) {
        for (ZipEntry member = inner.getNextEntry();
            member != null;
            member = inner.getNextEntry()) {
          if (member.getName().endsWith(".class")) {
            addClass(name + "!/" + member.getName(), inner.readAllBytes());
          }
        }
      } catch (IOException | IllegalArgumentException e) {
        skip(name);
      }
    }
  }

  /** The JVM also searches what a manifest's {@code Class-Path} names. */
  private void addNeighbours(Path jar, @Nullable Manifest manifest) throws IOException {
    String names =
        manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
    StringTokenizer words = new StringTokenizer(names == null ? "" : names);
    while (words.hasMoreTokens()) {
      String word = words.nextToken();
      try {
        URI uri = jar.toRealPath().toUri().resolve(word);
        if ("file".equals(uri.getScheme()) && Files.exists(Path.of(uri))) {
          add(Path.of(uri));
        }
      } catch (IllegalArgumentException e) {
        skip(word);
      }
    }
  }

  /** As on any class path, the first class of a name hides the others. */
  private void addClass(String file, byte[] bytes) {
    try {
      byClass.computeIfAbsent(
          new ClassReader(bytes).getClassName(), name -> DoubleMethod.in(bytes));
    } catch (RuntimeException e) {
      skip(file);
    }
  }

  private void skip(String file) {
    if (unreadable++ == 0) {
      firstUnreadable = file;
    }
  }
}
