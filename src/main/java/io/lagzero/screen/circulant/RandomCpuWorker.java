package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import io.lagzero.screen.BestDesigns;
import org.jspecify.annotations.Nullable;

/** Screens uniform random candidates on one CPU thread, a row at a time. */
public final class RandomCpuWorker implements Worker<Counts> {
  private static final int COLUMNS = RandomCandidates.COLUMNS;

  private final RandomCandidates candidates;
  private final BestDesigns best;
  private final SurvivorScorer scorer;
  private final @Nullable RowFilter filter;
  private final int[] columns = new int[COLUMNS];
  private final long[] row;
  private final long[] planes;

  public RandomCpuWorker(Problem problem, RandomCandidates candidates, BestDesigns best) {
    SequenceShape shape = candidates.shape;
    this.candidates = candidates;
    this.best = best;
    this.scorer = new SurvivorScorer(problem);
    this.filter = shape.ternary() ? null : new RowFilter(candidates);
    this.row = new long[shape.planes() * shape.words()];
    this.planes = new long[row.length];
  }

  @Override
  public Counts run(long from, long to) {
    for (long index = from / COLUMNS; index <= (to - 1) / COLUMNS; index++) {
      long first = index * COLUMNS;
      candidates.drawRow(index, row);
      Thresholds thresholds = scorer.thresholds(best);
      int passed = filter == null ? filterByLevel(thresholds) : filter.filter(row, thresholds, columns);
      int size = 0;
      for (int i = 0; i < passed; i++) {
        if (columns[i] >= from - first && columns[i] < to - first) {
          candidates.add(row, columns[i], planes);
          scorer.block.put(size, planes);
          columns[size++] = columns[i];
        }
      }
      if (size > 0) {
        scorer.offer(size, thresholds, slot -> first + columns[slot],
            slot -> candidates.design(first + columns[slot]), best);
      }
    }
    return Counts.of(to - from);
  }

  /** Most ternary candidates have too many rests, whatever their row sum. */
  private int filterByLevel(Thresholds thresholds) {
    int kept = 0;
    for (int column = 0; column < COLUMNS; column++) {
      columns[kept] = column;
      kept += (int) (~thresholds.budget(candidates.support(row, column), 0) >>> 63);
    }
    return kept;
  }

  @Override
  public long grain() {
    return COLUMNS;
  }
}
