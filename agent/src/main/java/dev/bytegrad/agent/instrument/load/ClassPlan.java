package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.core.ClassState;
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
  private volatile boolean lacksConstructor;

  /** The version with these bytes and rules. A new one gets numbers for its twins. */
  @SuppressWarnings("ReferenceEquality")
  synchronized ClassVersion versionOf(
      @Nullable ClassLoader loader, ClassScan scan, TwinNumbers numbers) {
    for (ClassVersion known : versions) {
      if (known.ruled == scan.ruled && Arrays.equals(known.bytes(), scan.bytes)) {
        return known;
      }
    }
    ClassVersion version = new ClassVersion(loader, scan, numbers);
    versions.add(version);
    return version;
  }

  /** Whether code that may still run needs recording code in place, and has got none. */
  boolean lacksCode(Class<?> type) {
    return lacksConstructor || (lacksInitialiser && ClassState.awaitsInitialisation(type));
  }

  /** Notes that the static initialiser, or else a constructor, has got no recording code. */
  void noteMissing(boolean initialiser) {
    if (initialiser) {
      lacksInitialiser = true;
    } else {
      lacksConstructor = true;
    }
  }
}
