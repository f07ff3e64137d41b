package io.lagzero.search.local.criterion;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.numeric.BestK;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.screen.SignatureSpectrum;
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
import java.util.stream.Stream;

/**
 * The search for the best design by the criterion itself, whether or not an ideal one exists. In each round many
 * {@link EnergyWalk}s and {@link SkewEnergyWalk}s propose designs, and {@link BarrierWalk}s refine the best of them.
 * The nominal times of their steps are fitted by StepCostFit under benchmarks/.
 */
public final class CriterionSearch implements AutoCloseable {
  private static final String ORIGIN = "local search";
  private static final int ENERGY_STEPS = 2048;
  /** The proposals of a round from which barrier walks start. */
  private static final int STARTS = 15;
  /** Without a sharp filter, a barrier walk has so many more states scored than there are designs to return. */
  private static final int SPARE_STATES = 4;
  private static final double BARRIER_WALK_NANOS = 20e6;
  /** The time of a skew energy walk, against that of a plain one. */
  private static final double SKEW_COST = 0.6;
  private static final int MOST_BOOST = 4096;

  /** A proposal, with the ordinal that orders those of equal energy. */
  private record Start(Design design, long energy, long ordinal) {}

  /** Where a round's barrier walks start, the least eigenvalue of the best 4M so far, and the ordinal of unit 0. */
  private record Round(List<Design> starts, double least, long offset) {}

  private record Visit(Design design, Signature signature, double determinant) {}

  /** The steps of a barrier walk, and its best state if that may be returned. */
  private record Refinement(int steps, Optional<Visit> best) {}

  private final Problem problem;
  private final Allowance allowed;
  private final Incumbents incumbents;
  private final EnergyWalk.Plan plan;
  private final Proposer plain;
  private final Proposer skew;
  private final OrderedExecutor<Refinement> refinements;
  private final Predicate<Signature> filter;
  private final BooleanSupplier stop;
  private final int barrierSteps;
  private volatile Round round = new Round(List.of(), 0, 0);
  private long refined;
  private long candidates;

  /** How many more energy walks a device is given, so that it does not wait for the CPU's part of a round. */
  private double boost = 1;

  public CriterionSearch(
      Problem problem, long stream, Incumbents incumbents, StagedBackend backends, BooleanSupplier stop) {
    this.problem = problem;
    this.incumbents = incumbents;
    this.stop = stop;
    allowed = problem.criterion().allows();
    int n = problem.n();
    plan = new EnergyWalk.Plan(n, problem.k(), allowed.byTraces(), Math.min(ENERGY_STEPS, 16 * n), stream);
    barrierSteps = (int) Math.max(32, Math.min(plan.steps() / 2.0, BARRIER_WALK_NANOS / barrierStepNanos()));
    filter = incumbents.filter();
    plain = new Proposer(new OrderedExecutor<>(new EnergyWalkTask(plan), backends), plan.candidates(n));
    skew = new Proposer(
        OrderedExecutor.onHost(() -> new SkewEnergyWalk(plan)::walk, backends), plan.candidates(n / 2 + 1));
    // Barrier walks need double precision, so they have no kernel.
    refinements = OrderedExecutor.onHost(this::refiner, backends);
  }

  /** The flips priced so far. */
  public long candidates() {
    return candidates;
  }

  private double energyStepNanos() {
    return 50 + 4 * problem.k() + Math.min(problem.n(), IncrementalSignature.WINDOW) * (2 + problem.k() / 8.0);
  }

  private double barrierStepNanos() {
    return 300 + 2 * energyStepNanos() + (BarrierWalk.SHORTLIST + 3.0) * problem.k() * (problem.k() + 10);
  }

  /** The share of the time for barrier walks. The energy misleads more as p and K/N grow. */
  private double barrierShare() {
    if (plan.balanced()) {
      return 0.1;
    }
    return allowed.power() > 8 ? 0.9 : allowed.power() > 2 || problem.n() < 4 * problem.k() ? 0.5 : 0.2;
  }

  /** Does a round of about so many nominal nanoseconds. */
  public void advance(double nanos, Backend backend, Backend cpu) {
    double share = barrierShare();
    double skewShare = !SkewEnergyWalk.applies(problem) ? 0 : skew.least < plain.least ? 0.8 : 0.2;
    double walkNanos = plan.steps() * energyStepNanos();
    BestK<Start> starts =
        new BestK<>(STARTS, Comparator.comparingLong(Start::energy).thenComparingLong(Start::ordinal));
    long start = System.nanoTime();
    propose(plain, units(boost * (1 - skewShare) * (1 - share) * nanos, walkNanos), backend, starts);
    long middle = System.nanoTime();
    if (skewShare > 0 && !incumbents.settled()) {
      propose(skew, units(skewShare * (1 - share) * nanos, SKEW_COST * walkNanos), cpu, starts);
    }
    if (!incumbents.settled() && !stop.getAsBoolean()) {
      Stream<Design> proposals = starts.toList().stream().map(Start::design);
      refine(units(share * nanos, barrierSteps * barrierStepNanos()),
          Stream.concat(incumbents.best().stream(), proposals).toList(), ORIGIN, cpu);
    }
    if (backend.usesDevices() && nanos > StagedBackend.SHORT_NANOS) {
      double balance = (double) (System.nanoTime() - middle) / (double) (middle - start + 1);
      boost = Math.max(1, Math.min(MOST_BOOST, boost * Math.min(4, balance)));
    }
  }

  /** Takes a barrier walk from each of the {@link NearbyStarts}. */
  public void tryNearbyFamilies(Backend cpu) {
    for (NearbyStarts.Start start : NearbyStarts.of(plan, stop)) {
      String origin = ORIGIN + " (from " + start.source() + ")";
      incumbents.offer(start.design(), origin);
      refine(1, List.of(start.design()), origin, cpu);
    }
  }

  private static long units(double nanos, double unitNanos) {
    return Math.max(1, (long) (nanos / unitNanos));
  }

  /** Offers the result of one walk, on this thread: the least that a search must return. */
  public void proposeOne() {
    incumbents.offer(new EnergyWalk(plan).walk(plain.next++).design(), ORIGIN);
    candidates += plain.flipsAWalk;
  }

  /** Keeps the proposals of least energy. Only those, and any that fill an empty place, are scored. */
  private void propose(Proposer source, long units, Backend backend, BestK<Start> starts) {
    long offset = incumbents.reserve(units, ORIGIN) - source.next;
    source.next = source.executor.run(backend, source.next, source.next + units, (unit, proposal) -> {
      candidates += source.flipsAWalk;
      source.least = Math.min(source.least, proposal.energy());
      if (starts.add(new Start(proposal.design(), proposal.energy(), offset + unit)) || incumbents.hasRoom()) {
        Signature signature = Signature.ofBinary(proposal.design(), problem.k());
        if (filter.test(signature)) {
          incumbents.offer(proposal.design(), signature, offset + unit);
        }
      }
      return !incumbents.settledBy(offset + unit) && !stop.getAsBoolean();
    }, stop);
  }

  private void refine(long units, List<Design> starts, String origin, Backend cpu) {
    Design best = incumbents.best().orElseThrow();
    long offset = incumbents.reserve(units, origin) - refined;
    round =
        new Round(starts, 4 * SignatureSpectrum.of(Signature.ofBinary(best, problem.k())).eigenvalues()[0], offset);
    refined = refinements.run(cpu, refined, refined + units, (unit, refinement) -> {
      candidates += refinement.steps() * plain.flipsAWalk / plan.steps();
      refinement.best().ifPresent(visit -> incumbents.offer(visit.design(), visit.signature(), offset + unit));
      return !incumbents.settledBy(offset + unit);
    }, stop);
  }

  /** The barrier walks of one thread. */
  private LongFunction<Refinement> refiner() {
    BarrierWalk walk = new BarrierWalk(problem.n(), problem.k());
    Predicate<Signature> mayEnter = incumbents.filter();
    // The filter is sharp for A, D and E. Otherwise only the states that the barrier favours get their eigenvalues.
    boolean sharp = allowed.isPhi(0) || allowed.isPhi(1) || allowed.isPhi(Double.POSITIVE_INFINITY);
    return unit -> {
      Xorshift32 random = new Xorshift32(~plan.stream(), unit);
      Design start = round.starts().get((int) (unit % round.starts().size()));
      double shift = BarrierWalk.shift(problem.n(), allowed, round.least(), random);
      List<Visit> visits = new ArrayList<>();
      int steps = walk.walk(start, shift, barrierSteps, random, (state, determinant) -> {
        if (sharp ? mayEnter.test(state.signature()) : plan.counts(state.rowSum)) {
          visits.add(new Visit(IncrementalSignature.design(state.x), state.signature(), determinant));
        }
        return !stop.getAsBoolean();
      });
      // Scored first, the best states spare the others their eigenvalues.
      visits.sort(Comparator.comparingDouble(visit -> -visit.determinant()));
      int scored = sharp ? visits.size() : Math.min(visits.size(), incumbents.top() + SPARE_STATES);
      return new Refinement(steps, offerAll(visits.subList(0, scored), mayEnter, round.offset() + unit));
    };
  }

  /** Offers the states that pass the filter, and returns the best of them. */
  private Optional<Visit> offerAll(List<Visit> visits, Predicate<Signature> mayEnter, long ordinal) {
    Visit best = null;
    Rank least = Rank.WORST;
    for (Visit visit : visits) {
      if (mayEnter.test(visit.signature())) {
        Rank rank = incumbents.offerVisit(visit.design(), visit.signature(), ordinal);
        if (rank.compareTo(least) < 0) {
          best = visit;
          least = rank;
        }
        if (stop.getAsBoolean()) {
          break;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  @Override
  public void close() {
    plain.executor.close();
    skew.executor.close();
    refinements.close();
  }

  /** One kind of walk that proposes designs, and the least energy that it has reached. */
  private static final class Proposer {
    final OrderedExecutor<EnergyWalk.Proposal> executor;
    final long flipsAWalk;
    long next;
    long least = Long.MAX_VALUE;

    Proposer(OrderedExecutor<EnergyWalk.Proposal> executor, long flipsAWalk) {
      this.executor = executor;
      this.flipsAWalk = flipsAWalk;
    }
  }
}
