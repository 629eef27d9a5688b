package dev.bytegrad.internal.verify;

import dev.bytegrad.internal.differences.Objective;
import java.util.Arrays;

/** Finds a direction in which all inputs can move at once, and stay in the function's domain. */
final class InwardDirection {
  /** How far along the direction there must be a value. No probe goes further at first. */
  static final double ROOM = 0.031;

  /** With more inputs, shorter moves for all cost less than finding the inputs at an edge. */
  static final int FEW_INPUTS = 64;

  private static final double[] SHORTER = {1e-2, 1e-4};
  private static final double[] SHORTER_FOR_ONE = {0.1, 1e-3, 1e-6};

  private final Objective f;
  private final double[] x;
  private final Directions directions;

  InwardDirection(Objective f, double[] x, Directions directions) {
    this.f = f;
    this.x = x;
    this.directions = directions;
  }

  /** An input that can move neither way has the entry 0. */
  double[] find() {
    double[] wanted = directions.outward();
    if (hasRoom(wanted)) {
      return wanted;
    }
    for (int sign : new int[] {-1, 1}) {
      double[] alike = alike(wanted, sign);
      if (hasRoom(alike)) {
        return alike;
      }
    }
    for (int k = 0; x.length > FEW_INPUTS && k < SHORTER.length; k++) {
      double factor = SHORTER[k];
      double[] shorter = Arrays.stream(wanted).map(entry -> factor * entry).toArray();
      if (hasRoom(shorter)) {
        return shorter;
      }
    }
    return nearestTo(wanted);
  }

  /** A direction in which each input moves the other way, if it can. */
  double[] opposite(double[] direction) {
    double[] wanted = direction.clone();
    flip(wanted, 0, wanted.length);
    return nearestTo(wanted);
  }

  /** All inputs toward 0 or all away from it. Those at 0 rise, as most domains want. */
  private double[] alike(double[] wanted, int sign) {
    double[] alike = wanted.clone();
    for (int i = 0; i < alike.length; i++) {
      if (!directions.isNearZero(i)) {
        alike[i] = Math.copySign(alike[i], x[i] == 0 ? 1 : sign * x[i]);
      }
    }
    return alike;
  }

  private double[] nearestTo(double[] wanted) {
    double[] direction = new double[x.length];
    admit(direction, wanted, 0, x.length);
    return direction;
  }

  /** Lets a range of inputs move too, and halves it to find those that cannot move as wanted. */
  private void admit(double[] direction, double[] wanted, int from, int to) {
    System.arraycopy(wanted, from, direction, from, to - from);
    if (hasRoom(direction)) {
      return;
    }
    if (to - from == 1) {
      admitOne(direction, from);
      return;
    }
    Arrays.fill(direction, from, to, 0);
    int middle = (from + to) >>> 1;
    admit(direction, wanted, from, middle);
    admit(direction, wanted, middle, to);
  }

  private void admitOne(double[] direction, int input) {
    flip(direction, input, input + 1);
    if (hasRoom(direction)) {
      return;
    }
    double whole = direction[input];
    for (double factor : SHORTER_FOR_ONE) {
      direction[input] = factor * whole;
      if (hasRoom(direction)) {
        return;
      }
    }
    direction[input] = 0;
  }

  private void flip(double[] direction, int from, int to) {
    for (int i = from; i < to; i++) {
      direction[i] = directions.isNearZero(i) ? direction[i] : -direction[i];
    }
  }

  private boolean hasRoom(double[] direction) {
    double[] point = new double[x.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = x[i] + ROOM * direction[i];
    }
    return Double.isFinite(f.value(point));
  }
}
