package dev.bytegrad.agent.tools.report;

import dev.bytegrad.agent.watch.calls.MeasuredCall;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What the first reading learns of a method: its counts, and a score for each input. */
final class MethodSurvey {
  final String title;
  final MeanAndRange value = new MeanAndRange();
  long calls;
  long refused;
  long warned;
  long withHessian;
  long firstNumber = Long.MAX_VALUE;
  long lastNumber;

  /** How often the numbering starts: each run of an application appends to the file. */
  long runs;

  /** The most inputs that one call had. */
  int widest;

  /** Whether weak inputs were forgotten for want of room. */
  boolean thinned;

  private final InputFamilies families = new InputFamilies();
  private Map<String, InputScore> scores = new LinkedHashMap<>();

  MethodSurvey(String title) {
    this.title = title;
  }

  static String titleOf(MeasuredCall call) {
    return call.method() + call.signature();
  }

  /** Adds a call, and keeps the scores of at most {@code room} inputs. */
  void add(MeasuredCall call, int room) {
    calls++;
    runs = call.number() < firstNumber ? 1 : runs + (call.number() == firstNumber ? 1 : 0);
    firstNumber = Math.min(firstNumber, call.number());
    lastNumber = Math.max(lastNumber, call.number());
    widest = Math.max(widest, call.x().length);
    value.add(call.outcome().value());
    warned += call.outcome().warnings().isEmpty() ? 0 : 1;
    double[] gradient = call.outcome().gradient();
    double[][] hessian = call.outcome().hessian();
    refused += gradient == null ? 1 : 0;
    withHessian += hessian == null ? 0 : 1;
    for (int i = 0; gradient != null && i < gradient.length; i++) {
      InputScore score = score(call.inputs().get(i), i);
      score.add(call.x()[i], gradient[i]);
      if (hessian != null) {
        score.addHessianRow(hessian[i]);
      }
      if (scores.size() > room) {
        thin();
      }
    }
  }

  /** The calls that have derivatives. */
  long measured() {
    return calls - refused;
  }

  int inputs() {
    return scores.size();
  }

  /** The inputs by influence. Equal ones stay in the order of the file. */
  Stream<InputScore> ranked() {
    return scores.values().stream().sorted(InputScore.STRONGEST_FIRST);
  }

  /**
   * The inputs with the largest second derivatives, in the order of the file. Rows of zeros are
   * left out unless they are few.
   */
  List<String> mostCurved(int most) {
    return ranked()
        .filter(score -> score.curvature() > 0 || scores.size() <= HeatMap.MOST_WITH_NUMBERS)
        .sorted(Comparator.comparingDouble(InputScore::curvature).reversed())
        .limit(most)
        .sorted(Comparator.comparingInt(score -> score.position))
        .map(score -> score.name)
        .toList();
  }

  /** Ends the survey, and adds up the families. */
  InputFamilies finish() {
    scores.values().forEach(score -> families.add(score, measured()));
    return families;
  }

  /** Forgets the weaker half of the inputs. */
  void thin() {
    thinned = true;
    Set<InputScore> kept = new HashSet<>(ranked().limit(scores.size() / 2).toList());
    Map<String, InputScore> remaining = new LinkedHashMap<>();
    for (InputScore score : scores.values()) {
      if (kept.contains(score)) {
        remaining.put(score.name, score);
      } else {
        families.add(score, measured());
      }
    }
    scores = remaining;
  }

  private InputScore score(String name, int position) {
    InputScore score = scores.get(name);
    if (score == null) {
      score = new InputScore(name, position);
      scores.put(name, score);
    }
    return score;
  }
}
