/** Tests of the rules for special functions. */
package dev.bytegrad.rules.special;
