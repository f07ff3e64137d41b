package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.sweep.Ranges;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/** Computes the signatures and traces of a list of designs; unit i is design i. */
public final class SignatureTask implements Task<SignatureTable> {
  private static final long LOW_HALF = 0xffffffffL;

  private final Problem problem;
  private final SequenceShape shape;
  private final List<Design> designs;

  public SignatureTask(Problem problem, List<Design> designs) {
    this.problem = problem;
    this.shape = SequenceShape.of(problem);
    this.designs = List.copyOf(designs);
    this.designs.forEach(problem::check);
  }

  /** The table of all the designs. */
  public SignatureTable runOn(Backend backend) {
    int width = SignatureTable.width(shape);
    if ((long) designs.size() * width > Integer.MAX_VALUE - Byte.SIZE) {
      throw new BadInputException("a batch of " + designs.size() + " designs is too large at this K; split it");
    }
    SignatureTable all = new SignatureTable(shape, designs.size());
    try (WorkerPool<SignatureTable> pool = backend.prepare(this)) {
      pool.run(Ranges.of(0, all.size()), (from, to, part) -> {
        for (int field = 0; field < width; field++) {
          System.arraycopy(part.fields, field * part.size(), all.fields, field * all.size() + (int) from,
              (int) (to - from));
        }
      }, () -> false);
    }
    return all;
  }

  @Override
  public Worker<SignatureTable> onReference() {
    return worker(batch -> {
      SignatureTable table = new SignatureTable(shape, batch.size());
      for (int i = 0; i < batch.size(); i++) {
        Signature signature = problem.model().signature(batch.get(i), shape.k());
        for (int lag = 0; lag < shape.k(); lag++) {
          table.fields[lag * batch.size() + i] = signature.correlation(lag);
        }
        BigInteger square = signature.scaledTraceOfSquare();
        table.setTraces(i, signature.rowSum(), signature.scaledTrace(),
            square.shiftRight(Integer.SIZE).longValueExact(), square.longValue() & LOW_HALF);
      }
      return table;
    });
  }

  @Override
  public Worker<SignatureTable> onCpu() {
    SequenceBlock block = new SequenceBlock(shape);
    return worker(batch -> {
      SignatureTable table = new SignatureTable(shape, batch.size());
      for (int first = 0; first < batch.size(); first += SequenceBlock.SLOTS) {
        int count = block.fill(batch, first);
        for (int lag = 0; lag < shape.k(); lag++) {
          for (int slot = 0; slot < count && lag > 0; slot++) {
            block.correlate(slot, lag);
          }
          System.arraycopy(block.correlations[lag], 0, table.fields, lag * batch.size() + first, count);
        }
        for (int slot = 0; slot < count; slot++) {
          setTraces(block, slot, table, first + slot);
        }
      }
      return table;
    });
  }

  /** The low and the high halves of the squares are summed apart, so neither sum overflows. */
  private void setTraces(SequenceBlock block, int slot, SignatureTable table, int index) {
    int k = shape.k();
    long bias = (long) block.rowSums[slot] * block.rowSums[slot];
    long low = 0;
    long high = 0;
    for (int lag = 0; lag < k; lag++) {
      long entry = (long) shape.n() * block.correlations[lag][slot] - bias;
      int copies = lag == 0 ? k : 2 * (k - lag);
      low += copies * ((entry * entry) & LOW_HALF);
      high += copies * ((entry * entry) >>> Integer.SIZE);
    }
    table.setTraces(index, block.rowSums[slot], k * ((long) shape.n() * block.correlations[0][slot] - bias), high, low);
  }

  @Override
  public Worker<SignatureTable> onDevice(DeviceQueue queue) {
    return worker(new SignatureKernel(problem, queue)::compute);
  }

  private Worker<SignatureTable> worker(Function<List<Design>, SignatureTable> compute) {
    return new Worker<>() {
      @Override
      public SignatureTable run(long from, long to) {
        return compute.apply(designs.subList((int) from, (int) to));
      }

      @Override
      public long grain() {
        return Math.max(1, capacity() / 64);
      }

      @Override
      public long capacity() {
        return SignatureKernel.capacity(shape);
      }
    };
  }
}
