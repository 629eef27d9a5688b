package dev.bytegrad.rules.distributions;


/** The warnings of the rules for distributions. */
final class DistributionMessages {
  static final String PIECES_MEET =
      "Two pieces of a distribution meet exactly at this point. The first derivatives are right,"
          + " but higher ones are those of one side. Move the point a little if you need them.";

  private DistributionMessages() {}
}
