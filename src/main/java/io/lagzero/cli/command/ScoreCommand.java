package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.SearchOptions;
import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.InputOptions;
import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.option.SharedOptions.TopOption;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.cli.output.Interruption;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.cli.output.ResultStream;
import io.lagzero.files.DesignFiles;
import io.lagzero.result.Result;
import io.lagzero.search.Monitor;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code score}. */
@Command(name = "score",
    description = {"Score designs from plain, .npy, timing or result files.", "Input of any size is streamed."},
    footer = {"", "Examples:", "  lagzero score designs.txt -k 16 --top 10",
        "  lagzero score designs.npy -k 16 --values values.npy"})
@HelpOptions(common = "-k --top --values --model --criterion --csv --out")
final class ScoreCommand implements Callable<Integer> {
  @Mixin
  private InputOptions input;

  @Mixin
  private TopOption top;

  @Option(names = "--values", paramLabel = "OUT",
      description = "Write every design's value to this .npy or .csv file, and report only the --top designs.")
  private @Nullable Path values;

  @Mixin
  private ProblemOptions problem;

  @Mixin
  private BackendOptions where;

  @Mixin
  private OutputOptions output;

  @Override
  public Integer call() {
    DesignFiles files = input.files(problem);
    Integer places = top.given();
    try (Lagzero lagzero = where.openLibrary(); ResultStream stream = new ResultStream(output)) {
      Result result = values != null ? lagzero.values(files, values, Objects.requireNonNullElse(places, 1))
          : places == null ? lagzero.score(files, stream::add) : best(lagzero, files, places);
      if (Interruption.claimOutput()) {
        result.designs().forEach(stream::add);
        stream.finish(result);
      }
    }
    return 0;
  }

  private Result best(Lagzero lagzero, DesignFiles files, int places) {
    Ranking ranking = new Ranking();
    Interruption.watch(ranking);
    return lagzero.best(files, SearchOptions.DEFAULT.withTop(places).withMonitor(ranking));
  }

  /** Has Ctrl-C wait a moment for the best of the designs that were read. */
  private final class Ranking implements Monitor, Interruption.Search {
    @Override
    public boolean stopRequested() {
      return Interruption.requested();
    }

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
