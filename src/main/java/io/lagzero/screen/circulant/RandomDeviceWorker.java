package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Signature;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import io.lagzero.screen.BestDesigns;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Drives kernels/random.cl, which makes and screens uniform random candidates, and returns only the survivors. */
public final class RandomDeviceWorker implements Worker<Counts> {
  /** The survivors that one launch can return. */
  static final int ROOM = 1 << 14;

  private static final int COLUMNS = RandomCandidates.COLUMNS;
  /** The kernel's table holds the lags that are a shift within one word, as far as a work item has room for them. */
  private static final int MOST_LAGS = 31;
  private static final int MOST_ROW_WORDS = 1024;
  /** The output starts with the number of survivors and the audit. */
  private static final int HEADER = 2;

  private final Problem problem;
  private final RandomCandidates candidates;
  private final BestDesigns best;
  private final String device;
  private final SurvivorScorer scorer;
  private final Kernel kernel;
  private final int[] budgets;
  private final int[] out = new int[HEADER + ROOM];

  public RandomDeviceWorker(Problem problem, RandomCandidates candidates, BestDesigns best, DeviceQueue queue) {
    this.problem = problem;
    this.candidates = candidates;
    this.best = best;
    this.device = queue.deviceName();
    this.scorer = new SurvivorScorer(problem, queue.dense());
    this.kernel = queue.compile(source(problem, queue.isGpu()), table());
    this.budgets = new int[2 * (problem.n() + 1)];
    launch(0, 1, scorer.thresholds(best)); // Some drivers finish compiling only at the first launch.
  }

  /** A CPU device keeps the lists of all work items of a group at once, so only a group of one stays in its cache. */
  static KernelSource source(Problem problem, boolean gpu) {
    KernelSource source = SequenceShape.of(problem).source("random.cl",
        Map.of("COLUMNS", COLUMNS, "TABLE_LAGS", tableLags(problem), "ROOM", ROOM,
            "RAYLEIGH_VECTORS", RayleighVectors.count(problem)));
    return gpu ? source : new KernelSource(source.files(), source.defines(), 1);
  }

  private static int tableLags(Problem problem) {
    return Math.min(Math.min(MOST_LAGS, MOST_ROW_WORDS / SequenceShape.of(problem).words()), problem.k() - 1);
  }

  private int[] table() {
    SequenceShape shape = candidates.shape;
    int planes = shape.ternary() ? 2 : 1 + tableLags(problem);
    int[] table = new int[2 * planes * COLUMNS * shape.words()];
    long[] wrapped = new long[shape.wrappedWords()];
    long[] words = new long[shape.words()];
    for (int plane = 0; plane < planes; plane++) {
      for (int column = 0; column < COLUMNS; column++) {
        shape.wrap(candidates.column(column), shape.ternary() ? plane * words.length : 0, wrapped, 0);
        shape.differences(wrapped, shape.ternary() ? 0 : plane, words);
        for (int w = 0; w < words.length; w++) {
          putLong(table, (plane * COLUMNS + column) * words.length + w, words[w]);
        }
      }
    }
    return IntStream.concat(Arrays.stream(table), Arrays.stream(RayleighVectors.table(problem))).toArray();
  }

  private static void putLong(int[] into, int index, long value) {
    into[2 * index] = (int) value;
    into[2 * index + 1] = (int) (value >>> Integer.SIZE);
  }

  @Override
  public Counts run(long from, long to) {
    long size = to - from;
    for (long first = from; first < to; ) {
      long count = Math.min(size, to - first);
      Thresholds thresholds = scorer.thresholds(best);
      int survivors = launch(first, first + count, thresholds);
      offerSurvivors(first, first + count, Math.min(survivors, ROOM), thresholds);
      if (survivors <= ROOM) {
        first += count;
      } else {
        // Some found no room, so the same candidates run again: fewer at a time, and with a tighter cut-off.
        size = Math.max(ROOM, count * ROOM / survivors / 2);
      }
    }
    return Counts.of(to - from);
  }

  @Override
  public long grain() {
    return COLUMNS;
  }

  @Override
  public long capacity() {
    return 1 << 30;
  }

  private int launch(long from, long to, Thresholds thresholds) {
    for (int level = 0; level < thresholds.budgets.length; level++) {
      putLong(budgets, level, thresholds.budgets[level]);
    }
    long start = from - from % COLUMNS;
    long[] args = {candidates.counter(from / COLUMNS), from - start, to - start, thresholds.floor};
    Arrays.fill(out, 0, HEADER, 0);
    kernel.launch((int) ((to - start + COLUMNS - 1) / COLUMNS), args, budgets, out);
    if (out[0] < 0 || out[0] > to - from || out[1] != audit(to - 1)) {
      throw disagreement("a candidate's signature");
    }
    return out[0];
  }

  /** The kernel hashes the signature of its last candidate, so a launch that did nothing cannot pass as empty. */
  private int audit(long index) {
    Signature signature = problem.model().signature(candidates.design(index), problem.k());
    int hash = signature.rowSum() * signature.rowSum();
    for (int lag = 0; lag < signature.k(); lag++) {
      hash = 31 * hash + signature.correlation(lag);
    }
    return hash;
  }

  /** Makes the survivors again on the host, where each must pass the same thresholds. */
  private void offerSurvivors(long from, long to, int survivors, Thresholds thresholds) {
    long[] indices = new long[SequenceBlock.SLOTS];
    for (int done = 0; done < survivors; done += SequenceBlock.SLOTS) {
      int size = Math.min(SequenceBlock.SLOTS, survivors - done);
      for (int slot = 0; slot < size; slot++) {
        indices[slot] = from - from % COLUMNS + out[HEADER + done + slot];
        if (indices[slot] < from || indices[slot] >= to) {
          throw disagreement("a survivor's number");
        }
        scorer.block.put(slot, candidates.planes(indices[slot]));
      }
      int passed = scorer.offer(size, thresholds, i -> indices[i], i -> candidates.design(indices[i]), best);
      if (passed != size) {
        throw disagreement("which candidates survive");
      }
    }
  }

  private DisagreementException disagreement(String subject) {
    return new DisagreementException(device + " and the CPU disagree about " + subject + "; run `lagzero selftest`");
  }
}
