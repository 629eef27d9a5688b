/**
 * Results, targets and the chart as Markdown and SVG.
 *
 * <p>May import {@code internal.text}.
 */
@NullMarked
package dev.bytegrad.benchmarks.report;

import org.jspecify.annotations.NullMarked;
