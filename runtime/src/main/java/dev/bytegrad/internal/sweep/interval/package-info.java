/**
 * Rigorous enclosures over a box, by the other sweeps in interval arithmetic. May import those, the
 * core and the public exceptions.
 */
@NullMarked
package dev.bytegrad.internal.sweep.interval;

import org.jspecify.annotations.NullMarked;
