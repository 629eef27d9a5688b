package dev.bytegrad.internal.inputs;

import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.ServiceLoader;
import java.util.TimeZone;
import java.util.Timer;
import java.util.WeakHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The objects that a copy shares with its original: values that never change, and whatever stands
 * for something outside the heap. Of the JDK's classes, only those known to be data are copied.
 */
final class Uncopyable {
  private static final List<String> DATA_PACKAGES =
      List.of(
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "java.util.function",
          "java.util.random",
          "java.awt.geom",
          "jdk.random",
          "jdk.internal.random",
          "jdk.internal.util.random");

  private static final List<Class<?>> DATA =
      List.of(
          Object.class,
          Record.class,
          Number.class,
          Double.class,
          StringBuilder.class,
          StringBuffer.class);

  private static final List<Class<?>> NOT_DATA =
      List.of(
          AutoCloseable.class,
          Executor.class,
          Thread.class,
          Timer.class,
          ThreadLocalRandom.class,
          CountDownLatch.class,
          CyclicBarrier.class,
          Phaser.class,
          Semaphore.class,
          Currency.class,
          Locale.class,
          TimeZone.class,
          ResourceBundle.class,
          ServiceLoader.class,
          WeakHashMap.class,
          java.lang.ref.Reference.class,
          Enum.class);

  private Uncopyable() {}

  static boolean test(Class<?> type) {
    if (type.isArray()) {
      return false;
    }
    Class<?> base = type;
    while (!isJdk(base)) {
      base = base.getSuperclass();
    }
    return !isData(base) || isLogger(type);
  }

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null
        || loader.equals(ClassLoader.getPlatformClassLoader())
        || type.getPackageName().equals("jdk.random");
  }

  private static boolean isData(Class<?> type) {
    boolean heapBuffer = type.getName().startsWith("java.nio.Heap");
    return (DATA.contains(type) || heapBuffer || DATA_PACKAGES.contains(type.getPackageName()))
        && NOT_DATA.stream().noneMatch(other -> other.isAssignableFrom(type));
  }

  /**
   * Whether a class is a logger. Copying one would copy its whole framework, with its files and
   * queues.
   */
  private static boolean isLogger(Class<?> type) {
    for (Class<?> parent : type.getInterfaces()) {
      String name = parent.getName();
      if (name.startsWith("org.") && (name.endsWith(".Logger") || name.endsWith(".Log"))) {
        return true;
      }
      if (isLogger(parent)) {
        return true;
      }
    }
    return type.getSuperclass() != null && isLogger(type.getSuperclass());
  }
}
