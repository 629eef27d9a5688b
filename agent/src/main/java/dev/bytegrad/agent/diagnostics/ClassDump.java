package dev.bytegrad.agent.diagnostics;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * The option {@code dump}: each class that the agent changes or makes goes into a folder, laid out
 * as a class path. It uses java.io, which is loaded before any transformer runs.
 */
public final class ClassDump {
  /** Writes nothing. */
  public static final ClassDump NONE = new ClassDump(null);

  /** Marks a folder as a dump. In any other, a class file may be the user's only copy. */
  private static final String MARKER = ".bytegrad-dump";

  private final @Nullable File folder;

  /** The application may later send {@code System.err} to its own output. */
  private final PrintStream err = System.err;

  private int hiddenClasses;
  private boolean failed;

  private ClassDump(@Nullable File folder) {
    this.folder = folder;
  }

  /**
   * A dump into a folder that is new, empty or an earlier dump; {@link #NONE} for null.
   *
   * @throws IllegalArgumentException with one line for the user, if the folder cannot be used
   */
  public static ClassDump into(@Nullable String name) {
    if (name == null) {
      return NONE;
    }
    File folder = new File(name).getAbsoluteFile();
    File marker = new File(folder, MARKER);
    String[] contents = folder.list();
    if (contents != null && contents.length > 0 && !marker.exists()) {
      throw new IllegalArgumentException(
          "option 'dump' names " + name + ", which holds other files. Give a new or empty folder.");
    }
    try {
      save(marker, new byte[0]);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot write to " + e.getMessage() + ". Choose another folder with the option dump.", e);
    }
    return new ClassDump(folder);
  }

  /** Writes a class in the place of its last form, and returns the bytes. */
  public byte[] write(byte[] classFile) {
    if (folder != null) {
      write(folder, classFile, false);
    }
    return classFile;
  }

  /** The same for a hidden class. Many may share a name, so each gets a number. */
  public byte[] writeHidden(byte[] classFile) {
    if (folder != null) {
      write(folder, classFile, true);
    }
    return classFile;
  }

  private synchronized void write(File root, byte[] classFile, boolean hidden) {
    // Without dots and backslashes, no name leads out of the folder.
    String name = new ClassReader(classFile).getClassName().replace('.', '_').replace('\\', '_');
    try {
      save(new File(root, name + (hidden ? "-" + ++hiddenClasses : "") + ".class"), classFile);
    } catch (IOException e) {
      if (!failed) {
        failed = true;
        err.println("bytegrad: cannot write to " + e.getMessage() + ", so the dump is incomplete.");
      }
    }
  }

  private static void save(File file, byte[] bytes) throws IOException {
    file.getParentFile().mkdirs(); // If this fails, the stream says why.
    try (OutputStream out = new FileOutputStream(file)) {
      out.write(bytes);
    }
  }
}
