package dev.bytegrad.agent.linear;

import dev.bytegrad.core.linear.CompressedColumns;
import java.util.Arrays;

/**
 * George's ordering for sparse factors: a few unknowns that split the rest in two go last, and each
 * half is ordered in the same way. The separators are levels of a breadth-first search.
 */
final class NestedDissection {
  /** A part this small is not worth splitting. */
  private static final int SMALLEST_SPLIT = 16;

  private static final int NUMBERED = Integer.MAX_VALUE;

  /** The neighbours of each unknown, one list after another. */
  private final int[] starts;

  private final int[] neighbours;

  /** The last search that reached each unknown, or {@link #NUMBERED}. */
  private final int[] searches;

  private final int[] levels;
  private final int[] queue;
  private final int[] order;
  private int search;
  private int unnumbered;

  private NestedDissection(CompressedColumns matrix, int[] columnOfRow) {
    int n = matrix.size();
    starts = new int[n + 1];
    forEachEdge(matrix, columnOfRow, (from, to) -> starts[from + 1]++);
    Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + starts[i]);
    neighbours = new int[starts[n]];
    int[] next = starts.clone();
    forEachEdge(matrix, columnOfRow, (from, to) -> neighbours[next[from]++] = to);
    searches = new int[n];
    levels = new int[n];
    queue = new int[n];
    order = new int[n];
    unnumbered = n;
  }

  private interface EdgeSink {
    void add(int from, int to);
  }

  /** The columns in the order in which to eliminate them, for rows that are paired with columns. */
  static int[] order(CompressedColumns matrix, int[] columnOfRow) {
    NestedDissection dissection = new NestedDissection(matrix, columnOfRow);
    dissection.numberHubs();
    for (int unknown = 0; unknown < matrix.size(); unknown++) {
      while (dissection.searches[unknown] != NUMBERED) {
        dissection.splitPartOf(unknown);
      }
    }
    return dissection.order;
  }

  private static void forEachEdge(CompressedColumns matrix, int[] columnOfRow, EdgeSink edges) {
    for (int column = 0; column < matrix.size(); column++) {
      for (int at = matrix.starts()[column]; at < matrix.starts()[column + 1]; at++) {
        int other = columnOfRow[matrix.rows()[at]];
        if (other != column) {
          edges.add(column, other);
          edges.add(other, column);
        }
      }
    }
  }

  /**
   * An unknown that is in most equations, or the other way round, would leave no levels to choose
   * from.
   */
  private void numberHubs() {
    double usual = Math.max(10.0 * neighbours.length / Math.max(1, order.length), 64);
    for (int unknown = 0; unknown < order.length; unknown++) {
      if (starts[unknown + 1] - starts[unknown] > usual) {
        number(unknown);
      }
    }
  }

  /** Numbers a separator of the connected part that has this unknown, or all of a small part. */
  private void splitPartOf(int unknown) {
    int size = searchFrom(queue[searchFrom(unknown) - 1]);
    int last = levels[queue[size - 1]];
    boolean whole = size < SMALLEST_SPLIT || last < 2;
    int middle = Math.max(1, Math.min(last - 1, levels[queue[size / 2]]));
    for (int i = 0; i < size; i++) {
      if (whole || (levels[queue[i]] == middle && leadsOn(queue[i]))) {
        number(queue[i]);
      }
    }
  }

  /** Fills the queue and the levels, and returns how many unknowns it has reached. */
  private int searchFrom(int root) {
    searches[root] = ++search;
    levels[root] = 0;
    queue[0] = root;
    int tail = 1;
    for (int head = 0; head < tail; head++) {
      int from = queue[head];
      for (int at = starts[from]; at < starts[from + 1]; at++) {
        int to = neighbours[at];
        if (searches[to] < search) {
          searches[to] = search;
          levels[to] = levels[from] + 1;
          queue[tail++] = to;
        }
      }
    }
    return tail;
  }

  private boolean leadsOn(int unknown) {
    for (int at = starts[unknown]; at < starts[unknown + 1]; at++) {
      if (searches[neighbours[at]] == search && levels[neighbours[at]] > levels[unknown]) {
        return true;
      }
    }
    return false;
  }

  private void number(int unknown) {
    searches[unknown] = NUMBERED;
    order[--unnumbered] = unknown;
  }
}
