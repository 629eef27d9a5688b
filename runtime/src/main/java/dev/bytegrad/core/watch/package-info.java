/**
 * What the advice on a watched method calls. It is in the core so that every class loader sees it.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.core.watch;

import org.jspecify.annotations.NullMarked;
