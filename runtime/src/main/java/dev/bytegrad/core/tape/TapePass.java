package dev.bytegrad.core.tape;

/** What a {@link SweepSchedule} shows its pieces and blocks to, in order. */
interface TapePass {
  /** Takes the entries between two positions. */
  void entries(TapePages entries, long from, long to);

  /** Takes the block at a cut. */
  void block(TapeBlock block, int cut);
}
