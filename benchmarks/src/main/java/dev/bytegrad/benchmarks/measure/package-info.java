/**
 * Starts JMH, forked JVMs and native peers, and checks their answers.
 *
 * <p>May import {@code benchmarks.contenders}, {@code benchmarks.probes}, {@code
 * benchmarks.workloads} and JMH.
 */
@NullMarked
package dev.bytegrad.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
