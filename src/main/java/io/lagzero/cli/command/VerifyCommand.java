package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.SearchOptions;
import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.InputOptions;
import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.option.SharedOptions.TimeOption;
import io.lagzero.cli.output.CsvTable;
import io.lagzero.cli.output.Forms;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.cli.output.ProgressDisplay;
import io.lagzero.cli.output.VerificationJson;
import io.lagzero.cli.output.VerificationText;
import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.files.DesignFiles;
import io.lagzero.workflow.Verification;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Rechecks a result file or plain designs. */
@Command(name = "verify", description = {"Recheck a result file, or any design, with the reference code.",
    "Exit code 0: optimality is proven. 1: a claim is false. 3: no claim was found false, but there is no proof of "
        + "optimality, or it rests on a search that was not run again. What was not checked is listed."},
    footer = {"", "Examples:", "  lagzero verify result.json", "  lagzero verify result.json --rerun",
        "  lagzero verify design.txt -k 9"})
@HelpOptions(common = "-k --rerun --time")
final class VerifyCommand implements Callable<Integer> {
  private static final int UNPROVEN = 3;

  @Option(names = "--rerun", description = "Repeat the random or exhaustive search that the claims rest on.")
  private boolean rerun;

  @Mixin
  private TimeOption time = new TimeOption(TimeOption.NONE);

  @Mixin
  private InputOptions input;

  @Mixin
  private ProblemOptions problem;

  @Mixin
  private BackendOptions where;

  @Mixin
  private OutputOptions output;

  @Override
  public Integer call() {
    long start = System.nanoTime();
    if (time.isLimited() && !rerun) {
      throw new BadInputException("--time limits --rerun: give both, or neither");
    }
    Verification found = rerun ? rerun(input.files(problem)) : Lagzero.verify(input.files(problem));
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    output.emit(new Forms(() -> VerificationJson.of(found, seconds, output.command()),
        out -> CsvTable.designs(found.designs(), out), VerificationText.sentences(found, rerun),
        out -> VerificationText.print(found, rerun, out)));
    if (!found.holds()) {
      throw new FailureException(VerificationText.firstFault(found));
    }
    return found.proven() ? 0 : UNPROVEN;
  }

  private Verification rerun(DesignFiles files) {
    SearchOptions options = SearchOptions.DEFAULT.withTime(time.limit());
    try (Lagzero lagzero = where.openLibrary(); ProgressDisplay progress = output.progress()) {
      return lagzero.rerun(files, options.withMonitor(progress));
    }
  }
}
