/**
 * The bits of an active value.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.core.handle;

import org.jspecify.annotations.NullMarked;
