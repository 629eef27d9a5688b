package dev.bytegrad.core.findings;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Where something happened.
 *
 * @param user the innermost line of the user's own code
 * @param library the line of a library that it called, if any
 */
public record SourcePlace(SourceLine user, @Nullable SourceLine library) {
  private static final Set<String> INLINED_LIBRARIES = ConcurrentHashMap.newKeySet();

  /** Notes a source file whose code is copied into another jar's, where no frame will show it. */
  public static void inlinedFromLibrary(String file) {
    INLINED_LIBRARIES.add(file);
  }

  /** A place that has words for a name, and no line. */
  public static SourcePlace named(String words) {
    return new SourcePlace(new SourceLine(words, ""), null);
  }

  /** Where the calling thread is. It walks the stack, which takes microseconds. */
  public static SourcePlace here() {
    return ProgramStack.walk().place();
  }

  /**
   * The place of a running instruction. A site in the user's code needs a stack walk only once, and
   * one in a library each time.
   */
  public static SourcePlace of(int number) {
    Site site = Sites.at(number);
    if (site.place != null) {
      return site.place;
    }
    ProgramStack stack = ProgramStack.walk();
    SourcePlace place = stack.place();
    if (Sites.isCaller(number) || place.library != null || ProgramStack.isOwn(site.line)) {
      return place;
    }
    if (INLINED_LIBRARIES.contains(site.line.name().split(":", 2)[0])) {
      return new SourcePlace(place.user, site.line);
    }
    SourcePlace own = new SourcePlace(site.line, null);
    site.place = own;
    return own;
  }

  /** The place of a site that gives a warning, once the function has returned. */
  public static SourcePlace ofWarning(int number) {
    Site site = Sites.at(number);
    Sites.at(site.unlocated).fruitlessWalks = 0;
    return site.place != null ? site.place : ProgramStack.walk().placeOfPast(number);
  }

  /** The user's line, as a stack trace names it. */
  public String location() {
    return user.name();
  }

  /** The location, with the library's line after it. */
  @Override
  public String toString() {
    return library == null ? user.name() : user.name() + " (in " + library.name() + ")";
  }
}
