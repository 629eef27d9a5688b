/**
 * A call with its derivatives: how one is measured, and its line of JSON. May import the runtime
 * and Jackson.
 */
@NullMarked
package dev.bytegrad.agent.watch.calls;

import org.jspecify.annotations.NullMarked;
