package io.lagzero.cli.command;

import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.InputOptions;
import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.output.Interruption;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.cli.output.ResultStream;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.engine.Backend;
import io.lagzero.format.ReadDesign;
import io.lagzero.result.Result;
import io.lagzero.result.Stats;
import io.lagzero.workflow.AllScores;
import io.lagzero.workflow.TopScores;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code score}. */
@Command(name = "score", sortOptions = false,
    description = "Score designs from plain sequences, timing files or result files. Input of any size is streamed.",
    footer = {"", "Example:", "  lagzero score designs.txt -k 16 --top 10"})
final class ScoreCommand implements Callable<Integer> {
  private static final int MOST_NOTES = 20;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The designs; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Option(names = "-k", paramLabel = "K", description = "The number of HRF heights (default: a result file's own).")
  private @Nullable Integer k;

  @Option(names = "--top", paramLabel = "T", description = "Report only the best T, distinct up to symmetry.")
  private @Nullable Integer top;

  @Mixin
  private ProblemOptions options;

  @Mixin
  private InputOptions input;

  @Mixin
  private BackendOptions where;

  @Mixin
  private OutputOptions output;

  private final Set<String> notes = new LinkedHashSet<>();
  private @Nullable Problem last;
  private @Nullable Double lastTr;
  private boolean fromFile;
  private @Nullable TopScores best;

  @Override
  public Integer call() {
    if (k != null) {
      Limits.check(Limits.MAX_N, k);
    }
    if (top != null) {
      Limits.checkTop(top);
    }
    // Reading the files takes longer than screening them, so `auto` has no use for a GPU.
    try (Backend backend = where.openForSmallWork(); ResultStream stream = new ResultStream(output)) {
      Stats stats = top == null ? scoreAll(backend, stream) : scoreBest(top, backend, stream);
      if (Interruption.claimOutput()) {
        stream.finish(new Result(List.of(), stats, List.copyOf(notes), null));
      }
    }
    return 0;
  }

  private Stats scoreAll(Backend backend, ResultStream stream) {
    AllScores scores = new AllScores(backend, stream::add);
    input.read(files, options.model(), read -> {
      Problem problem = problem(read);
      problem.constraints().violation(read.design()).ifPresent(why -> note(read.origin() + ": " + why));
      scores.add(problem, read.design(), read.origin(), input.legend(read));
    });
    return scores.finish();
  }

  private Stats scoreBest(int places, Backend backend, ResultStream stream) {
    Interruption.watch(new Ranking());
    try {
      boolean complete = rankInput(places, backend);
      if (best == null) {
        throw new BadInputException("the input holds no design");
      }
      Result result = best.result();
      if (Interruption.claimOutput()) {
        result.designs().forEach(stream::add);
      }
      Stats stats = result.stats();
      return new Stats(stats.backend(), stats.candidates(), stats.seconds(), complete);
    } finally {
      if (best != null) {
        best.close();
      }
    }
  }

  /** Ranks the designs, and says whether it came to the end of the input. */
  private boolean rankInput(int places, Backend backend) {
    try {
      input.read(files, options.model(), read -> rank(read, places, backend));
    } catch (CancellationException | BadInputException e) {
      // Ctrl-C also ends the program that fills a pipe, which may leave half a line.
      if (!Interruption.requested() || best == null) {
        throw e;
      }
    }
    boolean interrupted = Interruption.requested();
    if (interrupted) {
      notes.add("The ranking was interrupted, so it covers only the designs that had been read.");
    }
    return !interrupted;
  }

  private void rank(ReadDesign read, int places, Backend backend) {
    if (Interruption.requested() && best != null) {
      throw new CancellationException();
    }
    Problem problem = problem(read);
    if (best == null) {
      best = new TopScores(problem, places, backend);
    }
    if (!best.ranks(problem)) {
      throw new BadInputException(read.origin() + ": --top ranks designs for one problem, and this design was "
          + "made for another; give -k and --model");
    } else if (problem.constraints().admits(read.design())) {
      best.add(read.design(), read::origin, () -> input.legend(read));
    } else {
      note("Designs that break the constraints were left out.");
    }
  }

  private Problem problem(ReadDesign read) {
    int n = read.design().length();
    Problem own = read.problem().orElse(null);
    BigDecimal tr = input.exactTr().or(read::tr).orElse(null);
    Double seconds = tr == null ? null : tr.doubleValue();
    try {
      if (own != null) {
        last = options.restate(own, k, tr);
        last.check(read.design());
      } else if (k == null) {
        throw new BadInputException("give the number of HRF heights with -k");
      } else if (last == null || last.n() != n || fromFile || !Objects.equals(seconds, lastTr)) {
        last = options.problem(n, k, tr);
      }
    } catch (BadInputException e) {
      throw new BadInputException(read.origin() + ": " + e.getMessage(), e);
    }
    fromFile = own != null;
    lastTr = seconds;
    read.notes(last).forEach(this::note);
    last.constraints().voidRunWarning(last.model().types()).ifPresent(this::note);
    return last;
  }

  private void note(String text) {
    if (notes.size() < MOST_NOTES) {
      notes.add(text);
    }
  }

  /** Has Ctrl-C wait a moment for the best of the designs that were read. */
  private final class Ranking implements Interruption.Search {
    @Override
    public void acknowledge() {
      output.warn("interrupted while ranking; a second Ctrl-C exits at once");
    }

    @Override
    public void abandon() {
      output.warn("the ranking did not end in time, so no result was written");
    }
  }
}
