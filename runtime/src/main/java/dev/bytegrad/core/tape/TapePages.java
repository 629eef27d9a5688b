package dev.bytegrad.core.tape;

import java.util.ArrayList;
import java.util.List;

/**
 * The pages of one thread's tape. An entry is one of the {@link Links}.
 *
 * <p>A <em>position</em> is a page's number in the upper word and an offset in the lower.
 */
final class TapePages {
  private static final int FIRST_PAGE = 1 << 7;

  /**
   * 256 KB. G1 gives whole regions to an array of half a region or more, and its smallest region is
   * 1 MB.
   */
  private static final int LONGEST_PAGE = 1 << 15;

  /** A page and how much of it was filled when the tape moved on. */
  static final class Page {
    final long[] words;
    int filled;

    Page(int length) {
      words = new long[length];
    }
  }

  /** Is shown links by their places among the adjoints, and answers whether to go on. */
  interface LinkVisitor {
    boolean visit(int target, int source, double partial);
  }

  private final List<Page> pages = new ArrayList<>();
  private long bytes;

  Page page(int number) {
    return pages.get(number);
  }

  /** The number of the page that a position lies in. */
  static int pageOf(long position) {
    return (int) (position >>> 32);
  }

  /** Where in a page the entries from a position on begin. */
  static int start(int page, long from) {
    return page == pageOf(from) ? (int) from : 0;
  }

  /** Where in a page the entries up to a position end. */
  int end(int page, long to) {
    return page == pageOf(to) ? (int) to : page(page).filled;
  }

  /** The bytes of all pages, in use or not. */
  long bytes() {
    return bytes;
  }

  /** The length to give page {@code number} so that it fits {@code words}; 0 if it does. */
  int lengthToMake(int number, int words) {
    if (number < pages.size() && pages.get(number).words.length >= words) {
      return 0;
    }
    long usual = Math.max(4L * words, FIRST_PAGE << Math.min(2 * number, 16));
    return (int) Math.max(words, Math.min(LONGEST_PAGE, usual));
  }

  void make(int number, int length) {
    pages.add(number, new Page(length));
    bytes += 8L * length;
  }

  /** The bytes that are filled before a position. */
  long filledBytes(long position) {
    long words = (int) position;
    for (int p = 0; p < pageOf(position); p++) {
      words += pages.get(p).filled;
    }
    return 8 * words;
  }

  /**
   * Shows the links between two positions, first to last, and answers whether it came to the end.
   */
  boolean visit(long from, long to, int firstIndex, LinkVisitor visitor) {
    for (int p = pageOf(from); from != to && p <= pageOf(to); p++) {
      long[] words = page(p).words;
      int end = end(p, to);
      for (int at = start(p, from); at < end; at += 2) {
        long link = words[at];
        if (link != 0
            && !visitor.visit(
                Links.target(link, firstIndex),
                Links.source(link, firstIndex),
                Links.partial(words, at))) {
          return false;
        }
      }
    }
    return true;
  }
}
