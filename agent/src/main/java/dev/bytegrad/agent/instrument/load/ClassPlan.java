package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.instrument.scan.ClassScan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the agent remembers of one class, which may be hot-swapped or retransformed at any time. */
final class ClassPlan {
  final InlinableClass asSource = new InlinableClass();
  final HotSwapHistory hotSwaps = new HotSwapHistory();

  /** All versions are kept, since the agent is not told whether the JVM has accepted the last. */
  private final List<ClassVersion> versions = new ArrayList<>(1);

  private volatile boolean lacksInitialiser;

  /** The version with these bytes. A new one gets numbers for its twins. */
  synchronized ClassVersion versionOf(
      @Nullable ClassLoader loader, ClassScan scan, TwinNumbers numbers) {
    for (ClassVersion known : versions) {
      if (Arrays.equals(known.bytes(), scan.bytes)) {
        return known;
      }
    }
    ClassVersion version = new ClassVersion(loader, scan, numbers);
    versions.add(version);
    return version;
  }

  /** Whether the static initialiser needs recording code, and got none when the class loaded. */
  boolean lacksInitialiser() {
    return lacksInitialiser;
  }

  void noteMissingInitialiser() {
    lacksInitialiser = true;
  }
}
