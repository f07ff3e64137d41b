package io.lagzero.search.local.signature;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.search.local.Incumbents;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.search.local.OrderedExecutor;
import io.lagzero.search.local.StagedBackend;
import io.lagzero.theory.Ideals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The hunts for one problem's targets. The one with the best forecast starts alone, and another joins in once it has
 * worked for the difference between their forecasts. So a wrong forecast costs only a small factor.
 */
public final class SignaturePortfolio implements AutoCloseable {
  private static final int MOST_HUNTS = 4;

  /** A hunt is promising if it should end within this time, or within so many times the work so far. */
  private static final double HORIZON_NANOS = 60e9;
  private static final double HORIZON_FACTOR = 30;
  /** A hunt that has taken so many times its forecast is probably after a design that does not exist. */
  private static final double PATIENCE = 25;
  private static final double LEAST_FORECAST_NANOS = 1e6;
  /** The factor by which a forecast may be too gloomy. */
  private static final double DOUBT = 100;
  /** The shares of the time for hunts that are promising, doubtful and hopeless. */
  private static final double MAJOR_SHARE = 0.9;
  private static final double FAIR_SHARE = 0.3;
  private static final double TOKEN_SHARE = 0.02;

  private record Choice(Signature target, SignatureMethod method, double nanos) {}

  private final List<SignatureSearch> hunts = new ArrayList<>();
  private final List<Choice> choices;
  /** For each target, how many more designs are of use. Proven ones are wanted until the referee is content. */
  private final Map<Signature, Long> missing = new HashMap<>();
  private final boolean demanded;
  private final double[] spent;
  private final ResidualWalkTask task;
  private final OrderedExecutor<WalkPlan.Trail> rounds;

  public SignaturePortfolio(Problem problem, LocalSettings settings, long stream, StagedBackend venue) {
    demanded = settings.method() != null;
    List<Choice> all = new ArrayList<>();
    double handicap = 1;
    List<Signature> proven = Ideals.targets(problem);
    for (Signature target : proven.isEmpty() ? unproven(problem) : proven) {
      missing.put(target, proven.isEmpty() ? settings.top() : Long.MAX_VALUE);
      for (SignatureMethod method : settings.method() == null ? List.of(SignatureMethod.values()) : List.of(settings.method())) {
        all.add(new Choice(target, method, handicap * RunTimeForecast.of(target, method).nanos()));
      }
      handicap *= 2;
    }
    choices = all.stream().filter(choice -> Double.isFinite(choice.nanos()))
        .sorted(Comparator.comparingDouble(Choice::nanos)).limit(MOST_HUNTS).toList();
    if (choices.isEmpty() && settings.method() != null) {
      throw new BadInputException("--method " + settings.method().label() + " does not apply at N=" + problem.n()
          + ", K=" + problem.k() + " under this criterion: leave it out");
    }
    long memory = settings.memory();
    long meetings = choices.stream().filter(choice -> choice.method().meets()).count();
    for (Choice choice : choices) {
      long share = !choice.method().meets() ? 0 : --meetings == 0 ? memory : memory / 4 * 3;
      memory -= share;
      hunts.add(new SignatureSearch(choice.target(), choice.method(), SplitMix64.word(stream, hunts.size()), share));
    }
    spent = new double[hunts.size()];
    task = new ResidualWalkTask(problem.n(), problem.k());
    rounds = new OrderedExecutor<>(task, venue);
  }

  /** Where theory proves nothing, as for Φ_50 at N ≡ 3 (mod 4), the optima of A and of E are still hard to beat. */
  private static List<Signature> unproven(Problem problem) {
    return Stream.concat(Ideals.signatures(problem.n(), problem.k()).stream(),
        Ideals.targets(problem.withCriterion(Criterion.E)).stream().limit(1)).distinct().toList();
  }

  /** The hunts that are still of use. */
  private IntStream open() {
    return IntStream.range(0, spent.length).filter(hunt -> missing.getOrDefault(choices.get(hunt).target(), 0L) > 0);
  }

  /** The share of the time that the hunts deserve, in a search that has worked for so many nominal nanoseconds. */
  public double share(double worked) {
    OptionalInt first = open().findFirst();
    if (first.isEmpty()) {
      return 0;
    } else if (demanded || open().anyMatch(hunt -> isPromising(hunt, worked))) {
      return MAJOR_SHARE;
    }
    return choices.get(first.getAsInt()).nanos() < DOUBT * horizon(worked) ? FAIR_SHARE : TOKEN_SHARE;
  }

  private static double horizon(double worked) {
    return Math.max(HORIZON_NANOS, HORIZON_FACTOR * worked);
  }

  private boolean isPromising(int hunt, double worked) {
    double forecast = choices.get(hunt).nanos();
    return forecast < horizon(worked) && spent[hunt] < PATIENCE * Math.max(forecast, LEAST_FORECAST_NANOS);
  }

  public long candidates() {
    return hunts.stream().mapToLong(SignatureSearch::candidates).sum();
  }

  /** Gives so many nominal nanoseconds to the hunt that is due, and its finds to the referee. */
  public void advance(double nanos, double worked, Backend backend, Incumbents referee, BooleanSupplier stop) {
    int due = open().boxed().min(Comparator
        .comparing((Integer hunt) -> !isPromising(hunt, worked))
        .thenComparingDouble(hunt -> spent[hunt] + choices.get(hunt).nanos())).orElseThrow();
    String origin = "local search (" + choices.get(due).method().label() + ")";
    spent[due] += nanos;
    hunts.get(due).advance(nanos, task, rounds, backend, design -> {
      // A hunt that delivers keeps its turn.
      spent[due] = 0;
      referee.offer(design, origin);
      return missing.merge(choices.get(due).target(), -1L, Long::sum) > 0 && !referee.settled();
    }, stop);
  }

  @Override
  public void close() {
    rounds.close();
  }
}
