/**
 * How the internal packages throw the exceptions of the API.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.internal.refusal;

import org.jspecify.annotations.NullMarked;
