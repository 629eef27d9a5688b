/**
 * The graph of every operation and decision: its recorder, and the finished arrays that the sweeps
 * read.
 *
 * <p>May import {@code core.audit}, {@code core.findings}, {@code core.handle}, {@code core.heap},
 * {@code core.ops} and {@code core.recorder}.
 */
@NullMarked
package dev.bytegrad.core.graph;

import org.jspecify.annotations.NullMarked;
