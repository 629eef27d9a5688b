/**
 * What every recording has: its generation, its threads, its memory, and its warnings and refusals.
 * May import {@code core}, {@code core.graph}, {@code core.heap} and {@code core.rules}.
 */
@NullMarked
package dev.bytegrad.core.recorder;

import org.jspecify.annotations.NullMarked;
