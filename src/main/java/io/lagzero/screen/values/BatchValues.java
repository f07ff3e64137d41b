package io.lagzero.screen.values;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;

/**
 * Gives the value of every design of one batch after another, within a relative 10⁻⁹ of the reference's. The reference
 * scores each singular or ill-conditioned design, and checks a sample of the others. One thread at a time may use it.
 */
public final class BatchValues implements AutoCloseable {
  /** One design in so many is checked. A prime, so that the sample visits every lane and every work item of a group. */
  private static final int SAMPLE_STEP = 16_381;

  private final Problem problem;
  private final WorkerPool<Counts> pool;
  private PackedDesigns batch;
  private double[] values = new double[0];
  /** The designs of earlier batches. The sample goes on from one batch to the next. */
  private long seen;

  public BatchValues(Problem problem, Backend backend) {
    this.problem = problem;
    this.batch = PackedDesigns.builder(problem.n(), problem.model().types()).build();
    this.pool = backend.prepare(new ValueTask());
  }

  /** The values in the batch's order, with +∞ for a singular design. */
  public double[] of(PackedDesigns designs) {
    batch = problem.fitted(designs);
    values = new double[batch.size()];
    pool.run(Ranges.of(0, batch.size()), (from, to, counts) -> {}, () -> false);
    seen += batch.size();
    return values;
  }

  @Override
  public void close() {
    pool.close();
  }

  /** Has the reference fill in and check the values of a range. */
  private void confirm(int from, int to) {
    for (long sample = from + Math.floorMod(-(seen + from), (long) SAMPLE_STEP); sample < to; sample += SAMPLE_STEP) {
      if (!Double.isNaN(values[(int) sample])) {
        check(problem, batch.get((int) sample), values[(int) sample]);
      }
    }
    for (int i = from; i < to; i++) {
      if (Double.isNaN(values[i])) {
        values[i] = Reference.score(problem, batch.get(i)).value();
      }
    }
  }

  /** Throws a {@link DisagreementException} unless a value is near enough to the reference's. */
  public static void check(Problem problem, Design design, double value) {
    double expected = Reference.score(problem, design).value();
    if (!Evaluator.agree(value, expected)) {
      throw new DisagreementException(
          "the back end gave a design the value " + value + " and the reference " + expected + ": " + design);
    }
  }

  /** Unit i is design i. Workers write to their own range of the values, so a repeated range does no harm. */
  private final class ValueTask implements Task<Counts> {
    private final ValueProgram program = new ValueProgram(problem);

    @Override
    public Worker<Counts> onReference() {
      return worker(Evaluator.NOTHING);
    }

    @Override
    public Worker<Counts> onCpu() {
      return worker(program.onHost(Integer.MAX_VALUE));
    }

    @Override
    public Worker<Counts> onDevice(DeviceQueue queue) {
      return worker(new ValueKernel(program, program.onHost(1), queue));
    }

    @Override
    public boolean runsOnDevice() {
      return program.hasKernel();
    }

    @Override
    public boolean suits(DeviceQueue queue) {
      return queue.hasDoubles();
    }

    private Worker<Counts> worker(Evaluator evaluator) {
      return new Worker<>() {
        @Override
        public Counts run(long from, long to) {
          evaluator.evaluate(batch.slice((int) from, (int) to), values, (int) from);
          confirm((int) from, (int) to);
          return Counts.of(to - from);
        }

        @Override
        public long grain() {
          return evaluator.grain();
        }

        @Override
        public long capacity() {
          return evaluator.capacity();
        }
      };
    }
  }
}
