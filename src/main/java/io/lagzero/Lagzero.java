package io.lagzero;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.FailureException;
import io.lagzero.engine.Backend;
import io.lagzero.result.Legend;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.Signatures;
import io.lagzero.search.local.LocalSearch;
import io.lagzero.search.sweep.SweepExecutor;
import io.lagzero.workflow.Designer;
import io.lagzero.workflow.FamilyComparison;
import io.lagzero.workflow.Merger;
import io.lagzero.workflow.Sweeps;
import io.lagzero.workflow.TopScores;
import io.lagzero.workflow.Verification;
import io.lagzero.workflow.verify.Verifier;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * The library's front door. An instance holds a back end, so close it to free its devices. Any thread may use it.
 *
 * <p>Bad arguments raise {@link BadInputException}. A device that fails raises {@link FailureException}, and a fast
 * path that contradicts the reference raises {@link DisagreementException}.
 */
public final class Lagzero implements AutoCloseable {
  private final Backend backend;
  private final Consumer<String> warnings;

  private Lagzero(Backend backend, Consumer<String> warnings) {
    this.backend = backend;
    this.warnings = warnings;
  }

  /** Opens a working GPU if there is one, and otherwise the CPU with all its cores. */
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
    return new Lagzero(Backend.open(backend, threads, devices, warnings), warnings);
  }

  /** Scores a design with the reference, and says what theory proves of it. */
  public static ScoredDesign score(Problem problem, Design design) {
    return ScoredDesign.assess(problem, design, "");
  }

  /** Rechecks the claims of a result file with the reference alone. */
  public static Verification verify(ResultFile file) {
    return Verifier.verify(file);
  }

  /** Joins the result files of shards. It claims a proof only if they cover the whole search. */
  public static Result merge(List<Path> files) {
    return Merger.merge(files);
  }

  /** The name of the back end in use; never {@code auto}. */
  public String backend() {
    return backend.name();
  }

  /** The best design that ten seconds give, with its proof or its efficiency bound. */
  public Result design(Problem problem) {
    return design(problem, SearchOptions.DEFAULT);
  }

  /** Constructs where it can and otherwise searches, until it has a proof or the time is up. */
  public Result design(Problem problem, SearchOptions options) {
    return Designer.design(problem, options.top(), options.seed(), options.openEndedTime(), backend, options.monitor());
  }

  /** Local search alone, until it has a proof or the time is up. */
  public Result searchLocal(Problem problem, SearchOptions options) {
    return LocalSearch.run(problem, options.top(), options.seed(), options.openEndedTime(), backend, options.monitor());
  }

  /** Exactly the best of {@code count} random candidates. Every back end gives the same designs. */
  public Result searchRandom(Problem problem, long count, SearchOptions options) {
    return sweep(SweepSpec.random(problem, count, options.seed(), options.top()), options);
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
    return Sweeps.run(Sweeps.of(spec), options.shard(), options.checkpoint(), SweepExecutor.of(backend),
        options.timedMonitor(), warnings);
  }

  /** Exactly the best {@code top} of these designs, distinct up to symmetry. Memory does not grow with their number. */
  public Result best(Problem problem, Iterable<Design> designs, int top) {
    try (TopScores scores = new TopScores(problem, top, backend)) {
      for (Design design : designs) {
        problem.check(design);
        if (problem.constraints().admits(design)) {
          scores.add(design, () -> "", () -> Legend.NONE);
        }
      }
      return scores.result();
    }
  }

  /** The signature and exact traces of every design of a batch, under the hrf or the contrast model. */
  public Signatures signatures(Problem problem, List<Design> designs) {
    return Signatures.of(problem, designs, backend);
  }

  /**
   * For each problem: each family's best member, block designs, the best of {@code count} random candidates, and what
   * {@link #design} gets. A design's origin names its family.
   */
  public Result families(List<Problem> problems, long count, SearchOptions options) {
    return FamilyComparison.run(problems,
        new FamilyComparison.Settings(FamilyComparison.families(), count, options.openEndedTime(), options.seed()),
        backend, options.monitor());
  }

  /** Rechecks a result file, and repeats the search that its other claims rest on. */
  public Verification rerun(ResultFile file, SearchOptions options) {
    return Verifier.rerun(file, backend, options.timedMonitor());
  }

  @Override
  public void close() {
    backend.close();
  }
}
