/**
 * Programs as a user would have them, which know nothing of bytegrad.
 *
 * <p>May import Commons Math.
 */
@NullMarked
package dev.bytegrad.demo.models;

import org.jspecify.annotations.NullMarked;
