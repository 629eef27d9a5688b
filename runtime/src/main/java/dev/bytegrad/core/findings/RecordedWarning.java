package dev.bytegrad.core.findings;

/** A warning as the core knows it. The API turns it into the public type. */
public record RecordedWarning(String location, String message) {}
