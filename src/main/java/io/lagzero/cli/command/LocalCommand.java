package io.lagzero.cli.command;

import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.LocalOptions;
import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.option.SizeOptions;
import io.lagzero.cli.option.TrOption;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.criteria.Problem;
import io.lagzero.search.local.LocalSearch;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.search.local.signature.SignatureMethod;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lagzero search local}. */
@Command(name = "local", sortOptions = false,
    description = "Search by tabu walks alone, until a design is proven optimal or the time is up.",
    footer = {"", "Example:", "  lagzero search local -n 450 -k 33 --top 4"})
final class LocalCommand implements Callable<Integer> {
  @Mixin
  private SizeOptions size;

  @Mixin
  private ProblemOptions problem;

  @Mixin
  private TrOption tr;

  @Mixin
  private LocalOptions local;

  @Option(names = "--method", paramLabel = "NAME", description = "How to hunt for ideal designs: auto (default), walk, "
      + "meeting, skew-walk or skew-meeting.")
  private String method = "auto";

  @Mixin
  private BackendOptions where;

  @Mixin
  private OutputOptions output;

  @Override
  public Integer call() {
    output.setTr(tr.seconds());
    Problem stated = problem.problem(size.n, size.k, tr.seconds());
    LocalSettings settings = local.settings(method.equals("auto") ? null : SignatureMethod.parse(method));
    output.emit(LocalOptions.search(where, output, (venue, monitor) ->
        LocalSearch.run(stated, settings, venue, monitor)));
    return 0;
  }
}
