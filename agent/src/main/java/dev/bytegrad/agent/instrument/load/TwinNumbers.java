package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.core.NativeBytes;
import dev.bytegrad.core.TwinStates;
import java.lang.ref.WeakReference;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gives each twin a number that is never used again, and finds its method from that. */
final class TwinNumbers {
  /** A method, by its position among its class's twin sites. */
  record TwinMethod(ClassVersion version, int site) {}

  private static final class NumberRange extends WeakReference<ClassVersion> {
    final int firstSite;
    final @Nullable NativeBytes file;

    NumberRange(ClassVersion version, int firstSite, @Nullable NativeBytes file) {
      super(version);
      this.firstSite = firstSite;
      this.file = file;
    }
  }

  private final TreeMap<Integer, NumberRange> ranges = new TreeMap<>();
  private int next;
  private int purgeAt = 256;

  /**
   * Numbers one or more methods in a row, and returns the first number.
   *
   * @param file what to free once the class has been unloaded
   */
  synchronized int reserve(
      ClassVersion version, int firstSite, int count, @Nullable NativeBytes file) {
    if (next > TwinStates.LIMIT - count) {
      throw new IllegalStateException("this JVM has loaded too many methods");
    }
    if (ranges.size() >= purgeAt) {
      forgetUnloaded();
    }
    ranges.put(next, new NumberRange(version, firstSite, file));
    next += count;
    return next - count;
  }

  /** The method of a twin that a running class has named. */
  synchronized TwinMethod find(int twin) {
    Map.Entry<Integer, NumberRange> range = Objects.requireNonNull(ranges.floorEntry(twin));
    ClassVersion version = Objects.requireNonNull(range.getValue().get());
    return new TwinMethod(version, range.getValue().firstSite + twin - range.getKey());
  }

  private void forgetUnloaded() {
    for (Iterator<NumberRange> all = ranges.values().iterator(); all.hasNext(); ) {
      NumberRange range = all.next();
      if (range.refersTo(null)) {
        all.remove();
        if (range.file != null) {
          range.file.free();
        }
      }
    }
    purgeAt = ranges.size() + ranges.size() / 4 + 256;
  }
}
