package io.lagzero.search;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.experiment.Experiment;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.screen.BestDesigns;
import io.lagzero.theory.Verdict;
import java.util.List;
import java.util.Map;

/**
 * What a search can give without any further work.
 *
 * @param scored the designs that are finished
 * @param unscored the designs that the reference has not scored, which have no figures and no verdict
 * @param schedules the plans that the reference has not assessed
 * @param backend the back end that found them
 */
@Internal
public record Draft(
    List<ScoredDesign> scored, List<ResultFile.Claim> unscored, List<Experiment> schedules, String backend) {
  /** No design yet. */
  public static final Draft EMPTY = new Draft(List.of(), List.of(), "cpu");

  public Draft {
    scored = List.copyOf(scored);
  }

  /** Sequences alone. */
  public Draft(List<ScoredDesign> scored, List<ResultFile.Claim> unscored, String backend) {
    this(scored, unscored, List.of(), backend);
  }

  /** The schedules of a search for plans. */
  public static Draft ofSchedules(List<Experiment> schedules) {
    return new Draft(List.of(), List.of(), schedules, "cpu");
  }

  /** The designs on a board, best first. The values of the fast paths are left out, since nothing has checked them. */
  public static Draft of(Problem problem, BestDesigns board, String backend) {
    return new Draft(List.of(), board.entries().stream().map(entry -> bare(problem, entry.design())).toList(), backend);
  }

  private static ResultFile.Claim bare(Problem problem, Design design) {
    return new ResultFile.Claim(problem, design, Map.of(), Map.of(),
        Verdict.unknown("the search was interrupted before the reference had scored it"), "an interrupted search");
  }

  /** These unscored designs, after those of earlier searches. */
  public Draft after(List<ScoredDesign> finished) {
    return new Draft(finished, unscored, backend);
  }
}
