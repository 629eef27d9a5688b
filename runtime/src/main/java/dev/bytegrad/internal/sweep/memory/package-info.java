/**
 * Keeps a sweep within the memory limit, and words its refusal where that cannot be done.
 *
 * <p>May import {@code core.findings}, {@code core.graph}, {@code core.recorder} and {@code
 * internal.refusal}.
 */
@NullMarked
package dev.bytegrad.internal.sweep.memory;

import org.jspecify.annotations.NullMarked;
