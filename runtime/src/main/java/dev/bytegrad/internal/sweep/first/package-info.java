/**
 * First-order sweeps over a graph, in any arithmetic. May import {@code sweep.matrix} and the core.
 */
@NullMarked
package dev.bytegrad.internal.sweep.first;

import org.jspecify.annotations.NullMarked;
