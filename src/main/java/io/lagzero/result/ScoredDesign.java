package io.lagzero.result;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.theory.Verdict;
import io.lagzero.theory.Verdicts;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A design as every command reports it.
 *
 * @param problem what it was scored for
 * @param design the sequence
 * @param score its score by the reference
 * @param verdict what is proven of it
 * @param figures further figures, by their names in JSON
 * @param origin where it came from, such as a family or a file and line; may be empty
 * @param member its place in a family, if it was made as a member of one
 * @param legend its TR and the names of its types
 */
public record ScoredDesign(Problem problem, Design design, Score score, Verdict verdict, Map<String, Double> figures,
    String origin, @Nullable FamilyMember member, Legend legend) {
  public ScoredDesign {
    figures = Collections.unmodifiableMap(new LinkedHashMap<>(figures));
    legend = legend.under(problem.model());
  }

  /** A design of no family, whose TR and names were not given. */
  public ScoredDesign(
      Problem problem, Design design, Score score, Verdict verdict, Map<String, Double> figures, String origin) {
    this(problem, design, score, verdict, figures, origin, null, Legend.NONE);
  }

  /** Scores a design with the reference and gives it the verdict of theory. */
  public static ScoredDesign assess(Problem problem, Design design, String origin) {
    Score score = Reference.score(problem, design);
    return new ScoredDesign(
        problem, design, score, Verdicts.of(problem, design, score), Reference.figures(problem, design, score), origin);
  }

  /** The same, but with the verdict that a claim's own proof and certificate give. */
  @Internal
  public static ScoredDesign asClaimed(ResultFile.Claim claim) {
    Problem problem = claim.problem();
    Design design = claim.design();
    Score score = Reference.score(problem, design);
    return new ScoredDesign(problem, design, score, Verdicts.asClaimed(problem, design, score, claim.verdict()),
        Reference.figures(problem, design, score), claim.origin(), claim.member(), claim.legend());
  }

  /** The same design with another verdict. */
  public ScoredDesign withVerdict(Verdict other) {
    return new ScoredDesign(problem, design, score, other, figures, origin, member, legend);
  }

  /** The same design with another origin. */
  public ScoredDesign withOrigin(String other) {
    return new ScoredDesign(problem, design, score, verdict, figures, other, member, legend);
  }

  /** The same design as a member of a family, or of none. */
  public ScoredDesign withMember(@Nullable FamilyMember other) {
    return new ScoredDesign(problem, design, score, verdict, figures, origin, other, legend);
  }

  /** The same design with another TR and other names. A scanner model keeps the TR that it was scored with. */
  public ScoredDesign withLegend(Legend other) {
    return new ScoredDesign(problem, design, score, verdict, figures, origin, member, other);
  }
}
