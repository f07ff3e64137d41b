package io.lagzero.search.local;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Rotations;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.search.Monitor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The search in a circulant model whose only constraint is rests at the end. A rotation keeps a design's score and its
 * proof, so the faster search without constraints comes first, and its designs are rotated to end in rests.
 */
public final class EndRestsSearch {
  private EndRestsSearch() {}

  /** Whether the problem is of that kind. */
  public static boolean serves(Problem problem) {
    return problem.constraints().endRests() > 0 && problem.model().hasSignature()
        && problem.constraints().withEndRests(0).isNone();
  }

  /**
   * Gives half the time to the search without constraints. Unless that proves designs that have enough rests in a row,
   * the search under constraints goes on from them and from the other starts.
   */
  public static Result run(Problem problem, LocalSettings settings, StagedBackend backends, Monitor monitor,
      BiFunction<Problem, LocalSettings, Result> unconstrained, Supplier<List<Design>> otherStarts) {
    long started = backends.clock();
    Problem free = new Problem(
        problem.n(), problem.k(), problem.model(), problem.criterion(), problem.constraints().withEndRests(0));
    Result found = unconstrained.apply(free, new LocalSettings(
        settings.top(), settings.seed(), settings.time().dividedBy(2), settings.memory(), settings.method()));
    List<ScoredDesign> rotated = found.designs().stream().flatMap(each -> rotate(each, problem).stream()).toList();
    Stats stats = found.stats();
    if (rotated.size() == settings.top() && rotated.stream().allMatch(each -> each.verdict().isOptimal())) {
      return new Result(rotated, new Stats(stats.backend(), stats.candidates(), stats.seconds(), true));
    } else if (rotated.size() == found.designs().size() && stats.complete() && stats.covered() != null) {
      return withExhaustiveProof(found, rotated);
    }
    List<Design> starts =
        Stream.concat(rotated.stream().map(ScoredDesign::design), otherStarts.get().stream()).toList();
    Duration left = settings.time().minusNanos(backends.clock() - started);
    Result result = LocalSearch.general(problem, starts, new LocalSettings(
        settings.top(), settings.seed(), left.isNegative() ? Duration.ZERO : left, settings.memory(), null),
        backends, monitor);
    return new Result(result.designs(), new Stats(stats.backend(), stats.candidates() + result.stats().candidates(),
        (double) (backends.clock() - started) / 1e9, result.stats().complete()), result.notes(), null);
  }

  /** In the hrf model, the exchange of stimuli with rests keeps the score too. */
  private static Optional<ScoredDesign> rotate(ScoredDesign scored, Problem problem) {
    int rests = problem.constraints().endRests();
    Design design = scored.design();
    return Rotations.endingInRests(design, rests)
        .or(() -> problem.model().isTernary() ? Optional.empty()
            : Rotations.endingInRests(design.map(symbol -> 1 - symbol), rests))
        .map(image -> image.equals(design)
            ? ScoredDesign.assess(problem, image, scored.origin()).withMember(scored.member())
            : ScoredDesign.assess(problem, image, scored.origin() + ", rearranged to end in rests"));
  }

  /** An exhaustive search can be repeated only without constraints, so the result states that stronger claim. */
  private static Result withExhaustiveProof(Result proof, List<ScoredDesign> rotated) {
    List<ScoredDesign> designs = new ArrayList<>();
    for (int place = 0; place < rotated.size(); place++) {
      ScoredDesign proven = proof.designs().get(place);
      designs.add(ScoredDesign.assess(proven.problem(), rotated.get(place).design(), rotated.get(place).origin())
          .withVerdict(proven.verdict()));
    }
    List<String> notes = new ArrayList<>(proof.notes());
    notes.add("Each design ends in the rests that were asked for. The proof holds against all sequences, whatever "
        + "their end, so the result states no constraint.");
    return new Result(designs, proof.stats(), notes, null);
  }
}
