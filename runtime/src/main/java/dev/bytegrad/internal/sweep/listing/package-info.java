/**
 * Shows a graph to people, as a listing or for Graphviz.
 *
 * <p>May import {@code core.findings}, {@code core.graph}, {@code core.ops}, {@code
 * internal.refusal}, {@code internal.sweep.memory}, {@code internal.sweep.replay} and {@code
 * internal.text}.
 */
@NullMarked
package dev.bytegrad.internal.sweep.listing;

import org.jspecify.annotations.NullMarked;
