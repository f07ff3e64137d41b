package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.cli.option.InputOptions;
import io.lagzero.cli.option.InputOptions.NamesOption;
import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.option.SharedOptions.SeedOption;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.cli.output.Terminal;
import io.lagzero.files.ReportOptions;
import io.lagzero.report.Report;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes the HTML page about a result or a design. */
@Command(name = "report", description = "Write one self-contained HTML page with the verdict and plots.",
    footer = {"", "Examples:", "  lagzero report result.json --out report.html",
        "  lagzero report events.tsv --tr 2 -n 300 -k 17 --out report.html --svg plots"})
@HelpOptions(common = "--out --svg --design --names --tr -k")
public final class ReportCommand implements Callable<Integer> {
  @Spec
  private CommandSpec spec;

  @Option(names = "--out", required = true, paramLabel = "PAGE.html", description = "The page to write.")
  private Path page = Path.of("");

  @Option(names = "--svg", paramLabel = "FOLDER", description = "Also save each plot there, as an SVG file.")
  private @Nullable Path folder;

  @Option(names = "--design", paramLabel = "I",
      description = "The design to show, from 1 (default: the first, or for many lengths, efficiency against N).")
  private @Nullable Integer place;

  @Mixin
  private NamesOption types;

  @Mixin
  private SeedOption seed = new SeedOption(0);

  @Mixin
  private InputOptions input;

  @Mixin
  private ProblemOptions problem;

  @Override
  public Integer call() {
    ReportOptions options = new ReportOptions().names(types.names()).seed(seed.value());
    Optional.ofNullable(place).ifPresent(options::design);
    Optional.ofNullable(folder).ifPresent(options::plots);
    Report report = Lagzero.report(input.files(problem), options, page);
    Terminal out = Terminal.of(spec.commandLine().getOut());
    out.line("Wrote " + page);
    if (folder != null) {
      out.line("Wrote " + String.join(", ", report.plots().keySet()) + " in " + folder);
    }
    return 0;
  }
}
