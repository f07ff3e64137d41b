package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.engine.KernelSource;
import io.lagzero.search.exhaustive.bound.LagCostTable;
import io.lagzero.search.exhaustive.bound.LeadingBlockBound;
import io.lagzero.search.exhaustive.bound.MomentBound;
import io.lagzero.search.exhaustive.layout.CyclicWords;
import io.lagzero.search.exhaustive.layout.LagOrder;
import io.lagzero.search.exhaustive.layout.Layout;
import java.util.List;
import java.util.Map;

/** kernels/exhaustive.cl, which tests pairs against the budget of two traces, and then by their third moment. */
record BudgetKernel(Problem problem, Layout layout, boolean gpu) implements PairKernel {
  private static final int GROUP = 64;
  /** A table holds the budget, the shift and the needs of {@link MomentBound}, and then the costs. */
  private static final int COSTS_AT = 2 + MomentBound.BANDS;

  @Override
  public KernelSource source() {
    LagOrder lags = layout.lags();
    return DevicePairFilter.source(problem, layout, gpu, List.of("pairs.h", "exhaustive.cl"),
        Map.of("LANES", 1, "LAGS", lags.order.length, "JOINED", lags.joined, "BANDS", MomentBound.BANDS), GROUP);
  }

  /** At a large p only the host's own bound is any good. */
  @Override
  public int grain() {
    return LeadingBlockBound.isExtreme(problem) ? GROUP : gpu ? GPU_GRAIN : 1 << 9;
  }

  @Override
  public int tableWords() {
    return COSTS_AT + layout.lags().order.length * (2 * problem.n() + 1);
  }

  @Override
  public void writeTable(LagCostTable costs, Rank cutoff, int[] in, int at) {
    costs.tighten(cutoff);
    in[at] = Math.max(0, costs.budget());
    in[at + 1] = costs.moments.shift();
    for (int band = 0; band < MomentBound.BANDS; band++) {
      in[at + 2 + band] = costs.moments.need(band);
    }
    for (int lag = 1; lag < costs.byLag.length; lag++) {
      int size = costs.byLag[lag].length;
      System.arraycopy(costs.byLag[lag], 0, in, at + COSTS_AT + (lag - 1) * size, size);
    }
  }

  @Override
  public boolean mustPassFirst(PairBlock block, long word) {
    LagOrder lags = layout.lags();
    return cost(block, word, lags.joined) <= Math.max(0, block.costs().budget())
        && (lags.stride == 1 || block.costs().moments.admits(word, lags.stride));
  }

  @Override
  public boolean mustSurvive(PairBlock block, long word) {
    MomentBound moments = block.costs().moments;
    return figure(block, word) <= Math.max(0, block.costs().budget()) && moments.admits(word, layout.lags().stride)
        && moments.admits(word, 1);
  }

  @Override
  public long figure(PairBlock block, long word) {
    return cost(block, word, layout.lags().order.length);
  }

  private long cost(PairBlock block, long word, int stages) {
    CyclicWords cyclic = layout.cyclic();
    long total = block.spent();
    for (int stage = block.known(); stage < stages; stage++) {
      int lag = layout.lags().order[stage];
      total += block.costs().byLag[lag][cyclic.correlation(word, lag) + cyclic.length];
    }
    return total;
  }
}
