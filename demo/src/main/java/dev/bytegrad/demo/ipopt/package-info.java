/**
 * A binding to Ipopt's C interface, with derivatives from bytegrad. Start at {@link
 * dev.bytegrad.demo.ipopt.Ipopt}. It can be copied into another project as it is.
 *
 * <p>May import the API and JNA.
 */
@NullMarked
package dev.bytegrad.demo.ipopt;

import org.jspecify.annotations.NullMarked;
