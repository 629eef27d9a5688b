package dev.bytegrad.demo.minimum;

/** What became of a box. */
enum BoxOutcome {
  TOO_HIGH("dropped: its values lie above one already found"),
  SLOPING("dropped: a partial derivative keeps its sign"),
  CONCAVE("dropped: a second derivative is negative"),
  NOT_STATIONARY("dropped: Newton's step leaves it"),
  SHRUNK("shrunk by Newton's step, or to an edge"),
  SPLIT("split in two"),
  KEPT("kept");

  private final String description;

  BoxOutcome(String description) {
    this.description = description;
  }

  String description() {
    return description;
  }
}
