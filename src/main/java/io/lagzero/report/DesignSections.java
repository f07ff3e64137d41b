package io.lagzero.report;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;
import io.lagzero.report.svg.Markup;
import io.lagzero.report.text.CommandLines;
import io.lagzero.report.text.ShownDesign;
import io.lagzero.report.text.Words;
import io.lagzero.theory.Verdict;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The prose of a page about one design. */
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
  static void verdict(Markup page, ShownDesign subject, boolean poor, List<String> notes) {
    Problem problem = subject.problem();
    Verdict verdict = subject.scored().verdict();
    Double efficiency = verdict.efficiency();
    String rivals = "design of this length" + (problem.constraints().isNone() ? "" : " that obeys the constraints");
    String aim = "criterion " + problem.criterion().label() + ", " + Words.aim(problem);
    String heading;
    String meaning;
    if (subject.isSingular()) {
      heading = "Unusable: the information matrix is singular";
      meaning = "Part of what is wanted cannot be estimated from this design, whatever the data.";
    } else if (verdict.isOptimal()) {
      heading = "Proven optimal";
      meaning = "No " + rivals + " does better under " + aim + ".";
    } else if (efficiency != null) {
      heading = "At least " + Words.percent(efficiency) + " efficient";
      meaning = "This is a proven lower bound, relative to the best possible " + rivals + ", under " + aim
          + ". The true efficiency may be higher.";
    } else {
      heading = "Nothing is proven";
      meaning = "No bound on its efficiency is known under " + aim + ". Its place among random designs is shown below.";
    }
    String look = subject.isSingular() ? "singular" : poor ? "poor" : verdict.status().label();
    page.open("section", "class", "verdict " + look)
        .element("h2", heading + (poor ? ", but worse than most random designs" : ""))
        .element("p", meaning, "class", "lead")
        .open("p").element("strong", "Why: ").text(Words.typeset(verdict.by()) + ".").close("p")
        .open("p").element("strong", "Assuming: ").text(Words.assumptions(problem) + ".").close("p");
    if ((poor || subject.isSingular()) && CommandLines.canState(problem)) {
      page.open("p").element("strong", "For a better one: ").element("code", CommandLines.design(problem)).close("p");
    }
    notes.forEach(note -> page.element("p", note, "class", "note"));
    page.close("section");
    Score score = subject.scored().score();
    page.open("dl", "class", "figures");
    figure(page, "Φ", "A", "average variance", score.phiA());
    figure(page, "Φ", "D", "generalised variance", score.phiD());
    figure(page, "Φ", "E", "greatest variance", score.phiE());
    figure(page, "1/Φ", "A", "estimation efficiency", 1 / score.phiA());
    page.close("dl");
  }

  private static void figure(Markup page, String symbol, String index, String name, double value) {
    page.open("div").open("dt").text(symbol).element("sub", index).text(", " + name).close("dt")
        .element("dd", Words.number(value, 6)).close("div");
  }

  static void furtherFigures(Markup page, ShownDesign subject) {
    page.open("section", "class", "card").element("h2", "Further figures").open("dl", "class", "further");
    subject.scored().figures().forEach((name, value) -> {
      Matcher inflation = INFLATION.matcher(name);
      String label = !inflation.matches() ? FIGURES.getOrDefault(name, name)
          : "Variance inflation" + (inflation.group(1) == null ? ", " : " in detection, ")
              + subject.typeName(Integer.parseInt(inflation.group(2)));
      page.open("div").element("dt", label).element("dd", Words.number(value, 6)).close("div");
    });
    page.close("dl").close("section");
  }

  static void methods(Markup page, ShownDesign subject, Report.Context context) {
    page.open("section", "class", "card").element("h2", "For a methods section")
        .element("p", paragraph(subject), "class", "methods");
    cite(page);
    if (context.repeatable() || CommandLines.canState(subject.problem())) {
      page.element("h3", "The command that reproduces it").element("pre",
          context.repeatable() ? CommandLines.recorded(context.command()) : CommandLines.score(subject), "id", "command",
          "tabindex", 0);
    }
    if (!context.repeatable() && !context.command().isEmpty()) {
      page.open("p", "class", "aside").text("It spells out the sequence, because ")
          .element("code", CommandLines.recorded(context.command()))
          .text(", which gave this result, depends on its input files or on the speed of the machine.").close("p");
    }
    page.element("h3", "The sequence")
        .element("p", "One symbol for each time point, and 0 for a rest.", "class", "aside")
        .element("pre", subject.design().toString(), "id", "symbols", "tabindex", 0).close("section");
  }

  private static String paragraph(ShownDesign subject) {
    Problem problem = subject.problem();
    Design design = subject.design();
    Verdict verdict = subject.scored().verdict();
    Double tr = subject.tr();
    String events = IntStream.rangeClosed(1, problem.model().types())
        .mapToObj(type -> Words.count(design.count(type), "event")
            + (problem.model().types() == 1 && subject.typeNames().isEmpty() ? "" : " of " + subject.typeName(type)))
        .collect(Collectors.joining(", "));
    String claim = subject.isSingular() ? "The information matrix is singular."
        : "The sequence has the value " + Words.number(subject.scored().score().value(), 6) + (verdict.isOptimal()
            ? ", which is proven to be optimal among all such designs"
                + (verdict.restsOnSearch() ? " by exhaustive search." : ".")
            : verdict.efficiency() == null ? "."
            : ", and its efficiency is proven to be at least " + Words.percent(verdict.efficiency()) + ".");
    return "The stimulus sequence had " + Words.count(problem.n(), "time point")
        + (tr == null ? "" : ", " + Words.number(tr, 6) + " s apart") + ", with " + events + " and "
        + Words.count(design.count(0), "rest") + "."
        + (problem.constraints().isNone() ? "" : " The constraints were: " + problem.constraints().describe() + ".")
        + " It was assessed with " + release() + " in a finite impulse response model with "
        + Words.count(problem.k(), "HRF height") + " (Cheng and Kao, 2015), assuming " + Words.assumptions(problem)
        + ". The criterion was " + problem.criterion().label() + ", " + Words.aim(problem) + ". " + claim;
  }

  static void cite(Markup page) {
    page.element("p", PAPER, "class", "aside");
  }

  static String release() {
    String version = DesignSections.class.getPackage().getImplementationVersion();
    return version == null ? "lagzero" : "lagzero " + version;
  }
}
