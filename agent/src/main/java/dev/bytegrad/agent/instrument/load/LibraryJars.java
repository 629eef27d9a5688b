package dev.bytegrad.agent.instrument.load;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Tells the jars of libraries from the application's own code. */
final class LibraryJars {
  /** Where the first class came from, which is the one with {@code main}. */
  private volatile @Nullable WeakReference<@Nullable ProtectionDomain> application;

  /** Must be told of each of the program's classes as it loads. */
  void note(@Nullable ProtectionDomain domain) {
    if (application == null) {
      application = new WeakReference<>(domain);
    }
  }

  boolean include(@Nullable ProtectionDomain domain) {
    WeakReference<@Nullable ProtectionDomain> own = application;
    return pathOf(domain).contains(".jar") && own != null && !own.refersTo(domain);
  }

  private static String pathOf(@Nullable ProtectionDomain domain) {
    CodeSource source = domain == null ? null : domain.getCodeSource();
    URL location = source == null ? null : source.getLocation();
    return location == null ? "" : location.getPath();
  }
}
