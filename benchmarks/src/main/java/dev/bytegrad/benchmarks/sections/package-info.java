/**
 * The groups of measurements, each with its targets.
 *
 * <p>May import {@code benchmarks.contenders}, {@code benchmarks.libraries}, {@code
 * benchmarks.measure}, {@code benchmarks.probes}, {@code benchmarks.report}, {@code
 * benchmarks.workloads} and {@code internal.text}.
 */
@NullMarked
package dev.bytegrad.benchmarks.sections;

import org.jspecify.annotations.NullMarked;
