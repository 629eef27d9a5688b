package dev.bytegrad.core.companion;

import java.security.ProtectionDomain;
import java.util.Map;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** Defines companions beside their hosts: in the same loader, package, module and nest. */
public final class CompanionDefiner {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private CompanionDefiner() {}

  /**
   * Has the JVM verify a companion, as a class that is then thrown away. A class that fails under
   * its real name would keep that name from a second attempt.
   *
   * @throws LinkageError if the JVM rejects it
   */
  public static void verify(Class<?> host, byte[] bytes) {
    try {
      HostLookups.in(host).defineHiddenClass(bytes, false);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a class's own look-up was denied", e);
    }
  }

  /**
   * Defines a companion, and fills its static fields. Threads may race to do so with the same
   * arguments.
   */
  public static Class<?> define(
      Class<?> host, String name, byte[] bytes, Map<String, Object> fields) {
    Class<?> companion;
    try {
      companion =
          UNSAFE.defineClass(
              name, bytes, 0, bytes.length, host.getClassLoader(), domainBeside(host));
    } catch (LinkageError e) {
      companion = definedAlready(host, name, e);
    }
    NestHosts.join(companion, host);
    UNSAFE.ensureClassInitialized(companion);
    for (Map.Entry<String, Object> field : fields.entrySet()) {
      UNSAFE.putReferenceVolatile(
          companion, UNSAFE.objectFieldOffset(companion, field.getKey()), field.getValue());
    }
    return companion;
  }

  /** Sets a companion's static boolean field. */
  public static void raise(Class<?> companion, String flag) {
    UNSAFE.putBooleanVolatile(companion, UNSAFE.objectFieldOffset(companion, flag), true);
  }

  /** None, which tells coverage agents to leave a class alone, unless permissions are checked. */
  @SuppressWarnings("removal")
  private static @Nullable ProtectionDomain domainBeside(Class<?> host) {
    return System.getSecurityManager() == null ? null : host.getProtectionDomain();
  }

  private static Class<?> definedAlready(Class<?> host, String name, LinkageError failure) {
    try {
      return Class.forName(name, false, host.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw failure;
    }
  }
}
