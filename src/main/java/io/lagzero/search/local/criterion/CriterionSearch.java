package io.lagzero.search.local.criterion;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.screen.SignatureSpectrum;
import io.lagzero.search.local.CirculantSearch;
import io.lagzero.search.local.Incumbents;
import io.lagzero.search.local.OrderedExecutor;
import io.lagzero.search.local.StagedBackend;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.function.Predicate;

/**
 * The search for the best design by the criterion itself, whether or not an ideal one exists. In each round many
 * {@link EnergyWalk}s and {@link SkewEnergyWalk}s propose designs, and {@link BarrierWalk}s go on from the best of them.
 */
public final class CriterionSearch implements AutoCloseable {
  private static final int TRACE_STEPS = 2048;

  private static final String ORIGIN = "local search";
  private static final int STARTS = 15;
  private static final int FAVOURITES = 4;
  private static final double REFINING_UNIT_NANOS = 20e6;
  /** The time of a mirror walk, against that of a trace walk. */
  private static final double MIRROR_COST = 0.6;
  private static final int MOST_BOOST = 4096;

  private final Problem problem;
  private final Incumbents referee;
  private final EnergyWalk.Plan plan;
  private final Source traces;
  private final Source mirrors;
  private final OrderedExecutor<Refinement> refinements;
  private final Predicate<Signature> filter;
  private final BooleanSupplier stop;
  private final long flipsAWalk;
  private final int refiningSteps;
  private volatile Round round = new Round(List.of(), 0, 0);
  private long refined;
  private long candidates;

  /** How many more trace walks a device is given, so that it does not wait for the CPU's part of a round. */
  private double boost = 1;

  public CriterionSearch(Problem problem, long stream, Incumbents referee, StagedBackend venue, BooleanSupplier stop) {
    this.problem = problem;
    this.referee = referee;
    this.stop = stop;
    plan = new EnergyWalk.Plan(problem.n(), problem.k(), problem.criterion().equals(Criterion.MS),
        Math.min(TRACE_STEPS, 16 * problem.n()), stream);
    flipsAWalk = plan.candidates(problem.n());
    refiningSteps = (int) Math.max(32, Math.min(plan.steps() / 2.0, REFINING_UNIT_NANOS / refiningStepNanos()));
    filter = referee.filter();
    traces = new Source(new OrderedExecutor<>(new EnergyWalkTask(plan), venue), flipsAWalk);
    mirrors = new Source(new OrderedExecutor<>(SkewEnergyWalk.task(plan), venue), plan.candidates(problem.n() / 2 + 1));
    refinements = new OrderedExecutor<>(OrderedExecutor.onHost(this::refiner), venue);
  }

  /** The flips priced so far. */
  public long candidates() {
    return candidates;
  }

  /** The nominal time of a step of a trace walk. */
  private double traceStepNanos() {
    return 50 + 4 * problem.k() + Math.min(problem.n(), IncrementalSignature.WINDOW) * (2 + problem.k() / 8.0);
  }

  private double refiningStepNanos() {
    return 300 + 2 * traceStepNanos() + (BarrierWalk.SHORT_LIST + 3.0) * problem.k() * (problem.k() + 10);
  }

  /** The share of the time for walks by the criterion. The energy misleads more as p and K/N grow. */
  private double refiningShare() {
    double p = problem.criterion() instanceof Criterion.Phi phi ? phi.p() : 1;
    return plan.balanced() ? 0.1 : p > 8 ? 0.9 : p > 2 || problem.n() < 4 * problem.k() ? 0.5 : 0.2;
  }

  /** Does a round of about so many nominal nanoseconds. */
  public void advance(double nanos, Backend backend, Backend cpu) {
    double share = refiningShare();
    double mirrorShare = !SkewEnergyWalk.applies(problem) ? 0 : mirrors.least < traces.least ? 0.8 : 0.2;
    double walkNanos = plan.steps() * traceStepNanos();
    List<EnergyWalk.Proposal> lowest = new ArrayList<>();
    long start = System.nanoTime();
    propose(traces, units(boost * (1 - mirrorShare) * (1 - share) * nanos, walkNanos), backend, lowest);
    long middle = System.nanoTime();
    if (mirrorShare > 0 && !referee.settled()) {
      propose(mirrors, units(mirrorShare * (1 - share) * nanos, MIRROR_COST * walkNanos), cpu, lowest);
    }
    List<Design> starts = lowest.stream().map(EnergyWalk.Proposal::design).toList();
    if (!referee.settled() && !stop.getAsBoolean()) {
      refine(units(share * nanos, refiningSteps * refiningStepNanos()), starts, cpu);
    }
    if (backend.usesDevices() && nanos > CirculantSearch.SHORT_NANOS) {
      double balance = (double) (System.nanoTime() - middle) / (double) (middle - start + 1);
      boost = Math.max(1, Math.min(MOST_BOOST, boost * Math.min(4, balance)));
    }
  }

  private static long units(double nanos, double unitNanos) {
    return Math.max(1, (long) (nanos / unitNanos));
  }

  /** Gives the referee the result of one walk, on this thread: the least that a search must return. */
  public void proposeOne() {
    referee.offer(new EnergyWalk(plan).walk(traces.next++).design(), ORIGIN);
    candidates += flipsAWalk;
  }

  /** Keeps the proposals of least energy. Only those, and any that fill an empty place, cost the referee's time. */
  private void propose(Source source, long units, Backend backend, List<EnergyWalk.Proposal> lowest) {
    long offset = referee.reserve(units, ORIGIN) - source.next;
    source.next = source.rounds.run(backend, source.next, source.next + units, (unit, proposal) -> {
      candidates += source.flipsAWalk;
      source.least = Math.min(source.least, proposal.energy());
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
  }

  private void refine(long units, List<Design> proposals, Backend cpu) {
    Design best = referee.best().orElseThrow();
    List<Design> starts = new ArrayList<>(List.of(best));
    starts.addAll(proposals);
    long offset = referee.reserve(units, ORIGIN) - refined;
    round = new Round(starts,
        4 * SignatureSpectrum.of(Signature.ofBinary(best, problem.k())).eigenvalues()[0], offset);
    refined = refinements.run(cpu, refined, refined + units, (unit, refinement) -> {
      candidates += refinement.steps() * flipsAWalk / plan.steps();
      refinement.best().ifPresent(visit -> referee.offer(visit.design(), visit.signature(), offset + unit));
      return !referee.settledBy(offset + unit);
    }, stop);
  }

  @Override
  public void close() {
    traces.rounds.close();
    mirrors.rounds.close();
    refinements.close();
  }

  /** One kind of walk that proposes designs, and the least energy that it has reached. */
  private static final class Source {
    final OrderedExecutor<EnergyWalk.Proposal> rounds;
    final long flipsAWalk;
    long next;
    long least = Long.MAX_VALUE;

    Source(OrderedExecutor<EnergyWalk.Proposal> rounds, long flipsAWalk) {
      this.rounds = rounds;
      this.flipsAWalk = flipsAWalk;
    }
  }

  /** Where a round's walks start, the least eigenvalue of the best 4M so far, and the ordinal of unit 0. */
  private record Round(List<Design> starts, double least, long offset) {}

  private record Visit(Design design, Signature signature, double determinant) {}

  /** The steps of a walk by the criterion, and its best state if that may be returned. */
  private record Refinement(int steps, Optional<Visit> best) {}

  /** Walks by the criterion need double precision, so they run on the CPU. */
  private LongFunction<Refinement> refiner() {
    BarrierWalk walker = new BarrierWalk(problem.n(), problem.k());
    Predicate<Signature> mayEnter = referee.filter();
    return unit -> walk(unit, walker, mayEnter);
  }

  private Refinement walk(long unit, BarrierWalk walker, Predicate<Signature> mayEnter) {
    Xorshift32 random = new Xorshift32(~plan.stream(), unit);
    Design start = round.starts().get((int) (unit % round.starts().size()));
    // The filter is sharp for A, D and E. Otherwise only the states that the barrier favours get their eigenvalues.
    boolean sharp = List.of(Criterion.A, Criterion.D, Criterion.E).contains(problem.criterion());
    List<Visit> visits = new ArrayList<>();
    double shift = BarrierWalk.shift(problem, round.least(), random);
    int steps = walker.walk(start, shift, refiningSteps, random, (cycle, determinant) -> {
      if (sharp ? mayEnter.test(cycle.signature()) : plan.counts(cycle.rowSum)) {
        visits.add(new Visit(IncrementalSignature.design(cycle.x), cycle.signature(), determinant));
      }
      return !stop.getAsBoolean();
    });
    // Judged first, the best states spare the others their eigenvalues.
    visits.sort(Comparator.comparingDouble(visit -> -visit.determinant()));
    Visit best = null;
    Rank least = Rank.WORST;
    for (Visit visit
        : visits.subList(0, sharp ? visits.size() : Math.min(visits.size(), referee.top() + FAVOURITES))) {
      if (mayEnter.test(visit.signature())) {
        Rank rank = referee.offerVisit(visit.design(), visit.signature(), round.offset() + unit);
        if (rank.compareTo(least) < 0) {
          best = visit;
          least = rank;
        }
        if (stop.getAsBoolean()) {
          break;
        }
      }
    }
    return new Refinement(steps, Optional.ofNullable(best));
  }
}
