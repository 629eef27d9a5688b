/**
 * The way in to the sweeps over a finished graph. May import its subpackages, the core and the
 * public exceptions. Nothing here is public API.
 */
@NullMarked
package dev.bytegrad.internal.sweep;

import org.jspecify.annotations.NullMarked;
