package io.lagzero.workflow.verify;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Rechecks a list of designs: its order, and that a repeated search gives one that is as good in every place. */
final class ListChecks {
  private static final String LIST = "list";

  private final ResultFile file;
  private final List<ScoredDesign> designs;
  private final Findings findings;

  ListChecks(ResultFile file, List<ScoredDesign> designs, Findings findings) {
    this.file = file;
    this.designs = designs;
    this.findings = findings;
  }

  /** A search lists each problem's best design first, and none twice. Other lists claim no order. */
  void order() {
    if (designs.size() < 2 || (file.sweep() == null && file.stats().covered() == null && !file.madeBy().ranks())) {
      return;
    }
    Map<Problem, ScoredDesign> last = new HashMap<>();
    Set<Map.Entry<Problem, Design>> seen = new HashSet<>();
    Difference worst = Difference.NONE;
    for (int i = 0; i < designs.size(); i++) {
      ScoredDesign each = designs.get(i);
      Problem problem = each.problem();
      if (!seen.add(Map.entry(problem, problem.model().symmetry().canonical(each.design())))) {
        findings.check("order", "design " + (i + 1) + " repeats an earlier one, up to symmetry");
        return;
      }
      ScoredDesign before = last.put(problem, each);
      DesignComparison comparison = before == null ? DesignComparison.BETTER : DesignComparison.of(before, each);
      if (comparison.isWorse() || comparison == DesignComparison.UNDECIDED) {
        worst = worst.or(comparison,
            "design " + (i + 1) + " is better than the one before it, but a search lists the best first");
      }
    }
    report("order", worst);
  }

  /** Designs that tie may stand for each other. */
  void compareWith(List<ScoredDesign> again) {
    if (again.size() != designs.size()) {
      findings.check(LIST, "the search gives " + again.size() + " designs, but the file lists " + designs.size());
      return;
    }
    Difference worst = Difference.NONE;
    for (int i = 0; i < again.size(); i++) {
      ScoredDesign found = again.get(i);
      boolean alike = found.problem().equals(designs.get(i).problem());
      worst = worst.or(alike ? DesignComparison.of(designs.get(i), found) : DesignComparison.WORSE,
          "in place " + (i + 1) + " the search gives " + found.design() + ", with the value " + found.score().value());
    }
    report(LIST, worst);
  }

  private void report(String claim, Difference worst) {
    DesignComparison comparison = worst.comparison();
    if (comparison == DesignComparison.UNDECIDED) {
      findings.unchecked(claim, "two designs agree to the last digit, and no exact comparison parts them");
    } else if (!comparison.isBarely()) {
      findings.check(claim, comparison == DesignComparison.EQUAL ? null : worst.detail());
    } else if (OutdatedRule.appliesTo(file)) {
      findings.outdated(claim, OutdatedRule.ROUNDED_ORDER, worst.detail() + DesignComparison.BY_EXACT_COMPARISON);
    } else if (claim.equals(LIST) && RecordCheck.lacksOptimum(file)) {
      findings.unchecked(claim, "the search inherited a list of format 1 that lacks the optimum: " + worst.detail());
    } else {
      findings.check(claim, worst.detail() + DesignComparison.BY_EXACT_COMPARISON);
    }
  }

  /** The first of the gravest differences so far. */
  private record Difference(DesignComparison comparison, String detail) {
    static final Difference NONE = new Difference(DesignComparison.EQUAL, "");

    Difference or(DesignComparison other, String otherDetail) {
      return gravity(other) > gravity(comparison) ? new Difference(other, otherDetail) : this;
    }

    private static int gravity(DesignComparison comparison) {
      return switch (comparison) {
        case EQUAL -> 0;
        case UNDECIDED -> 1;
        case BARELY_BETTER, BARELY_WORSE -> 2;
        case BETTER, WORSE -> 3;
      };
    }
  }
}
