/**
 * An application to watch from outside, which knows nothing of bytegrad.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.demo.solar;

import org.jspecify.annotations.NullMarked;
