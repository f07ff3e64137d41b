package io.lagzero.result;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;
import io.lagzero.theory.Verdict;
import io.lagzero.theory.Verdicts;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A design as every command reports it.
 *
 * @param problem what it was scored for
 * @param design the sequence
 * @param score its score by the reference
 * @param verdict what is proven of it
 * @param figures further figures, by their names in JSON
 * @param origin where it came from, such as a family or a file and line; may be empty
 */
public record ScoredDesign(
    Problem problem, Design design, Score score, Verdict verdict, Map<String, Double> figures, String origin) {
  public ScoredDesign {
    figures = Collections.unmodifiableMap(new LinkedHashMap<>(figures));
  }

  /** Scores a design with the reference and gives it the verdict of theory. */
  public static ScoredDesign assess(Problem problem, Design design, String origin) {
    Score score = Reference.score(problem, design);
    return new ScoredDesign(
        problem, design, score, Verdicts.of(problem, design, score), Reference.figures(problem, design, score), origin);
  }

  /** The same design with another verdict. */
  public ScoredDesign withVerdict(Verdict other) {
    return new ScoredDesign(problem, design, score, other, figures, origin);
  }

  /** The same design with another origin. */
  public ScoredDesign withOrigin(String other) {
    return new ScoredDesign(problem, design, score, verdict, figures, other);
  }
}
