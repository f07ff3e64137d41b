package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.engine.DenseStage;
import io.lagzero.engine.dense.CpuDense;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.SignatureSpectrum;
import io.lagzero.theory.exact.RankedMatrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/** Takes candidates through the {@link TraceFilter} and the later stages, and on to the board. It serves one thread. */
public final class SurvivorScorer {
  private static final int REMEMBERED = 4096;
  /** New thresholds cost about as much as this many survivors, and stale ones only keep more. */
  private static final int SURVIVORS_PER_REFRESH = 64;

  /** Where the caller puts candidates. */
  public final SequenceBlock block;

  private final Problem problem;
  private final SequenceShape shape;
  private final DenseStage dense;
  private final TraceFilter sieve = new TraceFilter();
  private final ToeplitzBound toeplitz;
  private final double[] row;
  /** At a small K, a great many candidates share the best signature. */
  private final Map<Signature, RankedMatrix> merits = new HashMap<>();
  private final List<SweepState.Leader> withRests = new ArrayList<>();
  private Thresholds thresholds;
  private int survivors;

  public SurvivorScorer(Problem problem, DenseStage dense) {
    this.problem = problem;
    this.shape = SequenceShape.of(problem);
    this.dense = dense;
    this.block = new SequenceBlock(shape);
    this.toeplitz = new ToeplitzBound(problem.k(), problem.criterion());
    this.row = new double[problem.k()];
    this.thresholds = new Thresholds(shape, problem.criterion(), Rank.WORST);
  }

  /** Thresholds that keep at least whatever could enter the board now. */
  public Thresholds thresholds(BestDesigns board) {
    Rank cutoff = board.cutoff();
    int order = cutoff.compareTo(thresholds.cutoff);
    if (order > 0 || (order < 0 && (survivors >= SURVIVORS_PER_REFRESH || thresholds.cutoff.equals(Rank.WORST)))) {
      thresholds = new Thresholds(shape, problem.criterion(), cutoff);
      survivors = 0;
    }
    return thresholds;
  }

  /** Judges the first slots of the block, given the ordinal and design of each, and returns how many pass the sieve. */
  public int judge(int count, Thresholds limits, IntToLongFunction ordinals, IntFunction<Design> designs, BestDesigns board) {
    int passed = sieve.sift(block, count, limits);
    survivors += passed;
    for (int i = 0; i < passed; i++) {
      int slot = sieve.slot(i);
      block.entries(slot, row);
      if (toeplitz.mayReach(row, board.cutoff())) {
        rank(block.signature(slot), ordinals.applyAsLong(slot), () -> designs.apply(slot), board);
      }
    }
    flush(board);
    return passed;
  }

  /** Judges a design whose signature a device computed. Call {@link #flush} after the last. */
  void judge(Signature signature, long ordinal, Design design, BestDesigns board) {
    survivors++;
    if (toeplitz.mayReach(signature, board.cutoff())) {
      rank(signature, ordinal, () -> design, board);
    }
  }

  private void rank(Signature signature, long ordinal, Supplier<Design> design, BestDesigns board) {
    if (signature.correlation(0) < shape.n()) {
      withRests.add(new SweepState.Leader(design.get(), ordinal));
      if (board.cutoff().equals(Rank.WORST)) {
        flush(board);
      }
      return;
    }
    if (merits.size() == REMEMBERED) {
      merits.clear();
    }
    RankedMatrix merit = merits.computeIfAbsent(signature, each -> RankedMatrix.of(each, problem.criterion().rank(SignatureSpectrum.of(each))));
    if (board.wants(merit, ordinal)) {
      board.offer(design.get(), merit, ordinal);
    }
  }

  /** The signature only bounds a contrast design with rests, so those go through the dense stage, in a batch. */
  void flush(BestDesigns board) {
    if (withRests.isEmpty()) {
      return;
    }
    List<SweepState.Leader> batch = List.copyOf(withRests);
    withRests.clear();
    Rank cutoff = board.cutoff();
    List<Design> designs = batch.stream().map(SweepState.Leader::design).toList();
    boolean[] kept = ContrastBatch.mayReach(problem, designs, cutoff, dense);
    for (int i = 0; i < kept.length; i++) {
      // The reference costs N·K², so a cut-off that has tightened meanwhile is worth another look.
      Design design = designs.get(i);
      if (kept[i] && (cutoff.equals(board.cutoff())
          || ContrastBatch.mayReach(problem, List.of(design), board.cutoff(), CpuDense.INSTANCE)[0])) {
        board.offer(design, batch.get(i).ordinal());
      }
    }
  }
}
