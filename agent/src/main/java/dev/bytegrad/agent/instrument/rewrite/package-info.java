/**
 * The shape of a rewritten class: prologues, stubs, twins and the patches to the JDK. May import
 * {@code agent.scan}, {@code agent.lower}, {@code agent.fuse} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.instrument.rewrite;

import org.jspecify.annotations.NullMarked;
