package io.lagzero.screen;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Signature;
import io.lagzero.design.SplitMix;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Worker;
import io.lagzero.result.Counts;
import java.util.Arrays;
import java.util.Map;

/** Drives kernels/random.cl, which makes and screens uniform random candidates, and returns only the survivors. */
final class RandomDeviceWorker implements Worker<Counts> {
  /** The survivors that one launch can return. */
  static final int ROOM = 1 << 14;

  /** The candidates of a work item. */
  private static final int PER_ITEM = 256;
  /** The output starts with the number of survivors and the audit. */
  private static final int HEADER = 2;

  private final Problem problem;
  private final long stream;
  private final Leaderboard board;
  private final String device;
  private final Judge judge;
  private final Sieve sieve;
  private final Kernel kernel;
  private final long[] args = new long[3];
  private final int[] budgets;
  private final int[] out = new int[HEADER + ROOM];

  RandomDeviceWorker(Problem problem, long stream, Leaderboard board, DeviceQueue queue) {
    this.problem = problem;
    this.stream = stream;
    this.board = board;
    this.device = queue.deviceName();
    this.judge = new Judge(problem, queue.dense());
    this.sieve = judge.newSieve();
    this.kernel = queue.compile(source(problem), Probes.table(problem));
    this.budgets = new int[2 * (problem.n() + 1)];
    launch(0, 1, judge.thresholds(board)); // Some drivers finish compiling only at the first launch.
  }

  static KernelSource source(Problem problem) {
    return Shape.of(problem).source("random.cl",
        Map.of("PER_ITEM", PER_ITEM, "ROOM", ROOM, "PROBES", Probes.count(problem)));
  }

  @Override
  public Counts run(long from, long to) {
    long size = to - from;
    for (long first = from; first < to; ) {
      int count = (int) Math.min(size, to - first);
      Thresholds thresholds = judge.thresholds(board);
      int survivors = launch(first, count, thresholds);
      judge(first, count, Math.min(survivors, ROOM), thresholds);
      if (survivors <= ROOM) {
        first += count;
      } else {
        // Some found no room, so the same candidates run again: fewer at a time, and with a tighter cut-off.
        size = Math.max(ROOM, (long) count * ROOM / survivors / 2);
      }
    }
    return Counts.of(to - from);
  }

  @Override
  public long grain() {
    return PER_ITEM;
  }

  @Override
  public long capacity() {
    return 1 << 30;
  }

  private int launch(long first, int count, Thresholds thresholds) {
    for (int level = 0; level < thresholds.budgets.length; level++) {
      budgets[2 * level] = (int) thresholds.budgets[level];
      budgets[2 * level + 1] = (int) (thresholds.budgets[level] >> Integer.SIZE);
    }
    args[0] = stream + first * sieve.shape.words() * SplitMix.GAMMA;
    args[1] = count;
    args[2] = thresholds.floor;
    Arrays.fill(out, 0, HEADER, 0);
    kernel.launch((count + PER_ITEM - 1) / PER_ITEM, args, budgets, out);
    if (out[0] < 0 || out[0] > count || out[1] != audit(first + count - 1)) {
      throw disagreement("a candidate's signature");
    }
    return out[0];
  }

  /**
   * The kernel hashes the signature of its last candidate, so a launch that did nothing cannot pass for an empty one.
   */
  private int audit(long index) {
    Signature signature = ((Model.Circulant) problem.model())
        .signature(Candidates.design(sieve.shape, stream, index), problem.k());
    int hash = signature.rowSum() * signature.rowSum();
    for (int lag = 0; lag < signature.k(); lag++) {
      hash = 31 * hash + signature.correlation(lag);
    }
    return hash;
  }

  /** Makes the survivors again on the host, where each must pass the same thresholds. */
  private void judge(long first, int count, int survivors, Thresholds thresholds) {
    for (int at = HEADER; at < HEADER + survivors; at += Sieve.SLOTS) {
      int size = Math.min(Sieve.SLOTS, HEADER + survivors - at);
      for (int slot = 0; slot < size; slot++) {
        if (out[at + slot] < 0 || out[at + slot] >= count) {
          throw disagreement("a survivor's number");
        }
        sieve.put(slot, stream, first + out[at + slot]);
      }
      if (Long.bitCount(sieve.sift(size, thresholds)) != size) {
        throw disagreement("which candidates survive");
      }
      for (int slot = 0; slot < size; slot++) {
        long index = first + out[at + slot];
        judge.judge(sieve, slot, index, () -> Candidates.design(sieve.shape, stream, index), board);
      }
    }
    judge.flush(board);
  }

  private DisagreementException disagreement(String subject) {
    return new DisagreementException(device + " and the CPU disagree about " + subject + "; run `lagzero selftest`");
  }
}
