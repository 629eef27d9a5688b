/**
 * Makes a graph from another: at another point, or with other outputs. Also says what a graph with
 * rules cannot answer.
 *
 * <p>May import {@code internal.refusal}, {@code internal.sweep.memory} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.internal.sweep.replay;

import org.jspecify.annotations.NullMarked;
