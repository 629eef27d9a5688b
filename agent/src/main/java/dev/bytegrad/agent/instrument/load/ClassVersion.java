package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.core.NativeBytes;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** One form of a class, which its twins are compiled from. It does not keep its loader alive. */
final class ClassVersion {
  private static final int METHOD_TAG = 10;
  private static final int INTERFACE_METHOD_TAG = 11;

  final String name;

  /** The names of the methods that may have rules. */
  final Set<String> ruled;

  /** The number of the first method's twin. The others follow in the order of the scan. */
  final int firstTwin;

  /** Keeps threads from compiling the same twin side by side. Nothing else depends on it. */
  final ReentrantLock lock = new ReentrantLock();

  /** Whether the classes that this one passes doubles to have been loaded. */
  private volatile boolean calleesLoaded;

  /** A quarter of a program's class files may be kept, and few are ever needed. */
  private final NativeBytes file;

  private final WeakReference<@Nullable ClassLoader> loader;
  private @Nullable ClassScan scan;

  ClassVersion(@Nullable ClassLoader loader, ClassScan scan, TwinNumbers numbers) {
    this.loader = new WeakReference<>(loader);
    name = scan.reader.getClassName();
    ruled = scan.ruled;
    file = NativeBytes.of(scan.bytes);
    firstTwin = numbers.reserve(this, scan.twinSites.size(), file);
  }

  /** A copy of the class file. */
  byte[] bytes() {
    try {
      return file.toArray();
    } finally {
      Reference.reachabilityFence(this); // The file is freed once this object is unreachable.
    }
  }

  /** The class itself, once it runs. The JVM knows it, and so does not ask its loader. */
  Class<?> type() {
    try {
      return Class.forName(name.replace('/', '.'), false, loader.get());
    } catch (ClassNotFoundException e) {
      throw new LinkageError("bytegrad has no record of " + name, e);
    }
  }

  /** The scan as it was at load. It is made again, since most classes never record. */
  synchronized ClassScan scan(UnrecordableCode unrecordable) {
    if (scan == null) {
      boolean jdk = JdkClasses.defines(loader.get());
      scan = new ClassScan(bytes(), jdk, jdk ? null : unrecordable.exclusion(), ruled);
    }
    return scan;
  }

  /**
   * Loads the classes that this one passes doubles to, so that the scan finds their native methods
   * before the calls are compiled. Its loader is also asked for the hooks that follow stores, which
   * a full heap would not allow later.
   */
  void loadCallees(UnrecordableCode unrecordable) {
    if (calleesLoaded || JdkClasses.defines(loader.get())) {
      return;
    }
    byte[] bytes = scan(unrecordable).bytes;
    ClassReader reader = new ClassReader(bytes);
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int constant = 1; constant < reader.getItemCount(); constant++) {
      int item = reader.getItem(constant);
      if (item != 0 && (bytes[item - 1] == METHOD_TAG || bytes[item - 1] == INTERFACE_METHOD_TAG)) {
        int nameAndType = reader.getItem(reader.readUnsignedShort(item + 2));
        if (Descriptors.takesDoubles(reader.readUTF8(nameAndType + 2, buffer))) {
          load(reader.readClass(item, buffer));
        }
      }
    }
    load(Hook.STORED_FIELD.owner);
    calleesLoaded = true;
  }

  private void load(String callee) {
    try {
      if (!JdkClasses.owns(callee)) {
        Class.forName(callee.replace('/', '.'), false, loader.get());
      }
    } catch (ClassNotFoundException | LinkageError | RuntimeException e) {
      // The program meets the same error, if it ever makes that call.
    }
  }
}
