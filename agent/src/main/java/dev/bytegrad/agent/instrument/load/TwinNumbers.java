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
  /** What a twin does. */
  enum TwinKind {
    /** Applies the method's rules, or records if it has none. Prologues name these. */
    ENTRY,
    /** Records, for a rule. */
    RECORDING,
    /** Is a copy of the original code, for a rule. */
    PLAIN
  }

  /** A method, by its position among its class's twin sites. */
  record TwinMethod(ClassVersion version, int site, TwinKind kind) {
    TwinMethod as(TwinKind other) {
      return new TwinMethod(version, site, other);
    }
  }

  private static final class NumberRange extends WeakReference<ClassVersion> {
    final int firstSite;
    final TwinKind kind;
    final @Nullable NativeBytes file;

    NumberRange(TwinMethod first, @Nullable NativeBytes file) {
      super(first.version);
      firstSite = first.site;
      kind = first.kind;
      this.file = file;
    }
  }

  private final TreeMap<Integer, NumberRange> ranges = new TreeMap<>();
  private int next;
  private int purgeAt = 256;

  /**
   * Numbers the methods of a class in a row, and returns the first number.
   *
   * @param file what to free once the class has been unloaded
   */
  int reserve(ClassVersion version, int count, NativeBytes file) {
    return reserve(new TwinMethod(version, 0, TwinKind.ENTRY), count, file);
  }

  /** Numbers one more twin of a method. */
  int reserveAnother(TwinMethod method) {
    return reserve(method, 1, null);
  }

  private synchronized int reserve(TwinMethod first, int count, @Nullable NativeBytes file) {
    if (next > TwinStates.LIMIT - count) {
      throw new IllegalStateException("this JVM has loaded too many methods");
    }
    if (ranges.size() >= purgeAt) {
      forgetUnloaded();
    }
    ranges.put(next, new NumberRange(first, file));
    next += count;
    return next - count;
  }

  /** The method of a twin that a running class has named. */
  synchronized TwinMethod find(int twin) {
    Map.Entry<Integer, NumberRange> range = Objects.requireNonNull(ranges.floorEntry(twin));
    ClassVersion version = Objects.requireNonNull(range.getValue().get());
    return new TwinMethod(
        version, range.getValue().firstSite + twin - range.getKey(), range.getValue().kind);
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
