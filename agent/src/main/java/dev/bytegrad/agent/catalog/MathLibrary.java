package dev.bytegrad.agent.catalog;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The published replacements for {@code Math}. A copy that was shaded into another package is known
 * by its contents once it has loaded, since a program's own class may have a name just like it.
 */
public enum MathLibrary {
  /** Commons Math, and Hipparchus, which stems from it. */
  COMMONS(
      List.of(
          "org/apache/commons/math/util/FastMath",
          "org/apache/commons/math3/util/FastMath",
          "org/apache/commons/math4/core/jdkmath/AccurateMath",
          "org/hipparchus/util/FastMath"),
      List.of("SINE_TABLE_A", "TANGENT_TABLE_B", "LN_HI_PREC_COEF", "CBRTTWO", "reducePayneHanek")),
  JAFAMA(
      List.of("net/jafama/FastMath", "net/jafama/StrictFastMath"),
      List.of("SIN_COS_INDEXER", "USE_POWTABS_FOR_ASIN", "atanDer4DivF4Tab", "expLoPosTab"));

  private static final MathLibrary[] ALL = values();
  private static final Map<String, MathLibrary> COPIES = new ConcurrentHashMap<>();

  @SuppressWarnings("ImmutableEnumChecker") // The lists cannot be changed.
  private final List<String> published;

  /** The tables and helpers that its code uses. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> internals;

  MathLibrary(List<String> published, List<String> internals) {
    this.published = published;
    this.internals = internals;
  }

  /** Looks at a class that is loading, and answers whether it is such a library. */
  public static boolean recognise(String name, byte[] classFile) {
    if (name.endsWith("FastMath") || name.endsWith("AccurateMath")) {
      String contents = new String(classFile, StandardCharsets.ISO_8859_1);
      for (MathLibrary library : ALL) {
        if (library.isIn(contents)) {
          COPIES.put(name, library);
        }
      }
    }
    return of(name) != null;
  }

  /** The library that a class is, or null. */
  static @Nullable MathLibrary of(String name) {
    if (!name.endsWith("Math")) {
      return null;
    }
    for (MathLibrary library : ALL) {
      if (library.published.contains(name)) {
        return library;
      }
    }
    return COPIES.get(name);
  }

  private boolean isIn(String contents) {
    for (String internal : internals) {
      if (!contents.contains(internal)) {
        return false;
      }
    }
    return true;
  }
}
