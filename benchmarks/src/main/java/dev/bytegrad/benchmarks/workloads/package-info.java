/**
 * The functions that speed is measured on, written with no thought of derivatives, and the loader
 * of a user's own.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.benchmarks.workloads;

import org.jspecify.annotations.NullMarked;
