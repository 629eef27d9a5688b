package dev.bytegrad.agent.tools.report;

import dev.bytegrad.agent.watch.calls.MeasuredCall;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The first reading of a file. It keeps a bounded number of methods, and of inputs in all. */
final class FileSurvey {
  static final int MOST_METHODS = 2000;

  /** About 20 MB of scores. */
  static final int MOST_INPUTS = 120_000;

  private final Map<String, MethodSurvey> methods = new LinkedHashMap<>();
  private int inputs;
  private long leftOut;

  void add(MeasuredCall call) {
    String title = MethodSurvey.titleOf(call);
    if (methods.size() == MOST_METHODS && !methods.containsKey(title)) {
      leftOut++;
      return;
    }
    MethodSurvey method = methods.computeIfAbsent(title, MethodSurvey::new);
    inputs -= method.inputs();
    method.add(call, MOST_INPUTS);
    inputs += method.inputs();
    while (inputs > MOST_INPUTS) {
      MethodSurvey largest =
          Collections.max(methods.values(), Comparator.comparingInt(MethodSurvey::inputs));
      inputs -= largest.inputs();
      largest.thin();
      inputs += largest.inputs();
    }
  }

  /** In the order of their first calls. */
  Collection<MethodSurvey> methods() {
    return methods.values();
  }

  /** The calls of methods for which there was no room. */
  long leftOut() {
    return leftOut;
  }
}
