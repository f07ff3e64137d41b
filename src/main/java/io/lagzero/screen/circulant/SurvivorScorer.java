package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.SignatureScorer;
import io.lagzero.theory.exact.RankedMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/**
 * Takes candidates through the {@link TraceFilter}, the {@link ToeplitzBound} and, if they have rests, the
 * {@link ContrastBatch}, and offers those that survive to the list of the best. It serves one thread.
 */
final class SurvivorScorer {
  /** New thresholds cost about as much as this many survivors, and stale ones only keep more. */
  private static final int SURVIVORS_PER_REFRESH = 64;

  private record Waiting(Design design, long ordinal) {}

  /** Where the caller puts candidates. */
  final SequenceBlock block;

  private final Problem problem;
  private final TraceFilter traces = new TraceFilter();
  private final ToeplitzBound toeplitz;
  private final SignatureScorer scorer;
  private final double[] row;
  private final List<Waiting> withRests = new ArrayList<>();
  private Thresholds thresholds;
  private int survivors;

  SurvivorScorer(Problem problem) {
    this.problem = problem;
    this.block = new SequenceBlock(SequenceShape.of(problem));
    this.toeplitz = new ToeplitzBound(problem.k(), problem.criterion());
    this.scorer = new SignatureScorer(problem.criterion());
    this.row = new double[problem.k()];
    this.thresholds = new Thresholds(block.shape, problem.criterion(), Rank.WORST);
  }

  /** Thresholds that keep at least whatever could enter the list now. */
  Thresholds thresholds(BestDesigns best) {
    Rank cutoff = best.cutoff();
    int order = cutoff.compareTo(thresholds.cutoff);
    if (order > 0 || (order < 0 && (survivors >= SURVIVORS_PER_REFRESH || thresholds.cutoff.equals(Rank.WORST)))) {
      thresholds = new Thresholds(block.shape, problem.criterion(), cutoff);
      survivors = 0;
    }
    return thresholds;
  }

  /** Offers the first slots of the block, given the ordinal and design of each. Returns how many pass the limits. */
  int offer(int count, Thresholds limits, IntToLongFunction ordinals, IntFunction<Design> designs, BestDesigns best) {
    int passed = traces.filter(block, count, limits);
    survivors += passed;
    for (int i = 0; i < passed; i++) {
      int slot = traces.slot(i);
      block.entries(slot, row);
      if (toeplitz.mayReach(row, best.cutoff())) {
        score(block.signature(slot), ordinals.applyAsLong(slot), () -> designs.apply(slot), best);
      }
    }
    flush(best);
    return passed;
  }

  private void score(Signature signature, long ordinal, Supplier<Design> design, BestDesigns best) {
    if (signature.correlation(0) < problem.n()) {
      withRests.add(new Waiting(design.get(), ordinal));
      if (best.cutoff().equals(Rank.WORST)) {
        flush(best);
      }
      return;
    }
    RankedMatrix matrix = scorer.score(signature);
    if (best.wants(matrix, ordinal)) {
      best.offer(design.get(), matrix, ordinal);
    }
  }

  /** The signature only bounds a contrast design with rests, so those go through the dense stage, in a batch. */
  private void flush(BestDesigns best) {
    if (withRests.isEmpty()) {
      return;
    }
    List<Waiting> batch = List.copyOf(withRests);
    withRests.clear();
    Rank cutoff = best.cutoff();
    List<Design> designs = batch.stream().map(Waiting::design).toList();
    boolean[] kept = ContrastBatch.mayReach(problem, designs, cutoff);
    for (int i = 0; i < kept.length; i++) {
      // The reference costs N·K², so a cut-off that has tightened meanwhile is worth another look.
      Design design = designs.get(i);
      if (kept[i] && (cutoff.equals(best.cutoff())
          || ContrastBatch.mayReach(problem, List.of(design), best.cutoff())[0])) {
        best.offer(design, batch.get(i).ordinal());
      }
    }
  }
}
