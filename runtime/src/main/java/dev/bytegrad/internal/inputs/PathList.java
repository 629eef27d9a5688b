package dev.bytegrad.internal.inputs;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Paths as a list of strings that are spelled out when asked for, with a quick search. */
final class PathList extends AbstractList<String> implements RandomAccess {
  private final List<InputPath> paths;

  /** For each path, its hash in the upper word and its position in the lower, in order. */
  private final long[] byHash;

  PathList(List<InputPath> paths) {
    this.paths = paths;
    byHash = new long[paths.size()];
    Arrays.setAll(byHash, i -> (long) paths.get(i).hash << 32 | i);
    Arrays.sort(byHash);
  }

  @Override
  public String get(int index) {
    return paths.get(index).toString();
  }

  @Override
  public int size() {
    return paths.size();
  }

  @Override
  public int indexOf(@Nullable Object name) {
    int hash = name == null ? 0 : name.hashCode();
    int found = Arrays.binarySearch(byHash, (long) hash << 32);
    for (int k = found < 0 ? ~found : found; k < size() && byHash[k] >> 32 == hash; k++) {
      if (get((int) byHash[k]).equals(name)) {
        return (int) byHash[k];
      }
    }
    return -1;
  }

  @Override
  public boolean contains(@Nullable Object name) {
    return indexOf(name) >= 0;
  }
}
