package io.lagzero.report.text;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.result.ScoredDesign;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The design that a summary or a page is about, and the sentences that describe it, in ASCII.
 *
 * @param scored the design, as the reference scores it
 * @param typeNames the names of the types 1, 2 and so on, as far as they are known
 * @param tr the seconds between time points, if they are known
 */
public record ShownDesign(ScoredDesign scored, List<String> typeNames, @Nullable BigDecimal tr) {
  public Problem problem() {
    return scored.problem();
  }

  public Design design() {
    return scored.design();
  }

  public boolean isSingular() {
    return !Double.isFinite(scored.score().value());
  }

  public String typeName(int type) {
    return type <= typeNames.size() ? typeNames.get(type - 1)
        : problem().model().types() == 1 ? "stimulus" : "type " + Design.letter(type);
  }

  /** Its length, and how often it has each symbol. */
  public String contents() {
    int n = problem().n();
    String events = IntStream.rangeClosed(1, problem().model().types()).mapToObj(this::events)
        .collect(Collectors.joining(", "));
    return Words.count(n, "time point")
        + (tr == null ? "" : ", one every " + Words.plain(tr) + " s, " + Words.duration(n, tr) + " in all") + ": "
        + events + " and " + Words.count(design().count(0), "rest") + " (0).";
  }

  private String events(int type) {
    String stimuli = Words.count(design().count(type), "stimulus", "stimuli");
    if (type <= typeNames.size()) {
      return stimuli + " of " + typeName(type) + " (" + Design.letter(type) + ")";
    }
    return stimuli + (problem().model().types() == 1 ? " (1)" : " of " + typeName(type));
  }

  /** What is estimated from it, and at which lags. */
  public String estimates() {
    int k = problem().k();
    return "The " + ProblemText.estimand(problem().model()) + " at " + Words.count(k, "lag") + (tr == null ? "."
        : ", from 0 to " + Words.plain(tr.multiply(BigDecimal.valueOf(k - 1L))) + " s after a stimulus.");
  }

  /** The verdict in a few words. */
  public String headline() {
    Double efficiency = scored.verdict().efficiency();
    if (isSingular()) {
      return "Not usable: the information matrix is singular";
    } else if (scored.verdict().isOptimal()) {
      return "Proven optimal";
    }
    return efficiency == null ? "Nothing is proven" : "At least " + Words.percent(efficiency) + " efficient";
  }

  /** What the verdict means. */
  public String meaning() {
    Double efficiency = scored.verdict().efficiency();
    if (isSingular()) {
      return "Part of what is wanted cannot be estimated from this design, whatever the data.";
    } else if (scored.verdict().isOptimal()) {
      return "No " + ProblemText.betterRival(problem()) + ".";
    }
    String open = "This design is not proven optimal by criterion " + ProblemText.criterion(problem()) + ". ";
    return efficiency == null ? open + "No bound on its efficiency is known."
        : open + "Its efficiency is proven to be at least " + Words.percent(efficiency) + " of that of the best "
            + ProblemText.rival(problem()) + ". The true efficiency may be higher.";
  }

  /** Why the verdict holds. */
  public String reason() {
    return (isSingular() ? Reference.whySingular(problem(), design()) : scored.verdict().by()) + ".";
  }
}
