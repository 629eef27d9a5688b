/**
 * A call with its derivatives: how one is recorded, and its line of JSON in the watch file.
 *
 * <p>May import the API, {@code internal.sweep}, {@code core.*} and Jackson.
 */
@NullMarked
package dev.bytegrad.agent.watch.calls;

import org.jspecify.annotations.NullMarked;
