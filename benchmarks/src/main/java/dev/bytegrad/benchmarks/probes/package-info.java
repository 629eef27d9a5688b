/**
 * The programs that run in forked JVMs.
 *
 * <p>May import the API, {@code benchmarks.contenders}, {@code benchmarks.libraries}, {@code
 * benchmarks.workloads}, {@code core.graph}, {@code internal.engine} and JMH.
 */
@NullMarked
package dev.bytegrad.benchmarks.probes;

import org.jspecify.annotations.NullMarked;
