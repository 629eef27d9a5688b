package dev.bytegrad.core.heap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The arrays, objects and classes that one thread has stored handles in. It notes holders, not
 * places: a loop that fills an array then costs one comparison an element.
 */
public final class WriteLog {
  /**
   * Arrays up to this length may be logged twice: restoring one again is cheaper than hashing it.
   */
  private static final int SHORT_ARRAY = 16;

  private static final int LONGEST_PAGE = 1 << 14;

  /** A guess at the size of an object that only the log keeps alive. */
  private static final int OBJECT_BYTES = 48;

  private static final @Nullable Object[] EMPTY = new Object[0];

  private final List<@Nullable Object[]> pages = new ArrayList<>();
  private @Nullable Object[] page = EMPTY;
  private int pagesInUse;
  private int size;
  private long entries;
  private long bytes;

  private @Nullable Object[] longArrays = EMPTY;
  private int longArrayCount;
  private @Nullable OutOfMemoryError full;

  /** Whether this is the holder that was noted last, as it is in most stores. */
  @ForceInline
  @SuppressWarnings("ReferenceEquality")
  public boolean isLast(Object holder) {
    return size > 0 && page[size - 1] == holder;
  }

  /** Notes an object, or a class for its static fields. */
  @ForceInline
  public void add(Object holder) {
    if (size == page.length) {
      turnPage();
    }
    page[size++] = holder;
  }

  /** Notes an array. */
  public void addArray(double[] array) {
    // Room comes first, so that an array never counts as known without being logged.
    if (size == page.length || full != null) {
      turnPage();
    }
    if (array.length <= SHORT_ARRAY || isNew(array)) {
      add(array);
      bytes += 8L * array.length;
    }
  }

  /** Notes the array of inputs, which the recording's limit does not count. */
  public void addInputs(double[] inputs) {
    add(inputs);
    if (inputs.length > SHORT_ARRAY) {
      IdentityHashes.assign(inputs);
    }
  }

  /**
   * Whether some write log may have an array. All logs hash the long ones, and programs seldom do,
   * so a thread that copies its own arrays need not search them for handles.
   */
  @ForceInline
  public static boolean mayHave(double[] array) {
    return array.length <= SHORT_ARRAY || IdentityHashes.mayBeAssigned(array);
  }

  /** Has the log fail at once where it would allocate. Each attempt costs a full collection. */
  public void stopGrowing(OutOfMemoryError cause) {
    full = cause;
  }

  /** About how much memory the log keeps alive, to within a page. */
  public long bytes() {
    return bytes + entries * OBJECT_BYTES;
  }

  /** The size of the log's own entries. */
  public long ownBytes() {
    return 4 * (entries + size);
  }

  /** Has every holder visited, and empties the log. */
  public void drain(HandleReplacer restorer) {
    for (int p = 0; p < pagesInUse; p++) {
      @Nullable Object[] holders = pages.get(p);
      int count = p == pagesInUse - 1 ? size : holders.length;
      for (int i = 0; i < count; i++) {
        Object holder = holders[i];
        holders[i] = null;
        if (holder != null) {
          restorer.visit(holder);
        }
      }
    }
    reset();
  }

  private void reset() {
    if (full != null) {
      full = null;
    }
    if (pagesInUse > 1) {
      page = pages.get(0);
      pagesInUse = 1;
    }
    size = 0;
    entries = 0;
    bytes = 0;
    if (longArrays.length > 64 * (longArrayCount + 1)) {
      longArrays = EMPTY;
    } else if (longArrayCount > 0) {
      Arrays.fill(longArrays, null);
    }
    longArrayCount = 0;
  }

  private void turnPage() {
    if (full != null) {
      throw full;
    }
    if (pagesInUse == pages.size()) {
      pages.add(new Object[Math.min(LONGEST_PAGE, Math.max(8, 4 * page.length))]);
    }
    entries += size;
    page = pages.get(pagesInUse++);
    size = 0;
  }

  private boolean isNew(Object array) {
    if (2 * longArrayCount >= longArrays.length) {
      @Nullable Object[] larger = new Object[Math.max(16, 2 * longArrays.length)];
      for (Object known : longArrays) {
        if (known != null) {
          insert(larger, known);
        }
      }
      longArrays = larger;
    }
    boolean added = insert(longArrays, array);
    longArrayCount += added ? 1 : 0;
    return added;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean insert(@Nullable Object[] table, Object array) {
    int slot = System.identityHashCode(array) & (table.length - 1);
    while (table[slot] != null) {
      if (table[slot] == array) {
        return false;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    table[slot] = array;
    return true;
  }
}
