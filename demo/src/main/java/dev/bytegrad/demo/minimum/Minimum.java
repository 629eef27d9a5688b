package dev.bytegrad.demo.minimum;

import static dev.bytegrad.demo.text.Printer.format;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Interval;
import dev.bytegrad.demo.minimum.Proof.Place;
import dev.bytegrad.demo.models.Ripples;
import dev.bytegrad.demo.text.Printer;
import dev.bytegrad.internal.text.TextTable;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;

/** Proves the global minimum of a function with hundreds of local ones. */
public final class Minimum {
  private static final Box DOMAIN = Box.of(2, i -> new Interval(-10, 10));
  private static final int DECIMALS = 13;

  private Minimum() {}

  static Proof prove() {
    return BranchAndBound.search(Derivatives.record(Ripples::height, 0, 0), DOMAIN);
  }

  public static void run(PrintStream out) {
    out.println(
        """
        A verified global minimum

        Ripples.height is plain Java: the sum of j sin((j + 1) x + j), for j from 1 to 5 and for
        both coordinates. It is recorded once. Branch and bound then searches [-10, 10]^2 with

            Enclosure bounds = recording.over(box);    // value, gradient and Hessian\
        """);
    Proof proof = prove();
    TextTable outcomes = new TextTable("boxes", "fate");
    proof.fates().forEach((fate, count) -> outcomes.row(format("%,d", count), fate.description()));
    Printer.print(outcomes, out);

    out.println("The global minimum lies in " + outward(proof.minimum()) + ".");
    out.println("Every point that takes it lies in one of " + proof.places().size() + " boxes:");
    TextTable places = new TextTable("x1", "x2", "local minimisers");
    proof.places().stream()
        .sorted(Comparator.comparing((Place p) -> rough(p, 0)).thenComparing(p -> rough(p, 1)))
        .forEach(
            place ->
                places.row(
                    outward(place.box().side(0)),
                    outward(place.box().side(1)),
                    place.single() ? "exactly one" : "not proved"));
    Printer.print(places, out);
  }

  private static float rough(Place place, int coordinate) {
    return (float) place.box().side(coordinate).low();
  }

  /** Rounded outward, so that what is printed is proved too. */
  private static String outward(Interval interval) {
    return format(
        "[%16s, %16s]",
        new BigDecimal(interval.low()).setScale(DECIMALS, RoundingMode.FLOOR),
        new BigDecimal(interval.high()).setScale(DECIMALS, RoundingMode.CEILING));
  }
}
