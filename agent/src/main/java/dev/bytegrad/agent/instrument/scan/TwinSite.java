package dev.bytegrad.agent.instrument.scan;

/**
 * A method whose recording code can lie in a class of its own.
 *
 * @param key its name and descriptor
 * @param start where it begins in the class file
 * @param code where its attribute {@code Code} begins
 * @param gate where in its code the prologue goes: at 0, or after a constructor's call of {@code
 *     super}
 */
public record TwinSite(String key, int start, int code, int gate) {}
