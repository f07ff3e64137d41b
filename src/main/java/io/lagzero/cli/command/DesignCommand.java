package io.lagzero.cli.command;

import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.LocalOptions;
import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.option.ScanOptions;
import io.lagzero.cli.output.DesignSummary;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.criteria.Problem;
import io.lagzero.result.Result;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.workflow.Designer;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lagzero design}. */
@Command(name = "design", sortOptions = false,
    description = "Get the best design, with a proof that it is optimal or a bound on its efficiency.",
    footer = {"", "Examples:", "  lagzero design --tr 2 --minutes 10 --hrf 32 --out design.json",
        "  lagzero design -n 64..600 -k 17 --json",
        "  lagzero design -n 255 -k 16 --types 2 --rho 0.3 --drift 2 --no-prescan"})
final class DesignCommand implements Callable<Integer> {
  @Mixin
  private ScanOptions scan;

  @Mixin
  private LocalOptions local;

  @Mixin
  private ProblemOptions problem;

  @Mixin
  private BackendOptions where;

  @Mixin
  private OutputOptions output;

  @Override
  public Integer call() {
    List<Problem> problems = scan.problems(problem);
    output.setTr(scan.step());
    LocalSettings settings = local.settings(null);
    Result result =
        LocalOptions.search(where, output, (venue, monitor) -> Designer.designEach(problems, settings, venue, monitor));
    output.emit(result, out -> new DesignSummary(out, scan.step(), output.file()).print(result, problems.size()));
    return 0;
  }
}
