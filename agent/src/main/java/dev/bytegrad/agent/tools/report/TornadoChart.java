package dev.bytegrad.agent.tools.report;

import static java.util.stream.Collectors.joining;

import dev.bytegrad.agent.tools.report.InputFamilies.InputFamily;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** The inputs by influence: a table whose leading rows have bars, and notes on what bars hide. */
final class TornadoChart {
  private static final int MOST_FAMILIES = 10;
  private static final int MOST_NAMED = 5;

  private final Html html;
  private final MethodDetails study;
  private final MethodSurvey method;

  TornadoChart(Html html, MethodDetails study) {
    this.html = html;
    this.study = study;
    method = study.survey;
  }

  void write() {
    html.add("<h3>Inputs by influence</h3>\n");
    List<InputInfluence> inputs = study.ranked();
    if (inputs.isEmpty()) {
      note(
          method.measured() == 0
              ? "Every call was refused, so there are no derivatives."
              : "These calls have no inputs. To take the doubles in objects, watch with inputs=fields.");
      return;
    }
    note(
        "The change in the result when one input moves by 1% of its value, to first order. Higher is to the right."
            + (method.measured() > 1 ? " Figures are means over the calls." : "")
            + (inputs.stream().anyMatch(input -> input.effect.changesSign())
                ? " ± and grey mark a change whose sign differs between calls: its mean size is shown."
                : ""));
    int bars = Math.min(inputs.size(), study.room.bars());
    table(inputs.subList(0, bars), true);
    if (inputs.size() > bars) {
      html.add(
          "<details><summary>The next {}</summary>\n",
          NumberFormats.count(inputs.size() - bars, "input"));
      table(inputs.subList(bars, inputs.size()), false);
      html.add("</details>\n");
    }
    omissions(inputs.size());
    families(study.families.strongest(MOST_FAMILIES));
  }

  private void table(List<InputInfluence> inputs, boolean withBars) {
    double longest =
        inputs.stream().mapToDouble(InputInfluence::size).filter(Double::isFinite).max().orElse(0);
    boolean ranges = inputs.stream().anyMatch(input -> input.derivative.varies());
    html.add("<div class=\"wide\"><table class=\"inputs\"><tr><th class=\"name\">Input<th>Value");
    if (withBars) {
      html.add(
          "<th class=\"bars\"><i class=\"key down\"></i>input −1% <i class=\"key up\"></i>input +1%");
    }
    html.add("<th>Change for +1%<th>Derivative" + (ranges ? "<th>Its range" : "") + "</tr>\n");
    for (InputInfluence input : inputs) {
      html.add("<tr><td class=\"name\">{}", Html.name(input.name));
      caveats(input);
      html.add("<td>{}", NumberFormats.of(input.typicalX()));
      if (withBars) {
        bars(input, longest);
      }
      html.add("<td><b>{}</b><td>{}", input.change(), NumberFormats.of(input.typicalDerivative()));
      if (ranges) {
        html.add("<td class=\"range\">{}", NumberFormats.range(input.derivative));
      }
      html.add("</tr>\n");
    }
    html.add("</table></div>\n");
  }

  private void caveats(InputInfluence input) {
    if (input.calls < method.measured()) {
      html.add(" <small>in {}</small>", NumberFormats.count(input.calls, "call"));
    }
    long notFinite = input.calls - input.effect.count();
    if (notFinite > 0) {
      html.add(
          " <small class=\"warning\">not finite in {}</small>",
          NumberFormats.count(notFinite, "call"));
    }
  }

  /** A lower result lies to the left. The colour tells which move of the input leads there. */
  private void bars(InputInfluence input, double longest) {
    html.add("<td class=\"bars\">");
    if (input.size() > 0 && Double.isFinite(input.size())) {
      boolean mixed = input.effect.changesSign();
      boolean rises = input.effect.mean() > 0;
      html.add(
          "<div style=\"width:{}%\"><i class=\"{}\"></i><i class=\"{}\"></i></div>",
          NumberFormats.length(input.size() / longest * 100),
          mixed ? "mixed" : rises ? "down" : "up",
          mixed ? "mixed" : rises ? "up" : "down");
    }
  }

  private void omissions(int shown) {
    if (method.thinned) {
      note(
          "There were too many inputs to keep a figure for each, so the weakest were dropped while the file was read.");
    } else if (method.inputs() > shown) {
      note("Not listed: " + NumberFormats.count(method.inputs() - shown, "weaker input") + ".");
    }
    mention(
        InputScore::isHiddenByZero,
        "An input of 0 does not move by 1%, though it may matter. These have a derivative: ");
    mention(InputScore::isUnbounded, "Means leave out what is not finite, which occurs for: ");
  }

  private void mention(Predicate<InputScore> concerned, String words) {
    List<InputScore> inputs =
        method
            .ranked()
            .filter(concerned)
            .sorted(Comparator.comparingDouble(InputScore::slope).reversed())
            .toList();
    if (!inputs.isEmpty()) {
      String names =
          inputs.stream()
              .limit(MOST_NAMED)
              .map(input -> Html.name(input.name))
              .collect(joining(", "));
      int more = inputs.size() - MOST_NAMED;
      note(words + names + (more > 0 ? " and " + NumberFormats.count(more) + " more." : "."));
    }
  }

  private void families(List<InputFamily> families) {
    if (families.isEmpty()) {
      return;
    }
    html.add(
        "<div class=\"wide\"><table class=\"families\"><tr><th class=\"name\">Moved together<th>Inputs<th>Change for +1% in all</tr>\n");
    for (InputFamily family : families) {
      html.add(
          "<tr><td class=\"name\">{}<td>{}<td><b>{}</b></tr>\n",
          Html.name(family.name),
          method.thinned ? "many" : NumberFormats.count(family.members),
          Double.isFinite(family.effect) ? NumberFormats.signed(family.effect) : "not finite");
    }
    html.add("</table></div>\n");
  }

  private void note(String text) {
    html.add("<p class=\"note\">{}</p>\n", text);
  }
}
