/**
 * Differentiates a long loop by running its steps again from stored states. May import the engine,
 * {@code inputs} and the core, and is used only once the agent is there.
 */
@NullMarked
package dev.bytegrad.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
