package dev.bytegrad.agent.bytecode;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads the files of classes that have loaded. */
public final class LoadedClassFiles {
  private LoadedClassFiles() {}

  /** A loaded class's file, or null if its loader has none. */
  public static byte @Nullable [] of(Class<?> type) {
    String file = type.getName().replace('.', '/').concat(".class");
    try (InputStream in = type.getModule().getResourceAsStream(file)) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException | RuntimeException e) {
      return null; // A container's loader throws once its application has stopped.
    }
  }
}
