package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.SearchOptions;
import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.option.SizeOptions;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.cli.output.ProgressDisplay;
import io.lagzero.result.Result;
import java.util.function.BiFunction;
import picocli.CommandLine.Mixin;

/** What the commands that search for designs have in common. */
abstract class SearchingCommand implements Runnable {
  @Mixin
  SizeOptions size;

  @Mixin
  ProblemOptions problem;

  @Mixin
  BackendOptions where;

  @Mixin
  OutputOptions output;

  /** Makes one call of the library, which shows its progress and answers Ctrl-C, and then closes the library. */
  final Result search(SearchOptions options, Lagzero lagzero, BiFunction<Lagzero, SearchOptions, Result> call) {
    output.setTr(size.tr());
    try (lagzero; ProgressDisplay progress = searchProgress()) {
      return call.apply(lagzero, options.withMonitor(progress));
    }
  }

  ProgressDisplay searchProgress() {
    return output.searchProgress(1);
  }
}
