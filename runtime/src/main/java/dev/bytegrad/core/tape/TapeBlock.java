package dev.bytegrad.core.tape;

/** A piece of mathematics that is one entry on the tape, and carries adjoints back itself. */
interface TapeBlock {
  /**
   * Adds to the adjoints of what the block read. It may run more than once.
   *
   * @param cut its place in the schedule
   */
  void run(TapeSweep sweep, Adjoints adjoints, SweepSchedule schedule, int cut);
}
