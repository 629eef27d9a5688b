package dev.bytegrad.rules.netlib;

import static dev.bytegrad.rules.netlib.Cells.holding;
import static dev.bytegrad.rules.netlib.Cells.matrix;
import static dev.bytegrad.rules.netlib.Cells.packed;
import static dev.bytegrad.rules.netlib.Cells.round;
import static dev.bytegrad.rules.netlib.Cells.work;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.netlib.util.intW;

/** Calls of each routine of LAPACK that has a rule, with each option. */
final class LapackGrid {
  private static final intW INFO = new intW(0);
  private static final double[][] GENERAL = {{1, 0, 2}, {4, 1, 0}, {0, -3, 1}};
  private static final double[][] DEFINITE = {{4, 0, 1}, {0, 2, -1}, {1, -1, 5}};
  private static final double[][] COUPLED = {{4, 1, -2}, {1, -1, 0.5}, {-2, 0.5, 9}};
  private static final double[][] TALL = {{1, 0, 2}, {4, 1, 0}, {0, -3, 1}, {2, 1, 5}};
  private static final double[][] WIDE = {{1, 4, 0, 2}, {0.5, 1, -3, 1}, {2, 0, 1, 5}};
  private static final List<double[][]> SHAPES = List.of(GENERAL, TALL, WIDE);
  private static final int[] SWAPS = {2, 3, 3};

  private final List<RoutineCase> cases = new ArrayList<>();

  /** Those whose results a replay can follow. */
  static List<RoutineCase> replayable() {
    LapackGrid grid = new LapackGrid();
    grid.addElimination();
    List.of("U", "L").forEach(grid::addCholesky);
    BlasGrid.forEachTriangle(grid::addTriangular);
    SHAPES.forEach(grid::addQr);
    grid.addSpectra("N", "U", COUPLED);
    grid.addSvd("N", "N", TALL);
    return grid.cases;
  }

  /** Those that give eigenvectors or singular vectors. */
  static List<RoutineCase> withVectors() {
    LapackGrid grid = new LapackGrid();
    List.of("U", "L").forEach(half -> grid.addSpectra("V", half, COUPLED));
    for (double[][] rows : SHAPES) {
      for (String jobs : List.of("AA", "SS", "OS", "AO", "NS", "SN", "ON", "NA")) {
        grid.addSvd(jobs.substring(0, 1), jobs.substring(1), rows);
      }
    }
    return grid.cases;
  }

  /** Those with matrices that are large enough for blocked code, and for native pullbacks. */
  static List<RoutineCase> large(int n) {
    double[][] tall = new double[n + 9][n];
    for (int i = 0; i < tall.length; i++) {
      for (int j = 0; j < n; j++) {
        tall[i][j] = i == j ? 8 + j : Math.sin(i * j + 1.0);
      }
    }
    Cells square = holding(Arrays.copyOf(tall, n), 3);
    Cells b = matrix(n + 9, 20, 1);
    LapackGrid grid = new LapackGrid();
    grid.add("dgesv", n, 20, square, new int[n], b);
    grid.add("dposv", "U", n, 20, square, b);
    grid.add("dposv", "L", n, 1, square, b);
    grid.add("dpotri", "L", n, square);
    grid.add("dgetri", n, square, IntStream.rangeClosed(1, n).toArray(), work(n));
    grid.add("dgels", "N", n + 9, n, 2, holding(tall, 0), b, work(64 * n));
    grid.add("dgels", "T", n + 9, n, 20, holding(tall, 1), b, work(64 * n));
    grid.add("dsyev", "N", "L", n, square.scratch(), round(n, 1), work(3 * n));
    Cells none = matrix(1, 1, 0);
    grid.add(
        "dgesvd",
        "N",
        "N",
        n + 9,
        n,
        holding(tall, 0).scratch(),
        round(n, 1),
        none,
        none,
        work(9 * n));
    return grid.cases;
  }

  private void addElimination() {
    for (double[][] rows : SHAPES) {
      add("dgetrf", rows.length, rows[0].length, holding(rows, 1), new int[3]);
    }
    add("dgetf2", 3, 3, holding(GENERAL, 0), new int[3]);
    add("dgesv", 3, 2, holding(GENERAL, 2), new int[3], matrix(3, 2, 1));
    add("dgetrs", "No transpose", 3, 2, holding(DEFINITE, 11), SWAPS, matrix(3, 2, 0));
    add("dgetrs", "t", 3, 1, holding(DEFINITE, 0), SWAPS, matrix(3, 1, 1));
    add("dgetri", 3, holding(DEFINITE, 1), SWAPS, work(3));
  }

  private void addCholesky(String half) {
    Cells b = matrix(3, 2, 1);
    for (String name : List.of("dpotrf", "dpotf2", "dpotri")) {
      add(name, half, 3, holding(DEFINITE, 1));
    }
    add("dpptrf", half, 3, packed(DEFINITE, half));
    add("dpptri", half, 3, packed(DEFINITE, half));
    for (String kind : List.of("sv", "trs")) {
      add("dpo" + kind, half, 3, 2, holding(DEFINITE, 2), b);
      add("dpp" + kind, half, 3, 2, packed(DEFINITE, half), b);
      add("dpo" + kind, half, 3, 4, holding(DEFINITE, 0), matrix(3, 4, 0));
    }
  }

  private void addTriangular(String[] o) {
    add("dtrtrs", o[0], o[1], o[2], 3, 2, holding(DEFINITE, 1), matrix(3, 2, 0));
    add("dtptrs", o[0], o[1], o[2], 3, 1, packed(DEFINITE, o[0]), matrix(3, 1, 2));
    if (o[1].equals("N")) {
      add("dtrtri", o[0], o[2], 3, holding(DEFINITE, 1));
      add("dtptri", o[0], o[2], 3, packed(DEFINITE, o[0]));
    }
  }

  private void addQr(double[][] rows) {
    int m = rows.length;
    int n = rows[0].length;
    add("dgeqrf", m, n, holding(rows, 1), round(3, 1), work(8));
    add("dorgqr", m, 3, m - 1, holding(rows, 1), round(3, n), work(8));
    for (String trans : List.of("N", "T")) {
      add("dgels", trans, m, n, 2, holding(rows, 1), matrix(Math.max(m, n), 2, 1), work(8));
      add("dormqr", "L", trans, m, 2, 3, holding(rows, 0), round(3, m), matrix(m, 2, 1), work(8));
      add("dormqr", "R", trans, 2, m, 2, holding(rows, 2), round(3, n), matrix(2, m, 0), work(8));
    }
  }

  private void addSpectra(String job, String half, double[][] rows) {
    Cells a = job.equals("V") ? holding(rows, 1) : holding(rows, 1).scratch();
    Cells w = round(3, 2);
    add("dsyev", job, half, 3, a, w, work(9));
    add("dsyevd", job, half, 3, a, w, work(110), new int[30], 30);
  }

  private void addSvd(String left, String right, double[][] rows) {
    int m = rows.length;
    int n = rows[0].length;
    boolean fillsA = (left.equals("O") && m >= n) || (right.equals("O") && m <= n);
    if (!fillsA && (left + right).contains("O")) {
      return; // Part of the matrix would be garbage.
    }
    Cells a = fillsA ? holding(rows, 1) : holding(rows, 1).scratch();
    Cells u = matrix(m, m, 1);
    Cells vt = matrix(n, n, 0);
    add("dgesvd", left, right, m, n, a, round(3, 1), u, vt, work(200));
    if (left.equals(right) || (left + right).equals(m < n ? "AO" : "OS")) {
      add("dgesdd", fillsA ? "O" : left, m, n, a, round(3, 1), u, vt, work(300), new int[24]);
    }
  }

  private void add(String name, Object... arguments) {
    cases.add(
        new RoutineCase(name, Stream.concat(Stream.of(arguments), Stream.of(INFO)).toArray()));
  }
}
