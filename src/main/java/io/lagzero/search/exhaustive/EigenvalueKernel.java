package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.engine.KernelSource;
import io.lagzero.search.exhaustive.bound.LagCostTable;
import io.lagzero.search.exhaustive.bound.LeadingBlockBound;
import io.lagzero.search.exhaustive.layout.Layout;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * kernels/exhaustive_eigenvalue.cl, which drops a pair once Levinson's recursion has found a vector that shows its
 * least eigenvalue to be too small. It serves criterion E, about which traces say little.
 */
final class EigenvalueKernel implements PairKernel {
  private static final int GPU_GROUP = 64;
  private static final int CPU_LANES = 16;
  private static final int CPU_GRAIN = 1 << 11;
  /** At an odd N, the minors of so many lags rule out most pairs. They are the last, as the join tests the first. */
  private static final int MINORS = 16;

  private final Problem problem;
  private final Layout layout;
  private final boolean gpu;
  private final int firstLag;
  private final int lastLag;
  private final LeadingBlockBound first;
  private final LeadingBlockBound whole;

  EigenvalueKernel(Problem problem, Layout layout, boolean gpu) {
    this.problem = problem;
    this.layout = layout;
    this.gpu = gpu;
    this.lastLag = Math.min(problem.k() - 1, problem.n() / 2);
    this.firstLag = Math.max(1, lastLag - MINORS + 1);
    this.first = new LeadingBlockBound(problem, layout.lags().stride);
    this.whole = new LeadingBlockBound(problem, 1);
  }

  @Override
  public KernelSource source() {
    return DevicePairFilter.source(problem, layout, gpu,
        List.of("lanes.h", "levinson.h", "pairs.h", "exhaustive_eigenvalue.cl"),
        Map.of("LANES", gpu ? 1 : CPU_LANES, "TEAM", 1, "FIRST_LAG", firstLag, "LAST_LAG", lastLag,
            "SMALL_ORDER", problem.k() <= 32 ? 1 : 0),
        gpu ? GPU_GROUP : 1);
  }

  @Override
  public int grain() {
    return gpu ? GPU_GRAIN : CPU_GRAIN;
  }

  @Override
  public int tableWords() {
    return 2;
  }

  /** The diagonal of N·4M less the least eigenvalue allowed, rounded toward keeping, and the squared row sum. */
  @Override
  public void writeTable(LagCostTable costs, Rank cutoff, int[] in, int at) {
    first.setCutoff(cutoff);
    whole.setCutoff(cutoff);
    in[at] = (int) (costs.diagonal() - (long) whole.shift());
    in[at + 1] = (int) -costs.entry(0);
  }

  @Override
  public boolean mustPassFirst(PairBlock block, long word) {
    if (layout.isInterleaved()) {
      return first.admits(layout.cyclic(), word);
    }
    LagCostTable costs = block.costs();
    return IntStream.rangeClosed(firstLag, lastLag).allMatch(lag ->
        Math.abs(costs.entry(layout.cyclic().correlation(word, lag))) + whole.shift() <= costs.diagonal());
  }

  @Override
  public boolean mustSurvive(PairBlock block, long word) {
    return whole.admits(layout.cyclic(), word);
  }

  /** Σ lag·t_lag, in which a wrong autocorrelation shows. */
  @Override
  public long figure(PairBlock block, long word) {
    long sum = 0;
    for (int lag = 1; lag < problem.k(); lag++) {
      sum += lag * block.costs().entry(layout.cyclic().correlation(word, lag));
    }
    return sum;
  }
}
