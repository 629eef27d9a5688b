package dev.bytegrad.agent.tools.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Small charts of the result and the leading derivatives, by the number of the call. */
final class Charts {
  private static final int WIDTH = 300;
  private static final int HEIGHT = 80;

  /** With no more points than this, each gets a dot. */
  private static final int FEW = 30;

  private final Html html;

  Charts(Html html) {
    this.html = html;
  }

  void write(MethodDetails study) {
    html.add("<h3>Over the calls</h3>\n");
    if (study.survey.runs > 1) {
      html.add(
          "<p class=\"note\">The file has {} runs, whose calls are drawn one after another.</p>\n",
          study.survey.runs);
    }
    if (Arrays.stream(study.value.steps).anyMatch(step -> step.count() > 1)) {
      html.add(
          "<p class=\"note\">Where calls share a point, the line is their mean and the band their range.</p>\n");
    }
    html.add("<div class=\"charts\">\n");
    chart("Result", "", study.value);
    study.derivatives.forEach((name, series) -> chart("Derivative by ", Html.name(name), series));
    html.add("</div>\n");
  }

  private void chart(String words, String name, CallSeries series) {
    MeanAndRange whole = series.whole;
    html.add(
        "<figure class=\"{}\"><figcaption>{}<code>{}</code>",
        name.isEmpty() ? "result" : "derivative",
        words,
        name);
    if (series.notFinite > 0) {
      html.add(
          " <small class=\"warning\">not finite in {}</small>",
          NumberFormats.count(series.notFinite, "call"));
    }
    html.add("</figcaption>");
    if (whole.count() > 0) {
      int digits = NumberFormats.digitsFor(whole);
      html.add("<div class=\"y\"><span>{}</span>", NumberFormats.of(whole.high(), digits));
      if (whole.varies()) {
        html.add("<span>{}</span>", NumberFormats.of(whole.low(), digits));
      }
      html.add("</div>");
      drawing(words + name, series);
      html.add(
          "<div class=\"x\"><span>call {}</span><span>{}</span></div>",
          NumberFormats.count(series.first),
          NumberFormats.count(series.last));
    }
    html.add("</figure>\n");
  }

  private void drawing(String label, CallSeries series) {
    List<String> means = new ArrayList<>();
    List<String> highs = new ArrayList<>();
    List<String> lows = new ArrayList<>();
    for (int i = 0; i < series.steps.length; i++) {
      MeanAndRange step = series.steps[i];
      if (step.count() > 0) {
        means.add(point(series, i, step.mean()));
        highs.add(point(series, i, step.high()));
        lows.add(point(series, i, step.low()));
      }
    }
    html.add(
        "<svg viewBox=\"0 0 {} {}\" preserveAspectRatio=\"none\" role=\"img\" aria-label=\"{}\">",
        WIDTH,
        HEIGHT,
        label);
    if (series.whole.changesSign()) {
      html.add("<path class=\"zero\" d=\"M0 {}h{}\"/>", height(series.whole, 0), WIDTH);
    }
    if (!highs.equals(lows)) {
      Collections.reverse(lows);
      html.add(
          "<path class=\"band\" d=\"M{} {}z\"/>", String.join(" ", highs), String.join(" ", lows));
    }
    html.add("<path class=\"mean\" d=\"M{}\"/>", String.join(" ", means));
    if (means.size() <= FEW) {
      html.add("<path class=\"dots\" d=\"M{}h0\"/>", String.join("h0M", means));
    }
    html.add("</svg>");
  }

  private static String point(CallSeries series, int step, double number) {
    double along = series.steps.length == 1 ? 0.5 : step / (series.steps.length - 1.0);
    return NumberFormats.length(along * WIDTH) + "," + height(series.whole, number);
  }

  /** Scales first, since the distance between the ends may overflow. */
  private static String height(MeanAndRange whole, double number) {
    double unit = Math.max(Math.abs(whole.low()), Math.abs(whole.high()));
    double top = whole.high() / unit;
    double down = whole.varies() ? (top - number / unit) / (top - whole.low() / unit) : 0.5;
    return NumberFormats.length(down * HEIGHT);
  }
}
