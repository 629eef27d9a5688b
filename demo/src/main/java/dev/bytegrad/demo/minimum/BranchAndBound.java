package dev.bytegrad.demo.minimum;

import dev.bytegrad.Enclosure;
import dev.bytegrad.Interval;
import dev.bytegrad.Recording;
import dev.bytegrad.demo.minimum.Proof.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;

/** Encloses the global minimum, and every minimiser, of a twice differentiable function. */
final class BranchAndBound {
  private static final double NARROW = 1e-11;

  /** Room around a narrow box, for Newton's step to fall strictly inside. */
  private static final double MARGIN = 1e-9;

  private static final int MOST_BOXES = 200_000;

  /** A box, and a number that none of its values is below. */
  private record Candidate(Box box, double floor) {}

  private final Recording f;
  private final Box domain;
  private final Queue<Candidate> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Candidate::floor));
  private final List<Candidate> kept = new ArrayList<>();
  private final Map<BoxOutcome, Integer> fates = new EnumMap<>(BoxOutcome.class);

  /** A number that the minimum is not above. */
  private double ceiling = Double.POSITIVE_INFINITY;

  private BranchAndBound(Recording f, Box domain) {
    this.f = f;
    this.domain = domain;
  }

  static Proof search(Recording f, Box domain) {
    return new BranchAndBound(f, domain).search();
  }

  private Proof search() {
    queue.add(new Candidate(domain, Double.NEGATIVE_INFINITY));
    for (int count = 0; !queue.isEmpty(); count++) {
      if (count == MOST_BOXES) {
        throw new IllegalStateException(
            "No proof in " + MOST_BOXES + " boxes. Is the minimum taken on a whole curve?");
      }
      fates.merge(examine(queue.remove().box()), 1, Integer::sum);
    }
    kept.removeIf(candidate -> candidate.floor() > ceiling);
    double floor = kept.stream().mapToDouble(Candidate::floor).min().orElseThrow();
    return new Proof(new Interval(floor, ceiling), places(), fates);
  }

  private BoxOutcome examine(Box box) {
    Enclosure over = f.over(box.toArray());
    double floor = over.value().low();
    if (floor > ceiling) {
      return BoxOutcome.TOO_HIGH;
    }
    Enclosure centre = f.over(box.centre().toArray());
    ceiling = Math.min(ceiling, centre.value().high());

    Optional<Box> downhill = downhill(box, over.gradient());
    if (downhill.isEmpty()) {
      return BoxOutcome.SLOPING;
    }
    Box rest = downhill.get();
    // A minimiser on the domain's edge need not be stationary.
    if (box.liesStrictlyInside(domain)) {
      Interval[][] hessian = over.hessian();
      if (isConcaveSomeWay(hessian)) {
        return BoxOutcome.CONCAVE;
      }
      Optional<Box> stationary = box.intersection(Krawczyk.image(box, centre.gradient(), hessian));
      if (stationary.isEmpty()) {
        return BoxOutcome.NOT_STATIONARY;
      }
      rest = stationary.get();
    }
    return follow(box, new Candidate(rest, floor));
  }

  private BoxOutcome follow(Box box, Candidate rest) {
    if (box.width() <= NARROW) {
      kept.add(rest);
      return BoxOutcome.KEPT;
    }
    if (rest.box().width() <= box.width() / 2) {
      queue.add(rest);
      return BoxOutcome.SHRUNK;
    }
    rest.box().halves().forEach(half -> queue.add(new Candidate(half, rest.floor())));
    return BoxOutcome.SPLIT;
  }

  /** Where f slopes all across a box, a minimiser can lie only on the domain's downhill edge. */
  private Optional<Box> downhill(Box box, Interval[] gradient) {
    Box rest = box;
    for (int i = 0; i < gradient.length; i++) {
      boolean rises = gradient[i].low() > 0;
      if (rises || gradient[i].high() < 0) {
        double edge = rises ? domain.side(i).low() : domain.side(i).high();
        if (edge != (rises ? box.side(i).low() : box.side(i).high())) {
          return Optional.empty();
        }
        rest = rest.with(i, Outward.point(edge));
      }
    }
    return Optional.of(rest);
  }

  private static boolean isConcaveSomeWay(Interval[][] hessian) {
    for (int i = 0; i < hessian.length; i++) {
      if (hessian[i][i].high() < 0) {
        return true;
      }
    }
    return false;
  }

  /** A minimiser on a cut is kept on both sides of it, so boxes that are close become one. */
  private List<Place> places() {
    List<Box> apart = new ArrayList<>();
    kept.forEach(candidate -> absorb(apart, candidate.box()));
    return apart.stream().map(this::place).toList();
  }

  private static void absorb(List<Box> apart, Box box) {
    for (int i = 0; i < apart.size(); i++) {
      if (apart.get(i).meets(box.widened(MARGIN))) {
        absorb(apart, box.hull(apart.remove(i)));
        return;
      }
    }
    apart.add(box);
  }

  private Place place(Box box) {
    Box roomy = box.widened(MARGIN);
    Optional<Box> single =
        roomy.liesStrictlyInside(domain) ? Krawczyk.onlyMinimiser(f, roomy) : Optional.empty();
    return new Place(single.orElse(box), single.isPresent());
  }
}
