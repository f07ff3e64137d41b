package io.lagzero.search.local;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.screen.Spectra;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * The search for the best design by the criterion itself, whether or not an ideal one exists. Each round has two parts:
 * many {@link TraceWalk}s on the back end, and then {@link CriterionWalk}s on the CPU from the best of them.
 */
final class Explorer implements AutoCloseable {
  static final int TRACE_STEPS = 2048;

  private static final String ORIGIN = "local search";
  private static final int STARTS = 15;
  private static final int FAVOURITES = 4;
  private static final double REFINING_UNIT_NANOS = 20e6;
  private static final int MOST_BOOST = 4096;

  private final Problem problem;
  private final Referee referee;
  private final TraceWalk.Plan plan;
  private final Rounds<TraceWalk.Proposal> traces;
  private final Rounds<Integer> refinements;
  private final Refining refining;
  private final Predicate<Signature> filter;
  private final BooleanSupplier stop;
  private final long flipsAWalk;
  private final int refiningSteps;
  private long traced;
  private long refined;
  private long candidates;

  /** How many more trace walks a device is given, so that it does not wait for the CPU's part of a round. */
  private double boost = 1;

  Explorer(Problem problem, long stream, Referee referee, Venue venue, BooleanSupplier stop) {
    this.problem = problem;
    this.referee = referee;
    this.stop = stop;
    plan = new TraceWalk.Plan(problem.n(), problem.k(), problem.criterion().equals(Criterion.MS),
        Math.min(TRACE_STEPS, 16 * problem.n()), stream);
    flipsAWalk = plan.candidates();
    refiningSteps = (int) Math.max(32, Math.min(plan.steps() / 2.0, REFINING_UNIT_NANOS / refiningStepNanos()));
    filter = referee.filter();
    refining = new Refining();
    traces = new Rounds<>(new TraceTask(plan), venue);
    refinements = new Rounds<>(refining, venue);
  }

  /** The flips priced so far. */
  long candidates() {
    return candidates;
  }

  /** The nominal time of a step of a trace walk. */
  static double traceStepNanos(Problem problem) {
    return 50 + 4 * problem.k() + Math.min(problem.n(), Cycle.WINDOW) * (2 + problem.k() / 8.0);
  }

  private double refiningStepNanos() {
    return 300 + 2 * traceStepNanos(problem) + (CriterionWalk.SHORT_LIST + 3.0) * problem.k() * (problem.k() + 10);
  }

  /** The share of the time for walks by the criterion. The energy misleads more as p and K/N grow. */
  private double refiningShare() {
    if (System.getProperty("share") != null) {
      return Double.parseDouble(System.getProperty("share"));
    }
    double p = problem.criterion() instanceof Criterion.Phi phi ? phi.p() : 1;
    return plan.balanced() ? 0.1 : p > 8 ? 0.9 : p > 2 || problem.n() < 4 * problem.k() ? 0.5 : 0.2;
  }

  /** Does a round of about so many nominal nanoseconds. */
  void advance(double nanos, Backend backend, Backend cpu) {
    double share = refiningShare();
    long start = System.nanoTime();
    long walks = units(boost * (1 - share) * nanos, plan.steps() * traceStepNanos(problem));
    List<Design> starts = propose(walks, backend);
    long middle = System.nanoTime();
    if (!referee.settled() && !stop.getAsBoolean()) {
      refine(units(share * nanos, refiningSteps * refiningStepNanos()), starts, cpu);
    }
    if (backend.usesDevices() && nanos > LocalRun.SHORT_NANOS) {
      double balance = (double) (System.nanoTime() - middle) / share / ((double) (middle - start + 1) / (1 - share));
      boost = Math.max(1, Math.min(MOST_BOOST, boost * Math.min(4, balance)));
    }
  }

  private static long units(double nanos, double unitNanos) {
    return Math.max(1, (long) (nanos / unitNanos));
  }

  /** Gives the referee the result of one walk, on this thread: the least that a search must return. */
  void proposeOne() {
    referee.offer(new TraceWalk(plan).walk(traced++).design(), ORIGIN);
    candidates += flipsAWalk;
  }

  /** Returns the proposals of least energy. Only those, and any that fill an empty place, cost the referee's time. */
  private List<Design> propose(long units, Backend backend) {
    long offset = referee.reserve(units, ORIGIN) - traced;
    List<TraceWalk.Proposal> lowest = new ArrayList<>();
    traced = traces.run(backend, traced, traced + units, (unit, proposal) -> {
      candidates += flipsAWalk;
      int place = (int) lowest.stream().filter(other -> other.energy() <= proposal.energy()).count();
      if (place < STARTS) {
        lowest.add(place, proposal);
        lowest.subList(Math.min(STARTS, lowest.size()), lowest.size()).clear();
      }
      if (place < STARTS || referee.hasRoom()) {
        Signature signature = Signature.ofBinary(proposal.design(), problem.k());
        if (filter.test(signature)) {
          referee.offer(proposal.design(), signature, offset + unit);
        }
      }
      return !referee.settledBy(offset + unit) && !stop.getAsBoolean();
    }, stop);
    return lowest.stream().map(TraceWalk.Proposal::design).toList();
  }

  private void refine(long units, List<Design> proposals, Backend cpu) {
    Design best = referee.best().orElseThrow();
    List<Design> starts = new ArrayList<>(List.of(best));
    starts.addAll(proposals);
    long offset = referee.reserve(units, ORIGIN) - refined;
    refining.round = new Round(starts,
        4 * Spectra.of(Signature.ofBinary(best, problem.k())).eigenvalues()[0], offset);
    refined = refinements.run(cpu, refined, refined + units, (unit, steps) -> {
      candidates += steps * flipsAWalk / plan.steps();
      return !referee.settledBy(offset + unit);
    }, stop);
  }

  @Override
  public void close() {
    traces.close();
    refinements.close();
  }

  /** Where a round's walks start, the least eigenvalue of the best 4M so far, and the ordinal of unit 0. */
  private record Round(List<Design> starts, double least, long offset) {}

  private record Visit(Design design, Signature signature, double determinant) {}

  /** Walks by the criterion. They need double precision, so they run on the CPU. A unit returns its steps. */
  private final class Refining implements Task<List<Integer>> {
    private volatile Round round = new Round(List.of(), 0, 0);

    @Override
    public Worker<List<Integer>> onCpu() {
      CriterionWalk walker = new CriterionWalk(problem.n(), problem.k());
      Predicate<Signature> mayEnter = referee.filter();
      return Rounds.worker(unit -> walk(unit, walker, mayEnter), 1);
    }

    private int walk(long unit, CriterionWalk walker, Predicate<Signature> mayEnter) {
      Dice dice = new Dice(~plan.stream(), unit);
      Design start = round.starts().get((int) (unit % round.starts().size()));
      // The filter is sharp for A, D and E. Otherwise only the states that the barrier favours get their eigenvalues.
      boolean sharp = List.of(Criterion.A, Criterion.D, Criterion.E).contains(problem.criterion());
      List<Visit> visits = new ArrayList<>();
      double shift = CriterionWalk.shift(problem, round.least(), dice);
      int steps = walker.walk(start, shift, refiningSteps, dice, (cycle, determinant) -> {
        if (sharp ? mayEnter.test(cycle.signature()) : plan.counts(cycle.rowSum)) {
          visits.add(new Visit(Cycle.design(cycle.x), cycle.signature(), determinant));
        }
        return !stop.getAsBoolean();
      });
      // Judged first, the best states spare the others their eigenvalues.
      visits.sort(Comparator.comparingDouble(visit -> -visit.determinant()));
      for (Visit visit
          : visits.subList(0, sharp ? visits.size() : Math.min(visits.size(), referee.top() + FAVOURITES))) {
        if (mayEnter.test(visit.signature())) {
          referee.offer(visit.design(), visit.signature(), round.offset() + unit);
          if (stop.getAsBoolean()) {
            break;
          }
        }
      }
      return steps;
    }

    @Override
    public Worker<List<Integer>> onReference() {
      return onCpu();
    }

    @Override
    public Worker<List<Integer>> onDevice(DeviceQueue queue) {
      return onCpu();
    }
  }
}
