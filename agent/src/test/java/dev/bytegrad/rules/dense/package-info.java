/** Tests of the rules for dense linear algebra. */
package dev.bytegrad.rules.dense;
