/**
 * The certified regression problems of NIST.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.demo.nist;

import org.jspecify.annotations.NullMarked;
