package io.lagzero.workflow.verify;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Setting;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import java.math.BigInteger;
import java.util.Collection;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * The rules by which files of format 1 hold other figures than lagzero gives today. Such a figure is excused only if
 * its old rule gives it, so one that was altered is still false.
 */
enum OutdatedRule {
  OBJECTIVE_AS_PHI, VIF_CONTRAST, MS_EFFICIENCY, ROUNDED_ORDER;

  /** Format 1 compared Φ_p exactly for whole p up to this. */
  private static final int MAX_EXACT_P = 64;
  /** Keeps a record with very many groups from filling the memory. */
  private static final int MAX_SUMS = 10_000;

  /** A figure as its old rule gives it. */
  record Figure(OutdatedRule rule, double value) {}

  String note() {
    return "The file has format 1, in which " + switch (this) {
      case OBJECTIVE_AS_PHI ->
          "under " + Setting.DETECTION + ", phi holds the objective in place of the criterion's own value.";
      case VIF_CONTRAST -> "vif_contrast leaves out what the sum of the two types explains.";
      case MS_EFFICIENCY -> "an exhaustive search under MS gives the ratio of the traces alone as the efficiency.";
      case ROUNDED_ORDER -> "designs whose values agree to 13 digits can be ranked and counted wrongly; search again "
          + "for the exact optimum and its count.";
    };
  }

  static boolean appliesTo(ResultFile file) {
    return file.format() == 1;
  }

  /** What format 1 wrote under this name, if it had a rule of its own for it. */
  static Optional<Figure> figure(String name, ScoredDesign design) {
    Problem problem = design.problem();
    if (name.equals("phi." + problem.criterion().label())) {
      return Optional.of(new Figure(OBJECTIVE_AS_PHI, design.score().value()));
    } else if (name.equals("figures.vif_contrast")) {
      return Optional.of(
          new Figure(VIF_CONTRAST, design.score().phiA() * design.score().spectrum().trace() / problem.k()));
    }
    return Optional.empty();
  }

  /** Whether format 1 chose the sequences that {@code optimal_count} counts by their rounded values. */
  static boolean countedByRounding(Problem problem) {
    double p = problem.criterion().allows().power();
    return Double.isFinite(p) && (p != Math.rint(p) || p > MAX_EXACT_P);
  }

  /** Whether some of these groups of near ties, and at least one, hold so many sequences together. */
  static boolean isSumOfSome(BigInteger count, Collection<BigInteger> groups) {
    Set<BigInteger> sums = new HashSet<>(Set.of(BigInteger.ZERO));
    for (BigInteger group : groups) {
      sums.addAll(sums.stream().map(group::add).filter(sum -> sum.compareTo(count) <= 0).limit(MAX_SUMS).toList());
    }
    return count.signum() > 0 && sums.contains(count);
  }
}
