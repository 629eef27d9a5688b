/**
 * Turns a watch file into one page of HTML, with no script and nothing to fetch. It reads the file
 * twice, so that no call need be kept: once to rank the inputs, and once to follow the leading
 * ones.
 *
 * <p>May import the API and {@code agent.watch.calls}.
 */
@NullMarked
package dev.bytegrad.agent.tools.report;

import org.jspecify.annotations.NullMarked;
