package io.lagzero.screen.circulant;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.screen.Signatures;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/** Computes the signatures and traces of a list of designs; unit i is design i. */
public final class SignatureTask implements Task<Signatures> {
  private static final long WORD = 0xffffffffL;

  private final Problem problem;
  private final SequenceShape shape;
  private final List<Design> designs;

  public SignatureTask(Problem problem, List<Design> designs) {
    this.problem = problem;
    this.shape = SequenceShape.of(problem);
    this.designs = designs;
  }

  @Override
  public Worker<Signatures> onReference() {
    return worker(batch -> {
      int size = batch.size();
      int k = shape.k();
      int[] fields = new int[size * (k + Signatures.EXTRA_FIELDS)];
      for (int i = 0; i < size; i++) {
        Signature signature = ((Model.Circulant) problem.model()).signature(batch.get(i), k);
        for (int lag = 0; lag < k; lag++) {
          fields[lag * size + i] = signature.correlation(lag);
        }
        fields[k * size + i] = signature.rowSum();
        BigInteger traces =
            signature.scaledTraceOfSquare().shiftLeft(Long.SIZE).add(BigInteger.valueOf(signature.scaledTrace()));
        for (int field = 1; field < Signatures.EXTRA_FIELDS; field++) {
          fields[(k + field) * size + i] = traces.shiftRight((field - 1) * Integer.SIZE).intValue();
        }
      }
      return new Signatures(shape, size, fields);
    });
  }

  @Override
  public Worker<Signatures> onCpu() {
    SequenceBlock block = new SequenceBlock(shape);
    return worker(batch -> {
      int size = batch.size();
      int[] fields = new int[size * (shape.k() + Signatures.EXTRA_FIELDS)];
      for (int first = 0; first < size; first += SequenceBlock.SLOTS) {
        int count = Math.min(SequenceBlock.SLOTS, size - first);
        for (int slot = 0; slot < count; slot++) {
          block.put(slot, batch.get(first + slot));
        }
        for (int lag = 0; lag < shape.k(); lag++) {
          for (int slot = 0; slot < count && lag > 0; slot++) {
            block.correlate(slot, lag);
          }
          System.arraycopy(block.correlations[lag], 0, fields, lag * size + first, count);
        }
        for (int slot = 0; slot < count; slot++) {
          traces(block, slot, fields, shape.k() * size + first + slot, size);
        }
      }
      return new Signatures(shape, size, fields);
    });
  }

  /** The low and the high halves of the squares are summed apart, so neither sum overflows. */
  private void traces(SequenceBlock block, int slot, int[] fields, int at, int size) {
    int k = shape.k();
    long bias = (long) block.rowSums[slot] * block.rowSums[slot];
    long low = 0;
    long high = 0;
    for (int lag = 0; lag < k; lag++) {
      long entry = (long) shape.n() * block.correlations[lag][slot] - bias;
      int copies = lag == 0 ? k : 2 * (k - lag);
      low += copies * ((entry * entry) & WORD);
      high += copies * ((entry * entry) >>> Integer.SIZE);
    }
    high += low >>> Integer.SIZE;
    long trace = k * ((long) shape.n() * block.correlations[0][slot] - bias);
    fields[at] = block.rowSums[slot];
    fields[at + size] = (int) trace;
    fields[at + 2 * size] = (int) (trace >>> Integer.SIZE);
    fields[at + 3 * size] = (int) low;
    fields[at + 4 * size] = (int) high;
    fields[at + 5 * size] = (int) (high >>> Integer.SIZE);
  }

  @Override
  public Worker<Signatures> onDevice(DeviceQueue queue) {
    return worker(new SignatureKernel(problem, queue)::compute);
  }

  private Worker<Signatures> worker(Function<List<Design>, Signatures> compute) {
    return new Worker<>() {
      @Override
      public Signatures run(long from, long to) {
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
