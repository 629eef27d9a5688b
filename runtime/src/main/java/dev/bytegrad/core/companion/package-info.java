/**
 * Defines the classes that hold twins, and gives them the rights of the classes that they stand
 * for.
 *
 * <p>May import {@code core}.
 */
@NullMarked
package dev.bytegrad.core.companion;

import org.jspecify.annotations.NullMarked;
