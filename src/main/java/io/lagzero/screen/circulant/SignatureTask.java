package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.PackedDesigns;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import java.math.BigInteger;

/**
 * Computes the signatures and traces of a batch; unit i is design i. Workers write to their own range of one table, so
 * a repeated range does no harm.
 */
public final class SignatureTask implements Task<Counts> {
  private static final long LOW_HALF = 0xffffffffL;

  private final Problem problem;
  private final PackedDesigns designs;
  private final SignatureTable table;

  private SignatureTask(Problem problem, PackedDesigns designs) {
    this.problem = problem;
    this.designs = problem.fitted(designs);
    this.table = new SignatureTable(problem, designs.size());
  }

  /** The table of all the designs. */
  public static SignatureTable run(Problem problem, PackedDesigns designs, Backend backend) {
    SequenceShape.of(problem); // It refuses a model without a signature.
    SignatureTask task = new SignatureTask(problem, designs);
    try (WorkerPool<Counts> pool = backend.prepare(task)) {
      pool.run(Ranges.of(0, designs.size()), (from, to, counts) -> {}, () -> false);
    }
    return task.table;
  }

  @Override
  public Worker<Counts> onReference() {
    return (from, to) -> {
      for (int i = (int) from; i < to; i++) {
        Signature signature = problem.model().signature(designs.get(i), problem.k());
        for (int lag = 0; lag < problem.k(); lag++) {
          table.correlations(lag)[i] = signature.correlation(lag);
        }
        table.rowSums()[i] = signature.rowSum();
        BigInteger square = signature.scaledTraceOfSquare();
        table.setTraces(i, signature.scaledTrace(), square.shiftRight(Integer.SIZE).longValueExact(),
            square.longValue() & LOW_HALF);
      }
      return Counts.of(to - from);
    };
  }

  @Override
  public Worker<Counts> onCpu() {
    SignatureCounter counter = new SignatureCounter(problem);
    return new Worker<>() {
      @Override
      public Counts run(long from, long to) {
        for (long first = from; first < to; first += SequenceBlock.SLOTS) {
          int end = (int) Math.min(to, first + SequenceBlock.SLOTS);
          counter.count(designs.slice((int) first, end), table, (int) first);
          for (int i = (int) first; i < end; i++) {
            setTraces(i);
          }
        }
        return Counts.of(to - from);
      }

      @Override
      public long grain() {
        return SequenceBlock.SLOTS;
      }
    };
  }

  /** The low and the high halves of the squares are summed apart, so neither sum overflows. */
  private void setTraces(int index) {
    long n = problem.n();
    int k = problem.k();
    long bias = (long) table.rowSums()[index] * table.rowSums()[index];
    long low = 0;
    long high = 0;
    for (int lag = 0; lag < k; lag++) {
      long entry = n * table.correlations(lag)[index] - bias;
      int copies = lag == 0 ? k : 2 * (k - lag);
      low += copies * ((entry * entry) & LOW_HALF);
      high += copies * ((entry * entry) >>> Integer.SIZE);
    }
    table.setTraces(index, k * (n * table.correlations(0)[index] - bias), high, low);
  }

  @Override
  public Worker<Counts> onDevice(DeviceQueue queue) {
    return new SignatureKernel(problem, designs, table, queue);
  }
}
