/**
 * Taylor series of any order, from the first derivatives in the table of operations.
 *
 * <p>May import {@code internal.refusal}, {@code internal.sweep.first}, {@code
 * internal.sweep.memory}, {@code internal.sweep.replay}, {@code internal.sweep.second} and {@code
 * core.*}.
 */
@NullMarked
package dev.bytegrad.internal.sweep.series;

import org.jspecify.annotations.NullMarked;
