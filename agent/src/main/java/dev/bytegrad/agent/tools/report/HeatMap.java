package dev.bytegrad.agent.tools.report;

import java.util.List;

/** The Hessian as a table of coloured cells. Entries differ in units, so shades are logarithmic. */
final class HeatMap {
  private static final int SHADES = 6;
  private static final int MOST_DECADES = 6;

  /** With more columns, cells have no room for their numbers. */
  static final int MOST_WITH_NUMBERS = 12;

  private final Html html;
  private final MethodSurvey method;
  private final MeanHessian hessian;
  private final List<String> names;
  private final MeanAndRange logs = new MeanAndRange();

  HeatMap(Html html, MethodDetails study) {
    this.html = html;
    method = study.survey;
    hessian = study.curvature;
    names = hessian.names;
    for (int i = 0; i < names.size(); i++) {
      for (int j = 0; j < names.size(); j++) {
        logs.add(Math.log10(Math.abs(hessian.get(i, j))));
      }
    }
  }

  void write() {
    html.add("<h3>Hessian</h3>\n<p class=\"note\">Second derivatives");
    if (names.isEmpty()) {
      html.add(" are all 0.</p>\n");
      return;
    }
    if (method.withHessian > 1) {
      html.add(", as means over {}", NumberFormats.count(method.withHessian, "call"));
    }
    if (names.size() < method.inputs()) {
      html.add(", for the {} where they are largest", NumberFormats.count(names.size(), "input"));
    }
    html.add(". Darker is larger, on a logarithmic scale.");
    boolean numbers = names.size() <= MOST_WITH_NUMBERS;
    html.add(numbers ? "" : " Point at a cell for its number.");
    html.add(
        " <span><i class=\"key n4\"></i>negative <i class=\"key p4\"></i>positive</span></p>\n");
    html.add("<div class=\"wide\"><table class=\"heat {}\"><tr><td>", numbers ? "roomy" : "dense");
    names.forEach(name -> html.add("<th scope=\"col\"><span>{}</span>", Html.name(name)));
    html.add("</tr>\n");
    for (int i = 0; i < names.size(); i++) {
      html.add("<tr><th scope=\"row\">{}", Html.name(names.get(i)));
      for (int j = 0; j < names.size(); j++) {
        cell(i, j, numbers);
      }
      html.add("</tr>\n");
    }
    html.add("</table></div>\n");
  }

  private void cell(int row, int column, boolean withNumber) {
    if (!hessian.has(row, column)) {
      html.add("<td title=\"No call had both inputs\">");
      return;
    }
    double entry = hessian.get(row, column);
    html.add(
        "<td class=\"{}\" title=\"{}\">{}",
        shade(entry),
        NumberFormats.of(entry, 6),
        withNumber ? NumberFormats.of(entry, 3) : "");
  }

  private String shade(double entry) {
    if (entry == 0 || !Double.isFinite(entry)) {
      return entry == 0 ? "flat" : "unbounded";
    }
    double decades = Math.max(1, Math.min(MOST_DECADES, logs.high() - logs.low()));
    double below = (logs.high() - Math.log10(Math.abs(entry))) / decades;
    return (entry > 0 ? "p" : "n") + Math.max(1, SHADES - (int) (below * SHADES));
  }
}
