package dev.bytegrad.agent.watch.methods;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Finds the files of loaded classes. */
public final class ClassFiles {
  private ClassFiles() {}

  /** A class's file, or null if its loader offers none. */
  public static byte @Nullable [] of(Class<?> type) {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      return null;
    }
  }
}
