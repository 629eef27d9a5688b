package dev.bytegrad.agent.tools.report;

import dev.bytegrad.agent.tools.report.WarningsAndRefusals.Tally;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The page: a heading, a table of the methods if there are several, and a section for each. */
final class ReportPage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" \
      content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>Sensitivities: {}</title>
      """;

  private final Html html;

  ReportPage(Html html) {
    this.html = html;
  }

  void write(String name, Report report, List<MethodDetails> studies) throws IOException {
    html.add(HEAD, name);
    try (InputStream style =
        Objects.requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
      html.add(
          "<style>\n" + new String(style.readAllBytes(), StandardCharsets.UTF_8) + "</style>\n");
    }
    html.add("</head>\n<body>\n<header><h1>Sensitivities</h1>");
    html.add(
        "<p>{} in <code>{}</code>, differentiated by bytegrad</p></header>\n",
        report.extent(),
        name);
    report.notices().forEach(notice -> html.add("<p class=\"notice\">{}</p>\n", notice));
    if (studies.size() > 1) {
      contents(studies);
    }
    for (int i = 0; i < studies.size(); i++) {
      section(studies.get(i), i + 1);
    }
    html.add("</body>\n</html>\n");
  }

  private void contents(List<MethodDetails> studies) {
    html.add("<nav><table><tr><th class=\"name\">Method<th class=\"name\">Leading input<th>Calls");
    html.add("<th>With warnings<th>Refused</tr>\n");
    for (int i = 0; i < studies.size(); i++) {
      MethodSurvey method = studies.get(i).survey;
      List<InputInfluence> inputs = studies.get(i).ranked();
      html.add(
          "<tr><td class=\"name\"><a href=\"#m{}\">{}</a><td class=\"name\">{}<td>{}<td>{}<td>{}</tr>\n",
          i + 1,
          Html.name(method.title),
          inputs.isEmpty() || inputs.get(0).size() == 0 ? "" : Html.name(inputs.get(0).name),
          NumberFormats.count(method.calls),
          NumberFormats.count(method.warned),
          NumberFormats.count(method.refused));
    }
    html.add("</table></nav>\n");
  }

  private void section(MethodDetails study, int number) {
    MethodSurvey method = study.survey;
    html.add("<section id=\"m{}\">\n<h2>{}</h2>\n", number, Html.name(method.title));
    facts(method, number);
    new TornadoChart(html, study).write();
    if (method.calls > 1) {
      new Charts(html).write(study);
    }
    if (method.withHessian > 0 && method.inputs() > 0) {
      new HeatMap(html, study).write();
    }
    remarks(study.remarks, number);
    html.add("</section>\n");
  }

  private void facts(MethodSurvey method, int number) {
    html.add("<dl>");
    MeanAndRange value = method.value;
    html.add(
        "<div><dt>{}<dd>{} <small>{}</small></div>",
        value.varies() ? "Mean result" : "Result",
        value.count() == 0 ? "not finite" : NumberFormats.of(value.mean(), 6),
        NumberFormats.range(value));
    html.add("<div><dt>Calls<dd>{}</div>", NumberFormats.count(method.calls));
    html.add(
        "<div><dt>Inputs<dd>{}{}</div>",
        NumberFormats.count(Math.max(method.inputs(), method.widest)),
        method.thinned ? " or more" : "");
    alarm("With warnings", "warning", method.warned, number);
    alarm("Refused", "refusal", method.refused, number);
    html.add("</dl>\n");
  }

  private void alarm(String label, String kind, long calls, int number) {
    if (calls == 0) {
      html.add("<div><dt>{}<dd>0</div>", label);
    } else {
      html.add(
          "<div class=\"{}\"><dt>{}<dd><a href=\"#r{}\">{}</a></div>",
          kind,
          label,
          number,
          NumberFormats.count(calls));
    }
  }

  private void remarks(WarningsAndRefusals remarks, int number) {
    Map<String, List<Tally>> lines = remarks.byLine();
    if (!lines.isEmpty()) {
      html.add("<h3 id=\"r{}\">Warnings and refusals</h3>\n", number);
    }
    lines.forEach(
        (line, tallies) -> {
          html.add("<div class=\"line\"><h4>{}</h4>\n", Html.name(line));
          tallies.forEach(this::remark);
          html.add("</div>\n");
        });
    if (remarks.leftOut > 0) {
      html.add(
          "<p class=\"note\">The file has {} more, with other messages.</p>\n",
          NumberFormats.count(remarks.leftOut));
    }
  }

  private void remark(Tally tally) {
    html.add(
        "<p><b class=\"{}\">{} in {}, first in call {}</b> {}</p>\n",
        tally.remark.refusal() ? "refusal" : "warning",
        tally.remark.refusal() ? "Refused" : "Warning",
        NumberFormats.count(tally.calls, "call"),
        NumberFormats.count(tally.firstCall),
        tally.remark.message());
  }
}
