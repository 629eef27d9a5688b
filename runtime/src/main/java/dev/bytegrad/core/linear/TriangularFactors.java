package dev.bytegrad.core.linear;

/**
 * The factors {@code L U} of a matrix whose rows and columns have been reordered.
 *
 * @param lower has the 1 of its diagonal first in each column
 * @param upper has its diagonal last in each column
 * @param rowPlaces where each row of the matrix has gone
 * @param columnPlaces where each column has gone
 */
@SuppressWarnings("ArrayRecordComponent")
public record TriangularFactors(
    CompressedColumns lower, CompressedColumns upper, int[] rowPlaces, int[] columnPlaces) {}
