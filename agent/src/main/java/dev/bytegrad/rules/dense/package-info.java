/**
 * Dense linear algebra, by matrix identities.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.rules.dense;

import org.jspecify.annotations.NullMarked;
