package dev.bytegrad.agent.watch.calls;

import java.util.List;

/**
 * One call of a method: a line of the watch file.
 *
 * @param method the class and the name, as in {@code com.acme.Pricer#price}
 * @param signature the parameters' types where the name is overloaded, else empty
 * @param number which call of the method this was, from 1
 */
public record MeasuredCall(
    String method,
    String signature,
    long number,
    List<String> inputs,
    double[] x,
    CallOutcome outcome) {}
