package io.lagzero;

import io.lagzero.cluster.SparkSweepExecutor;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.FailureException;
import io.lagzero.design.PackedDesigns;
import io.lagzero.design.Setting;
import io.lagzero.engine.Backend;
import io.lagzero.experiment.AssessSettings;
import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.Assessor;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.plan.PlanSettings;
import io.lagzero.experiment.plan.Plans;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.family.Recipe;
import io.lagzero.files.DesignFiles;
import io.lagzero.files.ExperimentFiles;
import io.lagzero.files.ExportOptions;
import io.lagzero.files.FileExporter;
import io.lagzero.files.FileReporter;
import io.lagzero.files.FileScorer;
import io.lagzero.files.FileVerifier;
import io.lagzero.files.ReportOptions;
import io.lagzero.format.Export;
import io.lagzero.report.Report;
import io.lagzero.result.Legend;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.sweep.Shard;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.Signatures;
import io.lagzero.screen.values.BatchValues;
import io.lagzero.search.Monitor;
import io.lagzero.search.anneal.Planner;
import io.lagzero.search.local.LocalSearch;
import io.lagzero.search.local.StagedBackend;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepExecutor;
import io.lagzero.workflow.ConstructedDesign;
import io.lagzero.workflow.Designer;
import io.lagzero.workflow.FamilyComparison;
import io.lagzero.workflow.Merger;
import io.lagzero.workflow.Sweeps;
import io.lagzero.workflow.TopScores;
import io.lagzero.workflow.Verification;
import io.lagzero.workflow.diagnostics.Diagnostics;
import io.lagzero.workflow.verify.Verifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The library's front door. An instance holds a back end, so close it to free its devices. Any thread may use it.
 *
 * <p>Bad arguments raise {@link BadInputException}. A device that fails raises {@link FailureException}, and a fast
 * path that contradicts the reference raises {@link DisagreementException}.
 */
public final class Lagzero implements AutoCloseable {
  private final Backend forShortWork;
  private final Supplier<Backend> opener;
  private final @Nullable String onSpark;
  private final Consumer<String> warnings;
  private @Nullable Backend forLongWork;

  private Lagzero(Backend forShortWork, Supplier<Backend> opener, @Nullable String onSpark, Consumer<String> warnings) {
    this.forShortWork = forShortWork;
    this.opener = opener;
    this.onSpark = onSpark;
    this.warnings = warnings;
  }

  /** Takes a working GPU if there is one, and otherwise all cores. A GPU is started only when work is long enough. */
  public static Lagzero open() {
    return open("auto");
  }

  /** Opens {@code auto}, {@code cpu}, {@code opencl}, {@code cuda} or {@code reference}, with all cores and GPUs. */
  public static Lagzero open(String backend) {
    return open(backend, Runtime.getRuntime().availableProcessors(), List.of(),
        warning -> System.getLogger("io.lagzero").log(System.Logger.Level.WARNING, warning));
  }

  /**
   * Opens a back end. A named one runs or fails: it never falls back.
   *
   * @param backend its name
   * @param threads the CPU threads to use
   * @param devices the devices to use, by their numbers; empty for all GPUs
   * @param warnings told of trouble that the work survives, such as one device of several that fails
   */
  public static Lagzero open(String backend, int threads, List<Integer> devices, Consumer<String> warnings) {
    if (backend.equals("auto") && devices.isEmpty()) {
      Supplier<Backend> best = () -> Backend.open(backend, threads, List.of(), warnings);
      return new Lagzero(Backend.cpu(threads), best, null, warnings);
    }
    Backend named = Backend.open(backend, threads, devices, warnings);
    return new Lagzero(named, () -> named, null, warnings);
  }

  /**
   * For a program under spark-submit that has no Spark context of its own. Random and exhaustive searches run on the
   * executors, with this back end, and all else on this machine's CPU.
   */
  public static Lagzero openOnSpark(String backend, Consumer<String> warnings) {
    Backend driver = Backend.open("cpu");
    return new Lagzero(driver, () -> driver, backend, warnings);
  }

  /** Tries every back end and device of this machine, to list, check or measure them. */
  public static Diagnostics diagnostics() {
    return diagnostics("auto", Runtime.getRuntime().availableProcessors(), List.of());
  }

  /** Tries one back end, or all for {@code auto}, and of its devices only the numbered ones, if any. */
  public static Diagnostics diagnostics(String backend, int threads, List<Integer> devices) {
    return new Diagnostics(backend, threads, devices);
  }

  /** Builds and scores a member of a family. Its verdict also says up to which K it is proven optimal. */
  public static Result construct(Recipe recipe, Problem problem) {
    return ConstructedDesign.assess(recipe, problem, false);
  }

  /** As {@link #construct}, but at that K and not the problem's. It needs a circulant model without constraints. */
  public static Result constructForLargestK(Recipe recipe, Problem problem) {
    return ConstructedDesign.assess(recipe, problem, true);
  }

  /** The rows that {@link #families} can give, in their order: each family, then block, random and design. */
  public static List<String> familyRows() {
    return FamilyComparison.families();
  }

  /** Scores a design with the reference, and says what theory proves of it. */
  public static ScoredDesign score(Problem problem, Design design) {
    return ScoredDesign.assess(problem, design, "");
  }

  /** Scores the designs of some files and passes them on, in order. The result holds only the stats and the notes. */
  public Result score(DesignFiles files, Consumer<ScoredDesign> each) {
    // Reading the files takes longer than screening them, so a GPU would not help.
    return new FileScorer(files, forShortWork).all(each);
  }

  /** The same, but it streams the designs into a result file. */
  public Result score(DesignFiles files, Path out) {
    return new FileScorer(files, forShortWork).all(out);
  }

  /** Rechecks the claims of a result file with the reference alone. */
  public static Verification verify(ResultFile file) {
    return Verifier.verify(file);
  }

  /** Tells what the experiment in some timing files can estimate, with its events as they are. */
  public static Assessment assess(ExperimentFiles files, AssessSettings settings) {
    List<String> notes = new ArrayList<>();
    Experiment experiment = files.read(notes::add);
    return Assessor.assess(experiment, settings, notes);
  }

  /** Tells what an experiment can estimate. */
  public static Assessment assess(Experiment experiment, AssessSettings settings) {
    return Assessor.assess(experiment, settings, List.of());
  }

  /** Finds the order and the gaps of an experiment's trials, on the CPU's threads. */
  public Plans plan(Protocol protocol, PlanSettings settings) {
    return plan(protocol, settings, Monitor.SILENT);
  }

  /** The same, under a monitor. If that stops the search, the plans are the best so far. */
  public Plans plan(Protocol protocol, PlanSettings settings, Monitor monitor) {
    return Planner.plan(protocol, settings, forShortWork.threads(), monitor);
  }

  /** Rechecks one result file, or any other designs, with the reference alone. */
  public static Verification verify(DesignFiles files) {
    return FileVerifier.verify(files);
  }

  /** Writes designs of some files as timing files, all or none. Their names are derived from {@code out}. */
  public static Export.Written export(DesignFiles files, ExportOptions options, Path out) {
    return FileExporter.write(files, options, out);
  }

  /** Converts timing files. Every event keeps its own onset, duration and amplitude. */
  public static Export.Written export(ExperimentFiles files, ExportOptions options, Path out) {
    return FileExporter.write(files, options, out);
  }

  /** Writes all runs of an experiment, such as a plan's, as timing files. */
  public static Export.Written export(Experiment experiment, ExportOptions options, Path out) {
    return FileExporter.write(experiment, options, out, List.of());
  }

  /** Writes the HTML page about one result file, or about any other designs. A false claim in the file fails it. */
  public static Report report(DesignFiles files, ReportOptions options, Path page) {
    return new FileReporter(files, options).write(page);
  }

  /** Joins the result files of shards. It claims a proof only if they cover the whole search. */
  public static Result merge(List<Path> files) {
    return Merger.merge(files);
  }

  /** The name of the back end in use; never {@code auto}, under which this waits until the GPUs have been tested. */
  public String backend() {
    return forLongWork().nameForLongWork();
  }

  /** The best design that ten seconds give, with its proof or its efficiency bound. */
  public Result design(Problem problem) {
    return design(problem, SearchOptions.DEFAULT);
  }

  /** Constructs where it can and otherwise searches, until it has a proof or the time is up. */
  public Result design(Problem problem, SearchOptions options) {
    return design(List.of(problem), options);
  }

  /** The designs for several problems, such as those of {@link Sizes}, in order. Each has the whole time to itself. */
  public Result design(List<Problem> problems, SearchOptions options) {
    try (StagedBackend staged = StagedBackend.staged(forShortWork, this::forLongWork)) {
      return Designer.designEach(problems, options.local(), staged, options.monitor());
    }
  }

  /** Local search alone, until it has a proof or the time is up. */
  public Result searchLocal(Problem problem, SearchOptions options) {
    try (StagedBackend staged = StagedBackend.staged(forShortWork, this::forLongWork)) {
      return LocalSearch.run(problem, options.local(), staged, options.monitor());
    }
  }

  /** Exactly the best of {@code count} random candidates. Every back end gives the same designs. */
  public Result searchRandom(Problem problem, long count, SearchOptions options) {
    return sweep(SweepSpec.random(problem, count, options.seed(), options.top()), options);
  }

  /** The same for as many candidates as fit the time of the options. The result states their count. */
  public Result searchRandom(Problem problem, SearchOptions options) {
    if (onSpark != null || options.checkpoint() != null || !options.shard().equals(Shard.WHOLE)) {
      throw new BadInputException("a search in shards, with a checkpoint or on Spark needs " + Setting.COUNT);
    }
    Duration time = options.local().time();
    return Sweeps.randomWithin(time, problem, options.seed(), options.top(), SweepExecutor.of(forLongWork()),
        options.withTime(time).timedMonitor(problem));
  }

  /** The best of all sequences, with a proof once the search is complete. */
  public Result searchExhaustive(Problem problem, SearchOptions options) {
    return sweep(SweepSpec.exhaustive(problem, options.top()), options);
  }

  /** Finds and counts the sequences that have the ideal signature. */
  public Result searchIdeal(Problem problem, SearchOptions options) {
    return sweep(SweepSpec.ideal(problem, options.top()), options);
  }

  private Result sweep(SweepSpec spec, SearchOptions options) {
    Sweep sweep = Sweeps.of(spec);
    SweepExecutor executor = onSpark == null ? SweepExecutor.of(forLongWork()) : new SparkSweepExecutor(onSpark);
    return Sweeps.run(sweep, options.shard(), options.checkpoint(), executor, options.timedMonitor(spec.problem()),
        warnings);
  }

  /** Exactly the best {@code top} of these designs, distinct up to symmetry. Memory does not grow with their number. */
  public Result best(Problem problem, Iterable<Design> designs, int top) {
    try (TopScores scores = new TopScores(problem, top, forLongWork())) {
      for (Design design : designs) {
        problem.check(design);
        if (problem.constraints().admits(design)) {
          scores.add(design, () -> "", () -> Legend.NONE);
        }
      }
      return scores.result();
    }
  }

  /** The same for a packed batch, at a far higher rate. A design's origin is its index in the batch, as text. */
  public Result best(Problem problem, PackedDesigns designs, int top) {
    try (TopScores scores = new TopScores(problem, top, forLongWork())) {
      scores.add(problem.fitted(designs), Integer::toString, () -> Legend.NONE);
      return scores.result();
    }
  }

  /** The best designs of some files. Of the options, the number of designs, the time and the monitor count. */
  public Result best(DesignFiles files, SearchOptions options) {
    return new FileScorer(files, forShortWork).best(options.top(), options.timedMonitor());
  }

  /** The signature and exact traces of every design of a batch, under the hrf or the contrast model. */
  public Signatures signatures(Problem problem, List<Design> designs) {
    return Signatures.of(problem, designs, forLongWork());
  }

  /** The same for a packed batch. */
  public Signatures signatures(Problem problem, PackedDesigns designs) {
    return Signatures.of(problem, designs, forLongWork());
  }

  /**
   * The value of every design of a batch, in its order, within a relative 10⁻⁹ of the reference's. A singular design
   * has +∞. The constraints play no part.
   */
  public double[] values(Problem problem, PackedDesigns designs) {
    try (BatchValues values = new BatchValues(problem, forLongWork())) {
      return values.of(designs);
    }
  }

  /** Streams such values for the designs of some files into a .npy or .csv file, and returns the best {@code top}. */
  public Result values(DesignFiles files, Path out, int top) {
    return new FileScorer(files, forShortWork).values(out, top);
  }

  /**
   * For each problem: each family's best member, block designs, the best of {@code count} random candidates, and what
   * {@link #design} gets. A design's origin names its family.
   */
  public Result families(List<Problem> problems, long count, SearchOptions options) {
    return families(problems, familyRows(), count, options);
  }

  /** The same comparison, with only these of the {@link #familyRows}. */
  public Result families(List<Problem> problems, List<String> rows, long count, SearchOptions options) {
    FamilyComparison.Settings settings =
        new FamilyComparison.Settings(rows, count, options.local().time(), options.seed());
    return FamilyComparison.run(problems, settings, forLongWork(), options.monitor());
  }

  /** Rechecks a result file, and repeats the search that its other claims rest on. */
  public Verification rerun(ResultFile file, SearchOptions options) {
    return Verifier.rerun(file, forLongWork(), options.timedMonitor());
  }

  /** As {@link #verify(DesignFiles)}, and repeats the search that a result file records. */
  public Verification rerun(DesignFiles files, SearchOptions options) {
    return FileVerifier.rerun(files, file -> rerun(file, options));
  }

  private synchronized Backend forLongWork() {
    if (forLongWork == null) {
      forLongWork = opener.get();
    }
    return forLongWork;
  }

  @Override
  public synchronized void close() {
    forShortWork.close();
    if (forLongWork != null && !forLongWork.equals(forShortWork)) {
      forLongWork.close();
    }
  }
}
