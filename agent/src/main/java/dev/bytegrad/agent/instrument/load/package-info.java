/**
 * Decides what happens to each class as it loads, and fills in stubs at first use. May import
 * {@code agent.options}, {@code agent.scan}, {@code agent.splice}, {@code agent.rewrite} and the
 * core.
 */
@NullMarked
package dev.bytegrad.agent.instrument.load;

import org.jspecify.annotations.NullMarked;
