package dev.bytegrad.agent.tools.report;

import dev.bytegrad.agent.watch.calls.MeasuredCall;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the second reading learns of a method: all that the page shows of its leading inputs. */
final class MethodDetails {
  private static final int CHARTED_DERIVATIVES = 5;

  final MethodSurvey survey;
  final PageLimits room;
  final InputFamilies families;
  final CallSeries value;
  final Map<String, CallSeries> derivatives = new LinkedHashMap<>();
  final MeanHessian curvature;
  final WarningsAndRefusals remarks;

  private final Map<String, InputInfluence> influences = new LinkedHashMap<>();
  private long calls;

  MethodDetails(MethodSurvey survey, PageLimits room) {
    this.survey = survey;
    this.room = room;
    families = survey.finish();
    value = series();
    survey
        .ranked()
        .limit(room.listed())
        .forEach(s -> influences.put(s.name, new InputInfluence(s.name)));
    survey
        .ranked()
        .limit(CHARTED_DERIVATIVES)
        .filter(score -> score.slope() > 0 || score.isUnbounded())
        .forEach(score -> derivatives.put(score.name, series()));
    curvature =
        new MeanHessian(survey.withHessian > 0 ? survey.mostCurved(room.side()) : List.of());
    remarks = new WarningsAndRefusals(room.messages());
  }

  void add(MeasuredCall call) {
    calls++;
    long place = survey.runs > 1 ? calls : call.number();
    value.add(place, call.outcome().value());
    remarks.add(call);
    double[] gradient = call.outcome().gradient();
    for (int i = 0; gradient != null && i < gradient.length; i++) {
      InputInfluence influence = influences.get(call.inputs().get(i));
      if (influence != null) {
        influence.add(call.x()[i], gradient[i]);
        CallSeries series = derivatives.get(influence.name);
        if (series != null) {
          series.add(place, gradient[i]);
        }
      }
    }
    double[][] hessian = call.outcome().hessian();
    if (hessian != null) {
      curvature.add(call.inputs(), hessian);
    }
  }

  /** Sorted again, since a survey that was thinned may have missed some calls of an input. */
  List<InputInfluence> ranked() {
    return influences.values().stream()
        .sorted(Comparator.comparingDouble(InputInfluence::size).reversed())
        .toList();
  }

  private CallSeries series() {
    return survey.runs > 1
        ? new CallSeries(1, survey.calls, room.points())
        : new CallSeries(survey.firstNumber, survey.lastNumber, room.points());
  }
}
