/**
 * Functions whose work is done by a library that has rules, written with no thought of derivatives.
 *
 * <p>May import Commons Math, EJML, netlib and JTransforms.
 */
@NullMarked
package dev.bytegrad.benchmarks.libraries;

import org.jspecify.annotations.NullMarked;
