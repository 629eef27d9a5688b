/**
 * Iterative and sparse linear solves, by a second solve with the transpose, and sparse containers.
 *
 * <p>May import the API, {@code internal.rules.*}, {@code internal.engine}, {@code
 * internal.inputs}, {@code internal.sweep.replay} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.sparse;

import org.jspecify.annotations.NullMarked;
