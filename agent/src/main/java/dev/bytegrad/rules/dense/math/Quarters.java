package dev.bytegrad.rules.dense.math;

/** The four views of a matrix that is cut after its first rows and as many columns. */
record Quarters(Dense head, Dense right, Dense below, Dense tail) {
  static Quarters of(Dense a, int cut) {
    int height = a.rows - cut;
    int width = a.columns - cut;
    return new Quarters(
        a.part(0, 0, cut, cut),
        a.part(0, cut, cut, width),
        a.part(cut, 0, height, cut),
        a.part(cut, cut, height, width));
  }
}
