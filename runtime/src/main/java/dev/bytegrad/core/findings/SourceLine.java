package dev.bytegrad.core.findings;

/**
 * A line of source.
 *
 * @param name as in a stack trace, such as {@code Pricer.java:42}
 * @param className the class that it lies in, with dots. It is empty if that is not known.
 */
public record SourceLine(String name, String className) {}
