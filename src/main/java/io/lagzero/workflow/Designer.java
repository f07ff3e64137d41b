package io.lagzero.workflow;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.engine.Backend;
import io.lagzero.family.Blocks;
import io.lagzero.family.Constructions;
import io.lagzero.family.Members;
import io.lagzero.family.Recipe;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.BestDesigns;
import io.lagzero.search.Draft;
import io.lagzero.search.ForwardingMonitor;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import io.lagzero.search.ScoringTime;
import io.lagzero.search.exhaustive.ExhaustiveSearch;
import io.lagzero.search.local.CirculantSearch;
import io.lagzero.search.local.EndRestsSearch;
import io.lagzero.search.local.LocalSearch;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.search.local.StagedBackend;
import io.lagzero.search.sweep.SweepRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gets the best design it can: by construction, by local search, and by exhaustive search where that fits the time. */
@Internal
public final class Designer {
  /** Before an exhaustive search, local search gets this share of its estimate, and at least so many seconds. */
  private static final double LOCAL_SHARE = 0.1;
  private static final double LOCAL_SECONDS = 0.02;

  /** An exhaustive search that is shorter stays on the CPU. */
  private static final Duration SHORT = Duration.ofSeconds(1);

  /** A longer exhaustive search is not worth suggesting. */
  private static final Duration WORTH_WAITING = Duration.ofDays(1);

  /** Most searches end in a proof within so many nominal seconds, and need not look at every member of a family. */
  private static final double SECONDS_BEFORE_MEMBERS = 0.1;

  /** Members with so many terms together are screened in a fraction of a second, however short the time is. */
  private static final long FEW_TERMS = 1 << 26;
  /** Where the screen works on signatures, making a member takes longer than screening it. */
  private static final int TERMS_A_SYMBOL = 4;

  private final LocalSettings settings;
  private final StagedBackend backends;
  private final Monitor monitor;

  private Designer(LocalSettings settings, StagedBackend backends, Monitor monitor) {
    this.settings = settings;
    this.backends = backends;
    this.monitor = monitor;
  }

  /** The best {@code top} designs, each with its proof or its efficiency bound. */
  public static Result design(Problem problem, int top, long seed, Duration time, Backend backend, Monitor monitor) {
    try (StagedBackend backends = StagedBackend.of(backend)) {
      return new Designer(new LocalSettings(top, seed, time), backends, monitor).design(problem);
    }
  }

  /** The designs for several problems, in their order. Each problem has the whole time to itself. */
  public static Result designEach(
      List<Problem> problems, LocalSettings settings, StagedBackend backends, Monitor monitor) {
    if (problems.size() == 1) {
      return new Designer(settings, backends, monitor).design(problems.get(0));
    }
    long started = backends.clock();
    List<ScoredDesign> designs = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    long candidates = 0;
    boolean complete = true;
    for (int done = 0; done < problems.size(); done++) {
      if (done > 0 && monitor.stopRequested()) {
        notes.add("The search was interrupted after " + done + " of " + problems.size() + " sizes.");
        complete = false;
        break;
      }
      Problem problem = problems.get(done);
      Draft finished = new Draft(designs, List.of(), backends.name());
      Monitor part = part(monitor, done, problems.size(), candidates, finished);
      Result result = new Designer(settings, backends, part).design(problem);
      designs.addAll(result.designs());
      result.notes().forEach(note -> notes.add("N=" + problem.n() + ", K=" + problem.k() + ": " + note));
      candidates += result.stats().candidates();
      complete &= result.stats().complete();
      monitor.progress((done + 1.0) / problems.size(), candidates, result.best().score().value());
    }
    return new Result(designs, new Stats(backends.name(), candidates, since(started, backends), complete), notes, null);
  }

  private static Monitor part(Monitor whole, int done, int parts, long earlier, Draft finished) {
    whole.draft(() -> finished);
    return new ForwardingMonitor(whole) {
      @Override
      public void draft(Supplier<Draft> source) {
        whole.draft(() -> source.get().after(finished.scored()));
      }

      @Override
      public void progress(double fraction, long candidates, double best) {
        whole.progress((done + fraction) / parts, earlier + candidates, best);
      }
    };
  }

  private Result design(Problem problem) {
    if (EndRestsSearch.serves(problem)) {
      return EndRestsSearch.run(problem, settings, backends, monitor,
          (free, half) -> new Designer(half, backends, monitor).design(free), () -> memberDesigns(problem));
    }
    long started = backends.clock();
    monitor.phase(Phase.SETTING_UP);
    List<Constructions.Candidate> constructed = Constructions.candidates(problem);
    if (!CirculantSearch.serves(problem)) {
      List<Design> starts = Stream.concat(memberDesigns(problem).stream(),
          constructed.stream().map(Constructions.Candidate::design)).distinct().toList();
      Duration left = settings.time().minusNanos(backends.clock() - started);
      return LocalSearch.general(problem, starts, new LocalSettings(settings.top(), settings.seed(),
          left.isNegative() ? Duration.ZERO : left, settings.memory(), settings.method()), backends, monitor);
    }
    try (CirculantSearch run = new CirculantSearch(problem, settings, backends, monitor)) {
      constructed.forEach(each -> run.offer(each.design(), "construction (" + each.origin() + ")"));
      return searchOrProve(problem, run, started);
    }
  }

  /** Best first, since a search that has no time left scores only its first start. */
  private List<Design> memberDesigns(Problem problem) {
    return Stream.concat(bestMembers(problem, settings.time()).stream().map(BestListed.Member::entry),
            bestBlock(problem).stream())
        .sorted(Comparator.comparing(BestDesigns.Entry::rank)).map(BestDesigns.Entry::design).toList();
  }

  /** What {@link FamilyComparison} shows for each family. Those with very many members share half of the time left. */
  private List<BestListed.Member> bestMembers(Problem problem, Duration left) {
    Monitor limited = share(problem, left.dividedBy(2));
    List<BestListed.Member> best = new ArrayList<>();
    for (Recipe recipe : Constructions.recipes(problem)) {
      Members members = new Members(recipe, problem.model());
      long designs = members.size() + (CirculantSearch.serves(problem) ? 0 : 4L * problem.n());
      listed(problem, designs, limited).member(problem, members).ifPresent(best::add);
    }
    return best;
  }

  /** Blocks are good only where detection counts. Elsewhere they would be wasted starts. */
  private Optional<BestDesigns.Entry> bestBlock(Problem problem) {
    return problem.model().asScanner().detection() == 0 ? Optional.empty()
        : listed(problem, Blocks.longest(problem), share(problem, settings.time().dividedBy(4))).block(problem);
  }

  /** A screen cannot be stopped while the reference scores a survivor, so it ends that much sooner. */
  private Monitor share(Problem problem, Duration time) {
    return monitor.within(time.minusNanos(
        CirculantSearch.serves(problem) ? ScoringTime.nanosOfBinary(problem, 1) : ScoringTime.nanos(problem, 1)));
  }

  /** Few designs are screened in full, and more only until the limit. */
  private BestListed listed(Problem problem, long designs, Monitor limited) {
    long termsEach = (long) problem.n()
        * (CirculantSearch.serves(problem) ? TERMS_A_SYMBOL : problem.k() * problem.model().types());
    Monitor watching = designs * termsEach <= FEW_TERMS ? monitor : limited;
    return new BestListed(backends.cpu(), watching::stopRequested);
  }

  /** Local search, which gives way to an exhaustive search if that is estimated to fit the time. */
  private Result searchOrProve(Problem problem, CirculantSearch run, long started) {
    int threads = backends.forShortWork().threads();
    Duration estimate = run.settled() ? null : ExhaustiveSearch.estimate(problem, threads).orElse(null);
    if (estimate != null && estimate.compareTo(settings.time()) < 0) {
      // A bound is the better proof, since anyone can check it from the design alone.
      double alone = (double) ExhaustiveSearch.estimate(problem, 1).orElseThrow().toMillis() / 1e3;
      run.work(Math.max(LOCAL_SECONDS, LOCAL_SHARE * alone));
      Result proof = run.settled() || run.over() ? null : exhaust(problem, run, estimate);
      if (proof != null) {
        Stats stats = proof.stats();
        // The counts stay those of the exhaustive search, since they are the record of its proof.
        return new Result(proof.designs(), new Stats(stats.backend(), stats.candidates(), since(started, backends),
            true, stats.covered(), stats.optimalCount()), proof.notes(), proof.sweep());
      }
    }
    run.work(SECONDS_BEFORE_MEMBERS);
    if (!run.settled()) {
      bestMembers(problem, run.timeLeft())
          .forEach(best -> run.offer(best.entry().design(), "construction (" + best.origin() + ")"));
    }
    run.work(Double.POSITIVE_INFINITY);
    return run.settled() || estimate == null || !problem.allowsExactOrder() ? run.result()
        : withAdvice(run.result(), estimate, settings.time());
  }

  /** The result of a whole exhaustive search. If the time runs out first, null, and the run is given its designs. */
  private @Nullable Result exhaust(Problem problem, CirculantSearch run, Duration estimate) {
    Backend backend = estimate.compareTo(SHORT) < 0 ? backends.forShortWork() : backends.forLongWork();
    Monitor limited = new ForwardingMonitor(monitor.within(run.timeLeft())) {
      @Override
      public void draft(Supplier<Draft> source) {
        // The run has designs already, and this search starts without any.
      }
    };
    Result result =
        SweepRun.run(ExhaustiveSearch.sweep(SweepSpec.exhaustive(problem, settings.top())), backend, limited);
    if (result.stats().complete()) {
      return result;
    }
    result.designs().forEach(each -> run.offer(each.design(), "an unfinished exhaustive search"));
    return null;
  }

  private static Result withAdvice(Result result, Duration estimate, Duration allowed) {
    if (estimate.compareTo(WORTH_WAITING) > 0 || !result.stats().complete()) {
      return result;
    }
    long seconds = 2 * (1 + Collections.max(List.of(estimate, allowed)).toSeconds());
    List<String> notes = new ArrayList<>(result.notes());
    notes.add("An exhaustive search would settle the optimum. It should fit into " + Setting.TIME + " "
        + (seconds < 120 ? seconds + "s." : (seconds / 60 + 1) + "m."));
    return new Result(result.designs(), result.stats(), notes, null);
  }

  private static double since(long started, StagedBackend backends) {
    return (double) (backends.clock() - started) / 1e9;
  }
}
