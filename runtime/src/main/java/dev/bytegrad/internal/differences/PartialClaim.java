package dev.bytegrad.internal.differences;

/**
 * What is known of one partial derivative before differences are taken.
 *
 * @param derivative the recorded one, or NaN. A precise difference that agrees ends the search.
 * @param amongJumps whether the value is known to be full of jumps when all inputs move
 */
public record PartialClaim(int input, double derivative, boolean amongJumps) {}
