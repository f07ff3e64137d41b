package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.engine.Worker;
import io.lagzero.engine.dense.CpuDense;
import io.lagzero.result.Counts;

/** Makes and screens uniform random candidates on one CPU thread. */
final class RandomCpuWorker implements Worker<Counts> {
  private final long stream;
  private final Leaderboard board;
  private final Judge judge;
  private final Sieve sieve;

  RandomCpuWorker(Problem problem, long stream, Leaderboard board) {
    this.stream = stream;
    this.board = board;
    this.judge = new Judge(problem, CpuDense.INSTANCE);
    this.sieve = judge.newSieve();
  }

  @Override
  public Counts run(long from, long to) {
    Thresholds thresholds = judge.thresholds(board);
    for (long first = from; first < to; first += Sieve.SLOTS) {
      long live = sieve.sift(stream, first, (int) Math.min(Sieve.SLOTS, to - first), thresholds);
      if (live != 0) {
        for (; live != 0; live &= live - 1) {
          int slot = Long.numberOfTrailingZeros(live);
          long index = first + slot;
          judge.judge(sieve, slot, index, () -> Candidates.design(sieve.shape, stream, index), board);
        }
        judge.flush(board);
        thresholds = judge.thresholds(board);
      }
    }
    return Counts.of(to - from);
  }

  @Override
  public long grain() {
    return Sieve.SLOTS;
  }
}
