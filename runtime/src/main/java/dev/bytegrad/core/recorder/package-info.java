/**
 * What both kinds of recording share: the generation, the threads, the memory limit, and the
 * restoring of the heap.
 *
 * <p>May import {@code core}, {@code core.escape}, {@code core.findings}, {@code core.handle},
 * {@code core.heap} and {@code core.ops}.
 */
@NullMarked
package dev.bytegrad.core.recorder;

import org.jspecify.annotations.NullMarked;
