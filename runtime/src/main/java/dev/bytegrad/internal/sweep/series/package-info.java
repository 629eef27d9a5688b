/**
 * Taylor series of any order, from the first derivatives in the table of rules. May import the
 * other sweeps, the core and the public exceptions.
 */
@NullMarked
package dev.bytegrad.internal.sweep.series;

import org.jspecify.annotations.NullMarked;
