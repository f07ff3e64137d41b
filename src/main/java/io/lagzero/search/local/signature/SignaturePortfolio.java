package io.lagzero.search.local.signature;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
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
 * The {@link SignatureSearch}es for one problem's targets. The one with the best forecast starts alone, and another
 * joins in once it has worked for the difference between their forecasts. So a wrong forecast costs a small factor.
 */
public final class SignaturePortfolio implements AutoCloseable {
  private static final int MOST_SEARCHES = 4;

  /** A search is promising if it should end within this time, or within so many times the work so far. */
  private static final double HORIZON_NANOS = 60e9;
  private static final double HORIZON_FACTOR = 30;
  /** A search that has taken so many times its forecast is probably after a design that does not exist. */
  private static final double OVERDUE_FACTOR = 25;
  private static final double LEAST_FORECAST_NANOS = 1e6;
  /** The factor by which a forecast may be too long. */
  private static final double FORECAST_ERROR = 100;
  /** The shares of the time for searches that are promising, doubtful and hopeless. */
  private static final double PROMISING_SHARE = 0.9;
  private static final double DOUBTFUL_SHARE = 0.3;
  private static final double HOPELESS_SHARE = 0.02;

  private record Choice(Signature target, SignatureMethod method, double nanos) {}

  private final List<SignatureSearch> searches = new ArrayList<>();
  private final List<Choice> choices;
  /** For each target, how many more designs are of use. Proven ones are wanted until every place holds one. */
  private final Map<Signature, Long> missing = new HashMap<>();
  private final boolean methodIsGiven;
  private final double[] spent;
  private final ResidualWalkTask task;
  private final OrderedExecutor<Round.Finding> executor;

  public SignaturePortfolio(Problem problem, LocalSettings settings, long stream, StagedBackend backends) {
    List<Signature> proven = Ideals.targets(problem);
    List<Signature> targets = proven.isEmpty() ? unproven(problem) : proven;
    targets.forEach(target -> missing.put(target, proven.isEmpty() ? settings.top() : Long.MAX_VALUE));
    SignatureMethod given = settings.method();
    methodIsGiven = given != null;
    choices = quickest(targets, given == null ? List.of(SignatureMethod.values()) : List.of(given));
    if (choices.isEmpty() && given != null) {
      throw new BadInputException(Setting.METHOD + " " + given.label() + " does not apply at N=" + problem.n()
          + ", K=" + problem.k() + " under this criterion: leave it out");
    }
    // Each meeting takes three quarters of the memory that is left, and the last one all of it.
    long memory = settings.memory();
    long meetings = choices.stream().filter(choice -> choice.method().meets()).count();
    for (Choice choice : choices) {
      long share = !choice.method().meets() ? 0 : --meetings == 0 ? memory : memory / 4 * 3;
      memory -= share;
      long own = SplitMix64.word(stream, searches.size());
      searches.add(new SignatureSearch(choice.target(), choice.method(), own, share));
    }
    spent = new double[searches.size()];
    task = new ResidualWalkTask(problem.n(), problem.k());
    executor = new OrderedExecutor<>(task, backends);
  }

  /**
   * Where the theorems prove nothing, as for Φ_50 at N ≡ 3 (mod 4), the optima of A and of E are still hard to beat.
   * Nothing of the kind is known of a criterion that they do not cover.
   */
  private static List<Signature> unproven(Problem problem) {
    return !problem.allowsTheorems() ? List.of() : Stream.concat(Ideals.signatures(problem.n(), problem.k()).stream(),
        Ideals.targets(problem.withCriterion(Criterion.E)).stream().limit(1)).distinct().toList();
  }

  /** Theory lists the likeliest target first, so each later one has its forecasts doubled. */
  private static List<Choice> quickest(List<Signature> targets, List<SignatureMethod> methods) {
    List<Choice> all = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      for (SignatureMethod method : methods) {
        all.add(new Choice(targets.get(i), method, (1 << i) * RunTimeForecast.of(targets.get(i), method).nanos()));
      }
    }
    return all.stream().filter(choice -> Double.isFinite(choice.nanos()))
        .sorted(Comparator.comparingDouble(Choice::nanos)).limit(MOST_SEARCHES).toList();
  }

  /** The searches that are still of use. */
  private IntStream open() {
    return IntStream.range(0, spent.length).filter(i -> missing.getOrDefault(choices.get(i).target(), 0L) > 0);
  }

  /** The share of the time that these searches deserve, in a run that has worked for so many nominal nanoseconds. */
  public double share(double worked) {
    OptionalInt first = open().findFirst();
    if (first.isEmpty()) {
      return 0;
    } else if (methodIsGiven || open().anyMatch(i -> isPromising(i, worked))) {
      return PROMISING_SHARE;
    }
    return choices.get(first.getAsInt()).nanos() < FORECAST_ERROR * horizon(worked) ? DOUBTFUL_SHARE : HOPELESS_SHARE;
  }

  private static double horizon(double worked) {
    return Math.max(HORIZON_NANOS, HORIZON_FACTOR * worked);
  }

  private boolean isPromising(int search, double worked) {
    double forecast = choices.get(search).nanos();
    return forecast < horizon(worked) && spent[search] < OVERDUE_FACTOR * Math.max(forecast, LEAST_FORECAST_NANOS);
  }

  public long candidates() {
    return searches.stream().mapToLong(SignatureSearch::candidates).sum();
  }

  /** Gives so many nominal nanoseconds to the search that is due, and offers what it finds. */
  public void advance(double nanos, double worked, Backend backend, Incumbents incumbents, BooleanSupplier stop) {
    int due = open().boxed().min(Comparator.comparing((Integer i) -> !isPromising(i, worked))
        .thenComparingDouble(i -> spent[i] + choices.get(i).nanos())).orElseThrow();
    Choice choice = choices.get(due);
    spent[due] += nanos;
    searches.get(due).advance(nanos, task, executor, backend, design -> {
      spent[due] = 0; // A search that finds a design keeps its turn.
      incumbents.offer(design, "local search (" + choice.method().label() + ")");
      return missing.merge(choice.target(), -1L, Long::sum) > 0 && !incumbents.settled();
    }, stop);
  }

  @Override
  public void close() {
    executor.close();
  }
}
