package dev.bytegrad.core.tape;

/** A piece of mathematics that is one entry on the tape, and carries adjoints back itself. */
interface TapeBlock {
  /** The place of its first result. The others follow it. */
  int firstResult();

  /** The number of results. */
  int results();

  /**
   * Adds to the adjoints of what the block read. It may run more than once.
   *
   * @param cut its place in the schedule
   */
  void run(TapeSweep sweep, Adjoints adjoints, SweepSchedule schedule, int cut);

  /** Adds bits to the marks of all that it read. */
  void spread(int bits, TapeReach reach, int cut);
}
