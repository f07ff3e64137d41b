package io.lagzero.report;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;
import io.lagzero.theory.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The prose of a page about one design. */
final class DesignSections {
  private static final String PAPER = "Cheng, C.-S. and Kao, M.-H. (2015). Optimal experimental designs for fMRI via "
      + "circulant biased weighing designs. The Annals of Statistics 43(6), 2565–2587. doi:10.1214/15-AOS1352";

  private DesignSections() {}

  static void verdict(Markup page, Subject subject, List<String> notes) {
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
    page.open("section", "class", "verdict " + (subject.isSingular() ? "singular" : verdict.status().label()))
        .element("h2", heading).element("p", meaning, "class", "lead")
        .open("p").element("strong", "Why: ").text(verdict.by() + ". ").element("strong", "Assuming: ")
        .text(Words.assumptions(problem) + ".").close("p");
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

  static void methods(Markup page, Subject subject, List<String> command) {
    Problem problem = subject.problem();
    Design design = subject.design();
    Verdict verdict = subject.scored().verdict();
    Double tr = subject.tr();
    String events = IntStream.rangeClosed(1, problem.model().types())
        .mapToObj(type -> Words.count(design.count(type), "event")
            + (problem.model().types() == 1 && subject.typeNames().isEmpty() ? "" : " of " + subject.typeName(type)))
        .collect(Collectors.joining(", "));
    String claim = subject.isSingular() ? "Its information matrix is singular."
        : "Its value is " + Words.number(subject.scored().score().value(), 6) + (verdict.isOptimal()
            ? ", which is proven to be optimal among all such designs"
                + (verdict.restsOnSearch() ? " by exhaustive search." : ".")
            : verdict.efficiency() == null ? "."
            : ", and its efficiency is proven to be at least " + Words.percent(verdict.efficiency()) + ".");
    page.open("section", "class", "card").element("h2", "For a methods section").element("p",
        "The stimulus sequence had " + Words.count(problem.n(), "time point")
        + (tr == null ? "" : ", " + Words.number(tr, 6) + " s apart") + ", with " + events + " and "
        + Words.count(design.count(0), "rest") + "."
        + (problem.constraints().isNone() ? "" : " The constraints were: " + problem.constraints().describe() + ".")
        + " It was assessed with " + release() + " in a finite impulse response model with "
        + Words.count(problem.k(), "HRF height") + " (Cheng and Kao, 2015), assuming " + Words.assumptions(problem)
        + ". The criterion was " + problem.criterion().label() + ", " + Words.aim(problem) + ". " + claim,
        "class", "methods");
    source(page, command);
    page.element("h3", "The sequence")
        .element("p", "One symbol for each time point, and 0 for a rest. Publish it too: a search that is limited by "
            + "time can end at another design on another machine.", "class", "aside")
        .element("pre", design.toString(), "class", "sequence", "tabindex", 0);
    List<List<String>> rows = new ArrayList<>(List.of(List.of("figure", "value")));
    subject.scored().figures().forEach((name, value) -> rows.add(List.of(name, Words.number(value, 8))));
    page.open("details").element("summary", "Further figures").table("Further figures", rows).close("details")
        .close("section");
  }

  /** The paper, and the command that makes the result again. */
  static void source(Markup page, List<String> command) {
    page.element("p", PAPER, "class", "aside");
    if (!command.isEmpty()) {
      page.element("h3", "The command that reproduces it").element("pre", Words.command(command));
    }
  }

  static String release() {
    String version = DesignSections.class.getPackage().getImplementationVersion();
    return version == null ? "lagzero" : "lagzero " + version;
  }
}
