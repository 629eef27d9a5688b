/** Tests of the rules for Strata's closed forms. */
package dev.bytegrad.rules.pricing;
