/**
 * The mathematics of each elementary operation, written once for both tapes and every sweep. May
 * import {@code java.base} only.
 */
@NullMarked
package dev.bytegrad.core.ops;

import org.jspecify.annotations.NullMarked;
