/**
 * The double routines of {@code dev.ludovic.netlib}, in Java or native, which Breeze and Spark use.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.rules.netlib;

import org.jspecify.annotations.NullMarked;
