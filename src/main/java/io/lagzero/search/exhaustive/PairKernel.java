package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Rank;
import io.lagzero.engine.KernelSource;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.search.exhaustive.bound.LagCostTable;
import io.lagzero.search.exhaustive.layout.Layout;

/** A kernel that tests blocks of pairs, and what the host needs to feed and to check it. It serves one thread. */
interface PairKernel {
  /** A host thread feeds a whole GPU, so it leaves it blocks of so many pairs. */
  int GPU_GRAIN = 1 << 16;

  /** The kernel for a search, in its form for a GPU or for a CPU. */
  static PairKernel of(SweepSpec spec, Layout layout, boolean gpu) {
    boolean leastEigenvalue = spec.kind() == SweepSpec.Kind.EXHAUSTIVE
        && spec.problem().criterion().allows().power() == Double.POSITIVE_INFINITY;
    return leastEigenvalue ? new EigenvalueKernel(spec.problem(), layout, gpu)
        : new BudgetKernel(spec.problem(), layout, gpu);
  }

  KernelSource source();

  /** The pairs of a block that the host does not split further. */
  int grain();

  /** The halves of a group that is not worth sorting, since it is nearly always the side of such a block. */
  default int leaf() {
    return (int) Math.sqrt(grain()) / 5;
  }

  /** The words that {@link #writeTable} fills. */
  int tableWords();

  /** Writes what the kernel tests the sequences of one row sum against, if they are to reach this rank. */
  void writeTable(LagCostTable costs, Rank cutoff, int[] in, int at);

  /** Whether a pair, at its first alignment, has to pass the kernel's first stage. */
  boolean mustPassFirst(PairBlock block, long word);

  /** Whether a word has to survive. */
  boolean mustSurvive(PairBlock block, long word);

  /** The figure that the kernel gives with a survivor. */
  long figure(PairBlock block, long word);
}
