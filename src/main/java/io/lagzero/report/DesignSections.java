package io.lagzero.report;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Score;
import io.lagzero.report.svg.Markup;
import io.lagzero.report.text.CommandLines;
import io.lagzero.report.text.ProblemText;
import io.lagzero.report.text.ShownDesign;
import io.lagzero.report.text.Words;
import io.lagzero.theory.Verdict;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sections of a page that are text. */
final class DesignSections {
  private static final String PAPER = "Cheng, C.-S. and Kao, M.-H. (2015). Optimal experimental designs for fMRI via "
      + "circulant biased weighing designs. The Annals of Statistics 43(6), 2565–2587. doi:10.1214/15-AOS1352";
  private static final Pattern INFLATION = Pattern.compile("(detection_)?vif_(\\d+)");
  private static final Map<String, String> FIGURES = Map.of("objective", "Objective",
      "optseq2_eff", "Efficiency on optseq2's scale", "neurodesign_fe", "Fe on neurodesign's scale",
      "detection_power", "Detection power", "vif_contrast", "Variance inflation of the contrast",
      "counterbalance", "Counterbalancing error (0 is best)");

  private DesignSections() {}

  /** The verdict in plain words. A design is {@code poor} if most random designs beat it. */
  static void verdict(Markup page, ShownDesign shown, boolean poor, List<String> notes) {
    Problem problem = shown.problem();
    String look = shown.isSingular() ? "singular" : poor ? "poor" : shown.scored().verdict().status().label();
    openVerdict(page, look, shown.headline() + (poor ? ", but worse than most random designs" : ""), shown.meaning());
    item(page, "Why", Words.typeset(shown.reason()));
    item(page, "Assuming", ProblemText.assumptions(problem, shown.tr()));
    if ((poor || shown.isSingular()) && problem.criterion().isNamed()) {
      page.open("p").element("strong", "For a better one: ").withOptions("code", CommandLines.design(problem))
          .close("p");
    }
    closeVerdict(page, notes);
    Score score = shown.scored().score();
    page.open("dl", "class", "figures");
    figure(page, "Φ", "A", "average variance", score.phiA());
    figure(page, "Φ", "D", "generalised variance", score.phiD());
    figure(page, "Φ", "E", "greatest variance", score.phiE());
    figure(page, "1/Φ", "A", "estimation efficiency", 1 / score.phiA());
    page.close("dl");
  }

  static void openVerdict(Markup page, String look, String heading, String meaning) {
    page.open("section", "class", "verdict " + look).element("h2", heading).element("p", meaning, "class", "lead");
  }

  static void item(Markup page, String label, String text) {
    page.open("p").element("strong", label + ": ").text(text).close("p");
  }

  static void closeVerdict(Markup page, List<String> notes) {
    notes.forEach(note -> page.withOptions("p", note, "class", "note"));
    page.close("section");
  }

  private static void figure(Markup page, String symbol, String index, String name, double value) {
    page.open("div").open("dt").text(symbol).element("sub", index).text(", " + name).close("dt")
        .element("dd", Words.number(value, 6)).close("div");
  }

  static void furtherFigures(Markup page, ShownDesign shown) {
    page.open("section", "class", "card").element("h2", "Further figures").open("dl", "class", "further");
    shown.scored().figures().forEach((name, value) -> {
      Matcher inflation = INFLATION.matcher(name);
      String label = !inflation.matches() ? FIGURES.getOrDefault(name, name)
          : "Variance inflation" + (inflation.group(1) == null ? ", " : " in detection, ")
              + shown.typeName(Integer.parseInt(inflation.group(2)));
      page.open("div").element("dt", label).element("dd", Words.number(value, 6)).close("div");
    });
    page.close("dl").close("section");
  }

  static void methods(Markup page, ShownDesign shown, Report.Context context) {
    page.open("section", "class", "card").element("h2", "For a methods section")
        .element("p", paragraph(shown), "class", "methods");
    cite(page);
    if (context.repeatable() || shown.problem().criterion().isNamed()) {
      String command = context.repeatable() ? CommandLines.recorded(context.command()) : CommandLines.score(shown);
      page.element("h3", "The command that reproduces it").withOptions("pre", command, "id", "command", "tabindex", 0);
    }
    if (!context.repeatable() && !context.command().isEmpty()) {
      page.open("p", "class", "aside").text("It spells out the sequence, because ")
          .withOptions("code", CommandLines.recorded(context.command()))
          .text(", which gave this result, depends on its input files or on the speed of the machine.").close("p");
    }
    page.element("h3", "The sequence")
        .element("p", "One symbol for each time point, and 0 for a rest.", "class", "aside")
        .element("pre", shown.design().toString(), "id", "symbols", "tabindex", 0).close("section");
  }

  private static String paragraph(ShownDesign shown) {
    Problem problem = shown.problem();
    Verdict verdict = shown.scored().verdict();
    String proof = verdict.restsOnSearch() ? "An exhaustive search proved this. " : "This is proven. ";
    String claim = shown.isSingular() ? shown.headline() + "." : shown.meaning() + " "
        + (verdict.isOptimal() ? proof : "") + "The sequence has the value "
        + Words.number(shown.scored().score().value(), 6) + ".";
    return "The stimulus sequence had " + shown.contents()
        + (problem.constraints().isNone() ? "" : " The constraints were: " + problem.constraints().describe() + ".")
        + " It was assessed with " + release() + " in a finite impulse response model with "
        + Words.count(problem.k(), "HRF height") + " (Cheng and Kao, 2015), under these assumptions. "
        + ProblemText.assumptions(problem, shown.tr()) + " " + claim;
  }

  static void cite(Markup page) {
    page.element("p", PAPER, "class", "aside");
  }

  static String release() {
    String version = DesignSections.class.getPackage().getImplementationVersion();
    return version == null ? "lagzero" : "lagzero " + version;
  }
}
