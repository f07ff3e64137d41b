package io.lagzero.search.anneal;

import io.lagzero.engine.JobGroup;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.numeric.SplitMix64;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Cools several chains side by side, in stages. After each of the later stages, the worse half goes on from where the
 * better half is. Under a number of moves, neither the chains nor their moves depend on the threads.
 */
final class Annealer {
  /** Temperatures times the number of trials, since one trial holds about that share of the information. */
  private static final double HOT = 0.3;
  private static final double COLD = 0.003;
  private static final int STAGES = 24;
  private static final int FIRST_SELECTION = 10;
  /** A long search first cools quickly, in these shares of its budget, so that an early stop has a good plan. */
  private static final double[] ROUNDS = {0.002, 0.04, 1};
  private static final double SHORTEST_ROUND_SECONDS = 0.1;
  private static final int SHORTEST_ROUND_MOVES = 200_000;
  private static final int MOVES_A_TRIAL_AND_CHAIN = 50_000;
  private static final int MOST_CHAINS = 64;
  /** The numbers that all chains together may hold. */
  private static final long MEMORY = 40_000_000;
  /** One thread makes the first moves. Until the JVM has compiled them, threads that share its counters are slower. */
  private static final int MOVES_TO_COMPILE = 200_000;
  private static final int POLL_MILLIS = 100;

  private final Budget budget;
  private final int threads;
  private final List<Chain> chains;
  private final int trials;
  private final int batch;
  private final double share;
  private final double begin;

  /** It may use a share of what is left of the budget. */
  Annealer(Landscape landscape, Budget budget, double shareOfRest, int threads, long stream) {
    Protocol protocol = landscape.start().timetable().protocol();
    this.budget = budget;
    this.threads = threads;
    trials = protocol.trials() * protocol.runs();
    begin = budget.used();
    share = shareOfRest * Math.max(0, 1 - begin);
    batch = (int) Math.max(1, Math.min(256, 2e7 / landscape.algebra()));
    long affordable = Math.max(2, budget.moves(share) / MOVES_A_TRIAL_AND_CHAIN / trials);
    long wanted = budget.countsMoves() ? Math.min(MOST_CHAINS, Long.highestOneBit(affordable)) : threads;
    chains = IntStream.range(0, (int) Math.max(1, Math.min(wanted, MEMORY / landscape.size())))
        .mapToObj(chain -> new Chain(landscape, SplitMix64.word(stream, chain))).toList();
  }

  /** The best runs that any chain has passed. After each stage, {@code leaders} is given a copy of those so far. */
  List<Schedule> run(Consumer<List<Schedule>> leaders) {
    double done = 0;
    for (double round : ROUNDS) {
      if (round == 1 || (budget.countsMoves() ? budget.moves(share * round) >= SHORTEST_ROUND_MOVES
          : budget.seconds(share * round) >= SHORTEST_ROUND_SECONDS)) {
        for (int stage = 0; stage < STAGES && !budget.stopped(); stage++) {
          cool(stage, done + (round - done) * stage / STAGES, done + (round - done) * (stage + 1) / STAGES);
          leaders.accept(leader().best().stream().map(Schedule::copy).toList());
        }
        done = round;
      }
    }
    return leader().best();
  }

  private Chain leader() {
    return Collections.min(chains, Comparator.comparingDouble(Chain::bestValue));
  }

  /** One stage, which lies between two shares of this search's budget. */
  private void cool(int stage, double from, double to) {
    if (!budget.countsMoves() && budget.used() >= begin + share * to) {
      return;
    }
    List<Chain> ranked = chains.stream().sorted(Comparator.comparingDouble(Chain::value)).toList();
    int kept = stage < FIRST_SELECTION ? ranked.size() : (ranked.size() + 1) / 2;
    List<List<Schedule>> starts = ranked.stream().limit(kept)
        .map(chain -> chain.current().stream().map(Schedule::copy).toList()).toList();
    long moves = budget.moves(share * to) - budget.moves(share * from);
    double best = leader().bestValue();
    int workers = budget.tried() < MOVES_TO_COMPILE && stage < STAGES / 3 ? 1 : Math.min(threads, ranked.size());
    JobGroup jobs = new JobGroup();
    jobs.start(0, workers, worker -> {
      for (int i = worker; i < ranked.size(); i += workers) {
        ranked.get(i).moveTo(starts.get(i % kept));
        walk(ranked.get(i), stage, (moves + i) / ranked.size(), from, to);
      }
    });
    do {
      budget.report(best);
    } while (!jobs.await(POLL_MILLIS));
    jobs.join();
  }

  private void walk(Chain chain, int stage, long moves, double from, double to) {
    long done = 0;
    while (!budget.stopped()) {
      double progress = budget.countsMoves() ? (double) done / (double) moves
          : ((budget.used() - begin) / share - from) / (to - from);
      if (!(progress < 1)) {
        return;
      }
      int count = budget.countsMoves() ? (int) Math.min(batch, moves - done) : batch;
      chain.walk(count, HOT * StrictMath.pow(COLD / HOT, (stage + progress) / STAGES) / trials);
      budget.count(count);
      done += count;
    }
  }
}
