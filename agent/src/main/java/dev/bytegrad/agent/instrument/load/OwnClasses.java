package dev.bytegrad.agent.instrument.load;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Tells bytegrad's own classes from those of programs, such as its tests, in the same packages. */
final class OwnClasses {
  /** The self-test's function, which is rewritten whatever the options say. */
  static final String PROBE = "dev/bytegrad/agent/instrument/load/SelfTest$Probe";

  private static final String ROOT = "dev/bytegrad/";
  private static final List<String> PACKAGES = List.of("agent/", "internal/", "rules/");

  /** Null where the agent is nested in another jar. */
  private final @Nullable ZipFile jar = open();

  /** Whether a class, given by its internal name, is bytegrad's. */
  boolean contains(String name) {
    if (!name.startsWith(ROOT) || name.equals(PROBE)) {
      return false;
    }
    if (isMachinery(name)) {
      return true;
    }
    int lambda = name.indexOf("$$Lambda");
    String file = (lambda < 0 ? name : name.substring(0, lambda)).concat(".class");
    return jar != null ? jar.getEntry(file) != null : isInOwnPackage(name);
  }

  /** The same for a name with dots. */
  boolean containsNamed(String className) {
    return className.startsWith("dev.bytegrad.") && contains(className.replace('.', '/'));
  }

  /** A class's file in the agent's jar, or null if it cannot be had from there. */
  byte @Nullable [] bytesOf(String name) throws IOException {
    ZipEntry entry = jar == null ? null : jar.getEntry(name.concat(".class"));
    if (jar == null || entry == null) {
      return null;
    }
    try (InputStream in = jar.getInputStream(entry)) {
      return in.readAllBytes();
    }
  }

  /**
   * Whether one of bytegrad's classes computes on active values, and so is rewritten like a
   * library's.
   */
  static boolean isShippedRule(String name) {
    return name.startsWith("rules/", ROOT.length());
  }

  /** Whether a class is one that rewriting or recording itself runs on. */
  static boolean isMachinery(String name) {
    return name.startsWith(ROOT)
        && (name.startsWith("core/", ROOT.length())
            || name.startsWith("shaded/", ROOT.length())
            || name.startsWith("agent/instrument/load/", ROOT.length()));
  }

  private static boolean isInOwnPackage(String name) {
    int slash = name.indexOf('/', ROOT.length());
    return slash < 0 || PACKAGES.contains(name.substring(ROOT.length(), slash + 1));
  }

  private static @Nullable ZipFile open() {
    CodeSource source = OwnClasses.class.getProtectionDomain().getCodeSource();
    try {
      URL location = source == null ? null : source.getLocation();
      return location == null ? null : new ZipFile(new File(location.toURI()));
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      return null;
    }
  }
}
