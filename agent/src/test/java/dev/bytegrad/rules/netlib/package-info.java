/** Tests of the rules for BLAS and LAPACK. */
package dev.bytegrad.rules.netlib;
