/** Holds the rules of libraries' root finders and minimisers to closed forms. */
package dev.bytegrad.rules.solvers;
