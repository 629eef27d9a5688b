/**
 * Reads the rules of users and the shipped ones, and finds those of a method.
 *
 * <p>May import the API, {@code agent.options}, {@code internal.rules}, {@code core.*} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.rules;

import org.jspecify.annotations.NullMarked;
