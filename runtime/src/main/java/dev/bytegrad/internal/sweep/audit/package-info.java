/**
 * The warnings of a graph: it is shown to the audit that tapes get too, and searched for
 * cancellation.
 *
 * <p>May import {@code internal.sweep.first}, {@code internal.sweep.matrix}, {@code
 * internal.sweep.memory}, {@code internal.sweep.replay}, {@code internal.sweep.second} and {@code
 * core.*}.
 */
@NullMarked
package dev.bytegrad.internal.sweep.audit;

import org.jspecify.annotations.NullMarked;
