/** Tests of the rules for distributions. */
package dev.bytegrad.rules.distributions;
