/**
 * The option {@code watch}: advice on chosen methods records the application's own calls. Nothing
 * here loads without that option.
 *
 * <p>May import {@code agent.bytecode}, the API, {@code agent.catalog}, {@code
 * agent.instrument.load}, {@code agent.options}, {@code agent.watch.calls}, {@code
 * agent.watch.methods}, {@code internal.inputs}, {@code core.*}, ASM and Byte Buddy.
 */
@NullMarked
package dev.bytegrad.agent.watch;

import org.jspecify.annotations.NullMarked;
