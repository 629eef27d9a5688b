/**
 * The ways to evaluate and differentiate a workload. bytegrad is present only in a JVM that runs
 * the agent.
 *
 * <p>May import the API, {@code benchmarks.workloads} and Hipparchus.
 */
@NullMarked
package dev.bytegrad.benchmarks.contenders;

import org.jspecify.annotations.NullMarked;
