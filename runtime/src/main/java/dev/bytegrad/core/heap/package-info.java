/**
 * Raw access to objects: the write log, the walks that find handles and put real values back, and
 * the copying of fields.
 *
 * <p>May import {@code core} and {@code core.handle}.
 */
@NullMarked
package dev.bytegrad.core.heap;

import org.jspecify.annotations.NullMarked;
