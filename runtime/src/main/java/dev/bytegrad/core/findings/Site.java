package dev.bytegrad.core.findings;

import org.jspecify.annotations.Nullable;

/** What is known of one of the {@link Sites}. A race on a field costs a walk of the stack. */
final class Site {
  final SourceLine line;

  /** What a message says of it, unless that depends on who calls it. */
  @Nullable SourcePlace place;

  /** The site that this one stands for, as one line of the user's reached it; or else its own. */
  int unlocated;

  /** How often the stack has been walked for it since it last gave a warning. */
  int fruitlessWalks;

  Site(int number, SourceLine line, @Nullable SourcePlace place) {
    unlocated = number;
    this.line = line;
    this.place = place;
  }
}
