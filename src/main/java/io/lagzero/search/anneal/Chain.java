package io.lagzero.search.anneal;

import io.lagzero.experiment.plan.Protocol;
import io.lagzero.numeric.SplitMix64;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One Metropolis chain over all runs of a plan. It remembers the best plan that it has passed. */
final class Chain {
  /** The work of a move that changes nothing, in units of the work of moving one trial. */
  static final double WORK_OF_A_MOVE = 1;
  private static final int MOVES_BETWEEN_ADAPTING = 1 << 13;
  /** Quantiles of the exponential law, which save a logarithm for each move. */
  private static final double[] EXPONENTIAL =
      IntStream.range(0, 4096).mapToDouble(i -> -StrictMath.log((i + 0.5) / 4096)).toArray();

  private final Landscape landscape;
  private final SplitMix64 random;
  private final PlanObjective objective;
  private final MoveMix mix;
  private final double workOfScoring;
  private final double[] weights;
  private final ScheduleMoves[] moves;
  private final List<Schedule> current = new ArrayList<>();
  private final List<Schedule> best = new ArrayList<>();
  private final boolean[] differsFromBest;
  /** By response and run. */
  private final RunInformation[][] information;
  /** By response, the sum over the runs: as it is, and as the move would leave it. */
  private double[][] sums;
  private double[][] nextSums;
  private double value;
  private double bestValue = Double.POSITIVE_INFINITY;
  private long tried;
  /** For the move that is proposed: how many responses have followed it, and its work. */
  private int followed;
  private double work;
  /** The response that last had the greatest value. It is asked first, since it most often refuses a move. */
  private int worst;

  Chain(Landscape landscape, long stream) {
    Protocol protocol = landscape.start().timetable().protocol();
    int order = landscape.responses().get(0).regressors;
    this.landscape = landscape;
    random = new SplitMix64(stream);
    objective = new PlanObjective(protocol, landscape.criterion());
    mix = new MoveMix(protocol.trials());
    workOfScoring = 2 + (double) order * order / 20 / landscape.responses().get(0).columns;
    weights = landscape.scales().stream().mapToDouble(scale -> 1 / scale).toArray();
    moves = new ScheduleMoves[protocol.runs()];
    differsFromBest = new boolean[moves.length];
    information = landscape.responses().stream()
        .map(each -> Stream.generate(() -> new RunInformation(each)).limit(moves.length).toArray(RunInformation[]::new))
        .toArray(RunInformation[][]::new);
    sums = new double[information.length][order * order];
    nextSums = new double[information.length][order * order];
    landscape.start().runs().forEach(run -> best.add(run.copy()));
    moveTo(landscape.start().runs());
  }

  /** Goes on from these runs, and scores them anew. */
  void moveTo(List<Schedule> runs) {
    Arrays.setAll(moves, run -> new ScheduleMoves(runs.get(run), landscape.start().excess(), random));
    current.clear();
    Arrays.stream(moves).forEach(run -> current.add(run.current));
    Arrays.fill(differsFromBest, true);
    value = 0;
    for (int response = 0; response < sums.length; response++) {
      Arrays.fill(sums[response], 0);
      for (int run = 0; run < moves.length; run++) {
        information[response][run].reset(current.get(run), sums[response]);
      }
      value = Math.max(value, objective.value(sums[response]) * weights[response]);
    }
    noteBest();
  }

  /** Tries some moves. The temperature is the mean share by which a move may raise the value. */
  void walk(int count, double temperature) {
    for (int i = 0; i < count; i++) {
      int move = mix.draw(random);
      double before = value;
      work = WORK_OF_A_MOVE;
      step(move, value * (1 + temperature * EXPONENTIAL[random.nextInt(EXPONENTIAL.length)]));
      double change = Math.abs(value - before) / before;
      mix.record(move, work, change < 1 ? change * change : 0);
      if (++tried % MOVES_BETWEEN_ADAPTING == 0) {
        mix.adapt();
      }
    }
  }

  private void step(int kind, double limit) {
    int run = moves.length == 1 ? 0 : random.nextInt(moves.length);
    ScheduleMoves move = moves[run];
    if (!move.propose(MoveMix.kind(kind), MoveMix.reach(kind))) {
      return;
    }
    int first = worst;
    double next = score(run, limit);
    boolean kept = followed == sums.length && next <= limit && staysUnlike(run);
    for (int i = 0; i < followed; i++) {
      RunInformation each = information[(first + i) % sums.length][run];
      if (kept) {
        each.keep();
      } else {
        each.undo();
      }
    }
    if (!kept) {
      move.undo();
      return;
    }
    move.keep();
    double[][] spare = sums;
    sums = nextSums;
    nextSums = spare;
    value = next;
    differsFromBest[run] = true;
    noteBest();
  }

  /** The value after the move, or any value above the limit once that is certain. NaN if no trial has moved. */
  private double score(int run, double limit) {
    int first = worst;
    double greatest = 0;
    for (followed = 0; followed < sums.length && greatest <= limit; followed++) {
      int response = (first + followed) % sums.length;
      System.arraycopy(sums[response], 0, nextSums[response], 0, sums[response].length);
      int moved = information[response][run].propose(moves[run], nextSums[response]);
      if (moved == 0) {
        return Double.NaN;
      }
      work += workOfScoring + moved;
      double next = objective.value(nextSums[response]) * weights[response];
      if (next > greatest) {
        greatest = next;
        worst = response;
      }
    }
    return greatest;
  }

  private boolean staysUnlike(int run) {
    Start start = landscape.start();
    return (start.distance() > 1 && !moves[run].reorders())
        || start.nearest(moves[run].next, run, current) == start.distance();
  }

  private void noteBest() {
    if (value < bestValue) {
      bestValue = value;
      for (int run = 0; run < moves.length; run++) {
        if (differsFromBest[run]) {
          best.get(run).copy(current.get(run), 0, current.get(run).order.length - 1);
          differsFromBest[run] = false;
        }
      }
    }
  }

  List<Schedule> current() {
    return current;
  }

  double value() {
    return value;
  }

  List<Schedule> best() {
    return best;
  }

  double bestValue() {
    return bestValue;
  }
}
