/** Shows a graph to people. May import {@code sweep.graph}, the core and the public exceptions. */
@NullMarked
package dev.bytegrad.internal.sweep.listing;

import org.jspecify.annotations.NullMarked;
