package dev.bytegrad.rules.netlib;

import static dev.bytegrad.rules.netlib.Cells.matrix;
import static dev.bytegrad.rules.netlib.Cells.round;
import static dev.bytegrad.rules.netlib.Cells.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Calls of each routine of the BLAS, with each option, and factors and strides in turn. */
final class BlasGrid {
  private static final double[][] FACTORS = {{0, 1}, {1, 0}, {2, -0.5}, {0, 0}, {1, 1}};
  private static final int[][] STRIDES = {{1, 1}, {-1, 2}, {3, -2}, {1, -1}, {-5, -1}, {2, 1}};
  private static final int[] PADDINGS = {0, 1, 0, 2};
  private static final List<String> HALVES = List.of("U", "L");
  private static final List<String> TRANSPOSES = List.of("N", "T");

  private final List<RoutineCase> cases = new ArrayList<>();

  /** The library's own loops for dger, dsymv and dspmv go astray with a backward vector. */
  private boolean forwardOnly;

  /** Checks one implementation. It is a program, since the Vector API takes a JVM option. */
  public static void main(String[] args) {
    NetlibBackend backend = NetlibBackend.valueOf(args[0]);
    Object blas = backend.blas();
    boolean ownLoops = backend != NetlibBackend.F2J && backend != NetlibBackend.NATIVE;
    Stream.of(vectors(), matrixVector(ownLoops), matrixMatrix(3, 2))
        .flatMap(List::stream)
        .forEach(each -> each.check(blas));
    matrixMatrix(37, 22).forEach(each -> each.checkAlongALine(blas));
    new RoutineCase(
            "dgemv", "T", 90, 60, 2.0, matrix(90, 60, 1), vector(90, 1), 1.0, vector(60, -1))
        .checkAlongALine(blas);
  }

  static List<RoutineCase> vectors() {
    BlasGrid grid = new BlasGrid();
    for (int[] strides : new int[][] {{1, 1}, {-1, 2}, {3, -5}, {0, 1}, {2, 0}, {0, 0}}) {
      for (int n : new int[] {0, 1, 6}) {
        grid.addVectors(n, vector(n, strides[0]), vector(n, strides[1]));
      }
    }
    return grid.cases;
  }

  static List<RoutineCase> matrixVector(boolean ownLoops) {
    BlasGrid grid = new BlasGrid();
    forEachTriangle(grid::addTriangular);
    for (int turn = 0; turn < 5; turn++) {
      grid.forwardOnly = false;
      TRANSPOSES.forEach(grid::addGeneral);
      grid.addSymmetric("L");
      grid.forwardOnly = ownLoops;
      grid.addSymmetric("U");
      grid.add("dger", 5, 3, grid.alpha(), grid.x(5), grid.y(3), grid.padded(5, 3));
    }
    return grid.cases;
  }

  static List<RoutineCase> matrixMatrix(int m, int n) {
    BlasGrid grid = new BlasGrid();
    for (int turn = 0; turn < 2; turn++) {
      for (int options = 0; options < 4; options++) {
        grid.addProducts(m, n, options % 2, options / 2);
      }
    }
    forEachTriangle(options -> grid.addTriangularProducts(m, n, options));
    return grid.cases;
  }

  /** Gives each choice of uplo, trans and diag. */
  static void forEachTriangle(Consumer<String[]> action) {
    for (int k = 0; k < 8; k++) {
      action.accept(new String[] {HALVES.get(k % 2), TRANSPOSES.get(k / 2 % 2), k < 4 ? "N" : "U"});
    }
  }

  private void addVectors(int n, Cells x, Cells y) {
    add("ddot", n, x, y);
    add("dcopy", n, x, y);
    add("dswap", n, x, y);
    add("dasum", n, x.uneven());
    add("idamax", n, x.uneven());
    add("dnrm2", n, n == 1 ? x.uneven() : x.withPivots(1, j -> 0));
    add("drot", n, x, y, alpha(), beta());
    for (double factor : new double[] {0, 1}) {
      add("daxpy", n, factor, x, y);
      add("dscal", n, factor, x);
    }
  }

  private void addGeneral(String trans) {
    int m = 5;
    int n = 4;
    int in = trans.equals("N") ? n : m;
    int out = m + n - in;
    add("dgemv", trans, m, n, alpha(), padded(m, n), x(in), beta(), y(out));
    add("dgbmv", trans, m, n, 2, 1, alpha(), padded(4, n), x(in), beta(), y(out));
    add("dgbmv", trans, n, m, 0, 0, alpha(), padded(1, m), x(out), beta(), y(in));
  }

  private void addSymmetric(String half) {
    int n = 5;
    add("dsymv", half, n, alpha(), padded(n, n), x(n), beta(), y(n));
    add("dsbmv", half, n, 2, alpha(), padded(3, n), x(n), beta(), y(n));
    add("dspmv", half, n, alpha(), round(15, 4), x(n), beta(), y(n));
    add("dsyr", half, 3, alpha(), x(3), padded(3, 3));
    add("dspr", half, 3, alpha(), x(3), round(6, 2));
    add("dsyr2", half, 3, alpha(), x(3), y(3), padded(3, 3));
    add("dspr2", half, 3, alpha(), x(3), y(3), round(6, 5));
  }

  private void addTriangular(String[] o) {
    int n = 4;
    boolean upper = o[0].equals("U");
    Cells full = matrix(n, n, 11).withPivots(n, j -> j * (n + 12));
    Cells banded = matrix(2, n, 1).withPivots(n, j -> 3 * j + (upper ? 1 : 0));
    Cells packed = round(10, 6).withPivots(n, j -> j * (upper ? j + 3 : 2 * n - j + 1) / 2);
    for (String kind : List.of("mv", "sv")) {
      add("dtr" + kind, o[0], o[1], o[2], n, full, x(n));
      add("dtb" + kind, o[0], o[1], o[2], n, 1, banded, x(n));
      add("dtp" + kind, o[0], o[1], o[2], n, packed, x(n));
    }
  }

  private void addProducts(int m, int n, int first, int second) {
    int k = m + 1;
    String trans = TRANSPOSES.get(first);
    String half = HALVES.get(second);
    Cells a = first == 0 ? padded(m, k) : padded(k, m);
    Cells b = second == 0 ? padded(k, n) : padded(n, k);
    add("dgemm", trans, TRANSPOSES.get(second), m, n, k, alpha(), a, b, beta(), padded(m, n));
    Cells square = first == 0 ? padded(m, m) : padded(n, n);
    add(
        "dsymm",
        first == 0 ? "L" : "R",
        half,
        m,
        n,
        alpha(),
        square,
        matrix(m, n, 1),
        beta(),
        padded(m, n));
    add("dsyrk", half, trans, m, k, alpha(), a, beta(), padded(m, m));
    add("dsyr2k", half, trans, m, k, alpha(), a, a.uneven(), beta(), padded(m, m));
  }

  private void addTriangularProducts(int m, int n, String[] o) {
    for (String side : List.of("L", "R")) {
      int order = side.equals("L") ? m : n;
      Cells t = matrix(order, order, 1);
      Arrays.setAll(t.values(), i -> t.values()[i] / (1 + order / 4));
      for (String name : List.of("dtrmm", "dtrsm")) {
        add(
            name,
            side,
            o[0],
            o[1],
            o[2],
            m,
            n,
            alpha(),
            t.withPivots(order, j -> j * (order + 2)),
            padded(m, n));
      }
    }
  }

  private void add(String name, Object... arguments) {
    cases.add(new RoutineCase(name, arguments));
  }

  private double alpha() {
    return FACTORS[cases.size() % FACTORS.length][0];
  }

  private double beta() {
    return FACTORS[cases.size() % FACTORS.length][1];
  }

  private Cells x(int length) {
    return vector(length, stride(0));
  }

  private Cells y(int length) {
    return vector(length, stride(1));
  }

  private int stride(int which) {
    int stride = STRIDES[cases.size() / 2 % STRIDES.length][which];
    return forwardOnly ? Math.abs(stride) : stride;
  }

  private Cells padded(int rows, int columns) {
    return matrix(rows, columns, PADDINGS[cases.size() / 3 % PADDINGS.length]);
  }
}
