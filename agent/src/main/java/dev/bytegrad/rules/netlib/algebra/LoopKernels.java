package dev.bytegrad.rules.netlib.algebra;

/** Loops over the stored entries. They have no special cases, so they can be recorded. */
public final class LoopKernels implements FormKernels {
  /** The only instance. */
  public static final FormKernels INSTANCE = new LoopKernels();

  private LoopKernels() {}

  @Override
  public double[] multiply(MatrixForm form, double[] s, double[] x, int width) {
    Band band = form.band();
    double[] y = band.isUnit() ? x.clone() : new double[form.rows() * width];
    for (int c = 0; c < width; c++) {
      int xAt = c * form.columns();
      int yAt = c * form.rows();
      for (int j = 0, k = 0; j < band.columns(); j++) {
        int first = band.first(j);
        int count = band.end(j) - first;
        if (form.transposed()) {
          y[yAt + j] += dot(s, k, x, xAt + first, count);
        } else {
          addMultiple(x[xAt + j], s, k, y, yAt + first, count);
        }
        if (form.symmetric()) {
          int skip = band.isUpper() ? 0 : 1;
          y[yAt + j] += dot(s, k + skip, x, xAt + first + skip, count - 1);
        }
        k += count;
      }
    }
    return y;
  }

  @Override
  public double[] outer(MatrixForm form, double[] u, double[] v, int width) {
    Band band = form.band();
    if (form.transposed()) {
      return outer(form.transpose(), v, u, width);
    }
    double[] s = new double[band.size()];
    for (int c = 0; c < width; c++) {
      int uAt = c * band.rows();
      int vAt = c * band.columns();
      for (int j = 0, k = 0; j < band.columns(); j++) {
        int first = band.first(j);
        int count = band.end(j) - first;
        addMultiple(v[vAt + j], u, uAt + first, s, k, count);
        if (form.symmetric()) {
          int skip = band.isUpper() ? 0 : 1;
          addMultiple(u[uAt + j], v, vAt + first + skip, s, k + skip, count - 1);
        }
        k += count;
      }
    }
    return s;
  }

  @Override
  public double[] solve(MatrixForm form, double[] s, double[] x, int width) {
    Band band = form.band();
    int order = band.rows();
    boolean ascending = band.isUpper() == form.transposed();
    double[] y = x.clone();
    for (int c = 0; c < width; c++) {
      for (int step = 0, k = ascending ? 0 : s.length; step < order; step++) {
        int j = ascending ? step : order - 1 - step;
        int count = band.end(j) - band.first(j);
        substitute(form, j, s, ascending ? k : k - count, y, c * order);
        k += ascending ? count : -count;
      }
    }
    return y;
  }

  /** One step of substitution, with the column {@code j}, whose entries begin at {@code k}. */
  private static void substitute(MatrixForm form, int j, double[] s, int k, double[] y, int yAt) {
    Band band = form.band();
    int first = band.first(j);
    int others = band.end(j) - first - (band.isUnit() ? 0 : 1);
    int skip = band.isUnit() || band.isUpper() ? 0 : 1;
    double unknown = y[yAt + j];
    if (form.transposed()) {
      unknown -= dot(s, k + skip, y, yAt + first + skip, others);
    }
    if (!band.isUnit()) {
      unknown /= s[k + j - first];
    }
    y[yAt + j] = unknown;
    if (!form.transposed()) {
      addMultiple(-unknown, s, k + skip, y, yAt + first + skip, others);
    }
  }

  /** The scalar product of two runs of elements. */
  public static double dot(double[] x, int xAt, double[] y, int yAt, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += x[xAt + i] * y[yAt + i];
    }
    return sum;
  }

  /** Adds a multiple of a run of {@code x} to one of {@code y}. */
  public static void addMultiple(
      double factor, double[] x, int xAt, double[] y, int yAt, int count) {
    for (int i = 0; i < count; i++) {
      y[yAt + i] += factor * x[xAt + i];
    }
  }

  /** A multiple of a vector, in a new array. */
  public static double[] scaled(double factor, double[] x) {
    double[] y = new double[x.length];
    for (int i = 0; i < y.length; i++) {
      y[i] = factor * x[i];
    }
    return y;
  }
}
