package io.lagzero.search.local;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Setting;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.Stats;
import io.lagzero.search.Monitor;
import io.lagzero.search.local.general.GeneralLocalSearch;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Local search for every model and criterion. It stops at a proof of optimality, or else when its time is up. */
public final class LocalSearch {
  /** The circulant optima from which a general search may start. One of so many often obeys mild constraints. */
  private static final int STARTS = 16;

  /** The share of the time, and the most seconds, that go into finding them. */
  private static final int STARTS_DIVISOR = 10;
  private static final double STARTS_SECONDS = 0.25;

  private LocalSearch() {}

  /** The best design that the walks find within the time, and up to {@code top} in all that are unlike each other. */
  public static Result run(Problem problem, int top, long seed, Duration time, Backend backend, Monitor monitor) {
    try (StagedBackend backends = StagedBackend.of(backend)) {
      return run(problem, new LocalSettings(top, seed, time), backends, monitor);
    }
  }

  /** As the other {@code run}, with every setting. */
  public static Result run(Problem problem, LocalSettings settings, StagedBackend backends, Monitor monitor) {
    if (EndRestsSearch.serves(problem)) {
      return EndRestsSearch.run(problem, settings, backends, monitor,
          (free, half) -> run(free, half, backends, monitor), List::of);
    } else if (!CirculantSearch.serves(problem)) {
      return general(problem, List.of(), settings, backends, monitor);
    }
    try (CirculantSearch run = new CirculantSearch(problem, settings, backends, monitor)) {
      run.work(Double.POSITIVE_INFINITY);
      return run.result();
    }
  }

  /** The search for whatever {@link CirculantSearch} does not serve, from these designs and from circulant optima. */
  public static Result general(
      Problem problem, List<Design> given, LocalSettings settings, StagedBackend backends, Monitor monitor) {
    if (settings.method() != null) {
      throw new BadInputException(
          Setting.METHOD + " applies to the hrf and contrast models without constraints: leave it out");
    }
    long started = backends.clock();
    List<Design> starts = new ArrayList<>(given);
    long candidates = 0;
    Model model = relatedModel(problem);
    if (model != null) {
      Problem related = new Problem(problem.n(), problem.k(), model, problem.criterion());
      Duration share = settings.time().dividedBy(STARTS_DIVISOR);
      LocalSettings brief = new LocalSettings(STARTS, settings.seed(), share, settings.memory(), null);
      try (StagedBackend host = StagedBackend.of(backends.cpu());
          CirculantSearch run = new CirculantSearch(related, brief, settings.top() > 1, host, monitor.stopOnly())) {
        run.work(STARTS_SECONDS);
        // The exchange of the two symbols is a symmetry there, but not here.
        int sum = model.isTernary() ? 3 : 1;
        run.designs().forEach(design -> starts.addAll(List.of(design, design.map(symbol -> sum - symbol))));
        candidates = run.candidates();
      }
    }
    Duration used = Duration.ofNanos(backends.clock() - started);
    Result result = GeneralLocalSearch.run(problem, starts, settings.top(), settings.seed(),
        settings.time().minus(used), backends.forShortWork(), monitor);
    Stats stats = result.stats();
    return new Result(result.designs(), new Stats(stats.backend(), stats.candidates() + candidates,
        (double) (backends.clock() - started) / 1e9, stats.complete()), result.notes(), null);
  }

  /** The circulant model whose optima are good starts for a problem; null if they are dense where it must be sparse. */
  private static @Nullable Model relatedModel(Problem problem) {
    ScannerModel scanner = problem.model().asScanner();
    if (scanner.detection() > 0 || problem.constraints().minGap() > 0) {
      return null;
    }
    return scanner.types() == 1 ? Model.HRF : scanner.types() == 2 && !scanner.contrasts().isEmpty() ? Model.CONTRAST
        : null;
  }

  /**
   * Up to {@code top} good designs, best first, from walks on the criterion that take one core about so many seconds.
   * The same arguments give the same designs. The model must be circulant, and constraints are ignored.
   *
   * @param monitor may stop the walks, and is told of no progress
   */
  public static List<Design> quick(Problem problem, int top, double nominalSeconds, Backend cpu, Monitor monitor) {
    Problem free = new Problem(problem.n(), problem.k(), problem.model(), problem.criterion());
    LocalSettings settings = new LocalSettings(top, 1, ChronoUnit.MILLENNIA.getDuration());
    try (StagedBackend backends = StagedBackend.of(cpu);
        CirculantSearch run = new CirculantSearch(free, settings, false, backends, monitor.stopOnly())) {
      run.workOnCriterion(nominalSeconds);
      return run.designs();
    }
  }
}
