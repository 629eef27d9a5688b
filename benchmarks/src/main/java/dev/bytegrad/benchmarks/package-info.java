/**
 * The command line of the benchmark harness.
 *
 * <p>May import {@code benchmarks.*} and picocli.
 */
@NullMarked
package dev.bytegrad.benchmarks;

import org.jspecify.annotations.NullMarked;
