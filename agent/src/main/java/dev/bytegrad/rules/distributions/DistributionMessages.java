package dev.bytegrad.rules.distributions;

/** The warnings of the rules for distributions. */
final class DistributionMessages {
  static final String PIECES_MEET =
      "Two pieces of a distribution meet exactly at this point. The first derivatives are right,"
          + " but higher ones are those of one side. Move the point a little if you need them.";

  static final String DRAWS_WITHOUT_CENTRE =
      "A folded normal distribution whose centre is exactly 0 draws without it, so the draws have"
          + " no derivative by the centre. Move the centre a little, or fold normal draws yourself.";

  private DistributionMessages() {}
}
