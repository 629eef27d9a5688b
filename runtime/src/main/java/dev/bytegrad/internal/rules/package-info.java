/**
 * Applies rules: the call that a rule is given, and the stand-ins of users and libraries.
 *
 * <p>May import {@code internal.engine}, {@code internal.refusal}, {@code internal.rules.kit} and
 * {@code core.*}.
 */
@NullMarked
package dev.bytegrad.internal.rules;

import org.jspecify.annotations.NullMarked;
