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
    for (long first = from; first < to; first += sieve.slots) {
      int alive = sieve.sift(stream, first, (int) Math.min(sieve.slots, to - first), judge.thresholds(board));
      for (int i = 0; i < alive; i++) {
        long index = first + sieve.live[i];
        judge.judge(sieve, sieve.live[i], index, () -> Candidates.design(sieve.shape, stream, index), board);
      }
      judge.flush(board);
    }
    return Counts.of(to - from);
  }

  @Override
  public long grain() {
    return sieve.slots;
  }
}
