package dev.bytegrad.escapes;

import static dev.bytegrad.escapes.Route.followed;
import static dev.bytegrad.escapes.Route.refused;
import static dev.bytegrad.escapes.Route.warned;
import static java.lang.Double.doubleToLongBits;
import static java.lang.Double.longBitsToDouble;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Longs;
import dev.bytegrad.escapes.math.util.FastMath;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleToIntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.codehaus.groovy.util.HashCodeHelper;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.locationtech.jts.geom.Coordinate;

/** What a method does decides how it is treated, and never what it is called. */
class NamesIT {
  private static final String BITS = "became bits or bytes";
  private static final String TEXT = "became text";

  record Plain(double value) {}

  record UpperWord(double value) {
    @Override
    public boolean equals(Object other) {
      return other instanceof UpperWord word && Double.compare(value, word.value) == 0;
    }

    @Override
    public int hashCode() {
      return (int) (doubleToLongBits(value) >>> 32);
    }
  }

  record LowerWord(double value) {
    @Override
    public boolean equals(Object other) {
      return other instanceof LowerWord word && Double.compare(value, word.value) == 0;
    }

    @Override
    public int hashCode() {
      return 31 * (int) doubleToLongBits(value);
    }
  }

  @TestFactory
  List<DynamicTest> bitsThatAreOnlyCalledAHash() {
    return List.of(
        refused("all bits", BITS, (v, kept) -> longBitsToDouble(hashOf(v))),
        refused("upper word", BITS, (v, kept) -> fromUpperWord(new UpperWord(v).hashCode())),
        refused("rounded upper word", BITS, (v, kept) -> fromUpperWord(roundedHash(v))),
        refused("either word", BITS, (v, kept) -> fromUpperWord(halfHash(v, true))),
        refused("words in a loop", BITS, (v, kept) -> fromUpperWord(hashes(v)[1])),
        refused("a fold that can be undone", BITS, (v, kept) -> unfolded(longHash(v))),
        refused("a box", BITS, (v, kept) -> longBitsToDouble((Long) hashedParts(v)[0])),
        refused(
            "a class named like Math",
            BITS,
            (v, kept) ->
                FastMath.abs(doubleToLongBits(v)) > 0 ? longBitsToDouble(FastMath.seen) : 0));
  }

  private static long hashOf(double v) {
    return doubleToLongBits(v);
  }

  private static int roundedHash(double v) {
    return (int) ((doubleToLongBits(v) + 0x8000_0000L) >> 32);
  }

  private static int halfHash(double v, boolean upper) {
    long bits = doubleToLongBits(v);
    return (int) (upper ? bits >>> 32 : bits);
  }

  private static int[] hashes(double v) {
    int[] words = new int[2];
    long bits = doubleToLongBits(v);
    for (int i = 0; i < words.length; i++, bits >>>= 32) {
      words[i] = (int) bits;
    }
    return words;
  }

  private static long longHash(double v) {
    long bits = doubleToLongBits(v);
    return bits ^ bits >>> 32;
  }

  private static Object[] hashedParts(double v) {
    Object[] parts = {doubleToLongBits(v)};
    return Objects.hash(parts) == 0 ? null : parts;
  }

  private static double unfolded(long folded) {
    return longBitsToDouble(folded ^ folded >>> 32);
  }

  private static double fromUpperWord(int word) {
    return longBitsToDouble((long) word << 32);
  }

  @TestFactory
  List<DynamicTest> realHashesAreNoExits() {
    return List.of(
        hashed("box", v -> new HashSet<>(List.of(v, 2 * v)).size()),
        hashed("record", v -> new Plain(v).hashCode()),
        hashed("array", v -> Arrays.hashCode(new double[] {v, 1})),
        hashed("as an IDE writes it", v -> generated(v, 2 * v)),
        hashed("Long.hashCode", v -> Long.hashCode(31 * doubleToLongBits(v))),
        hashed("boxed bits", v -> Long.valueOf(doubleToLongBits(v)).hashCode()),
        hashed("Objects.hash", v -> Objects.hash("a", v, doubleToLongBits(v))),
        hashed("lower word", v -> new LowerWord(v).hashCode()),
        hashed("mixed", NamesIT::mixed),
        hashed("summed in a loop", v -> summed(v, 1, v)),
        hashed("point", v -> new Point2D.Double(v, v).hashCode()),
        hashed("transform", v -> new AffineTransform(v, 0, 0, v, 1, 1).hashCode()),
        hashed("Guava", v -> Longs.hashCode(doubleToLongBits(v))),
        hashed("Commons Math", v -> new Complex(v, 1).hashCode()),
        hashed("Groovy", v -> HashCodeHelper.updateHash(1, v)),
        hashed("JTS", v -> new Coordinate(v, v).hashCode()));
  }

  /** After an exit as bits, the 1 that is made from bits here would be refused. */
  private static DynamicTest hashed(String name, DoubleToIntFunction hash) {
    int plain = hash.applyAsInt(Route.X * Route.Y);
    return followed(
        name,
        (v, kept) -> {
          assertThat(hash.applyAsInt(v)).isEqualTo(plain);
          return v * fromUpperWord(0x3FF0_0000);
        });
  }

  private static int generated(double a, double b) {
    long temp = doubleToLongBits(a);
    int result = (int) (temp ^ (temp >>> 32));
    temp = b != 0.0 ? doubleToLongBits(b) : 0L;
    return 31 * result + (int) (temp ^ (temp >>> 32));
  }

  private static int mixed(double v) {
    long h = doubleToLongBits(v) * 0x9E37_79B9_7F4A_7C15L;
    h ^= h >>> 29;
    return (int) (h >>> 32);
  }

  private static int summed(double... values) {
    long h = 7;
    for (double value : values) {
      h = 31 * h + doubleToLongBits(value);
    }
    return (int) h ^ (int) (h >> 32);
  }

  @TestFactory
  List<DynamicTest> parsers() {
    return List.of(
        refused("any name", TEXT, (v, kept) -> read(0, rounded(v))),
        refused(
            "far into bytes",
            TEXT,
            (v, kept) ->
                read((" ".repeat(9000) + rounded(v)).getBytes(StandardCharsets.UTF_8), 9000)),
        warned("with a unit", "was parsed", (v, kept) -> read(3, rounded(v))),
        followed("only named so", (v, kept) -> rounded(v).isEmpty() ? 0 : v * parseFlag("on")),
        followed("a date", (v, kept) -> rounded(v).isEmpty() ? 0 : v * parseFlag("2024-01-01")));
  }

  private static String rounded(double v) {
    return String.format(Locale.ROOT, "%.3f", v);
  }

  private static double read(int powerOfTen, String text) {
    return Integer.parseInt(text.replace(".", "")) * Math.pow(10, powerOfTen - 3);
  }

  private static double read(byte[] text, int from) {
    int digits = 0;
    for (int i = from; i < text.length; i++) {
      digits = text[i] == '.' ? digits : 10 * digits + text[i] - '0';
    }
    return digits / 1000.0;
  }

  private static double parseFlag(String text) {
    return text.isEmpty() ? 0 : 1;
  }

  record Memo<K, V>(K key, V value) {
    V recall(K wanted) {
      return key.equals(wanted) ? value : null;
    }

    V getAnyway(K ignored) {
      return value;
    }
  }

  @TestFactory
  List<DynamicTest> otherLookalikes() {
    double real = Route.X * Route.Y;
    Memo<String, Double> cache = new Memo<>("" + real, real);
    Memo<String, List<String>> labels = new Memo<>("", List.of("a"));
    return List.of(
        warned("a cache by any name", "as a key", (v, kept) -> cache.recall("" + v)),
        followed("a getter of no number", (v, kept) -> v * labels.getAnyway("" + v).size()),
        followed("sin of one's own", (v, kept) -> FastMath.sin(FastMath.sqrtQuick(v))),
        refused("a name like a lambda's", "became a float", (v, kept) -> Dollar.widened(v)));
  }

  static class Dollar {
    static double widened(double v) {
      return Stream.of((float) v).mapToDouble(Dollar::lambda$same$0).sum();
    }

    static double lambda$same$0(double v) {
      return v;
    }
  }
}
