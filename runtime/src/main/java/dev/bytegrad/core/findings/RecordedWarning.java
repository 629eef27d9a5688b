package dev.bytegrad.core.findings;

/** A warning as the core knows it. The facade turns it into the public type. */
public record RecordedWarning(String location, String message) {}
