package dev.bytegrad.core.findings;

import org.jspecify.annotations.Nullable;

/** What is known of one of the {@link Sites}. A race on a field costs a walk of the stack. */
final class Site {
  final SourceLine line;

  /** What a message says of it, unless that depends on who calls it. */
  @Nullable SourcePlace place;

  /** The library's site that this one stands for, as it was called from one line of the user's. */
  @Nullable Site unlocated;

  /** How often the stack has been walked for it since it last gave a warning. */
  int fruitlessWalks;

  Site(SourceLine line, @Nullable SourcePlace place) {
    this.line = line;
    this.place = place;
  }
}
