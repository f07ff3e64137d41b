package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.cli.option.AdviceOptions;
import io.lagzero.cli.option.AnalysisOptions;
import io.lagzero.cli.option.SharedOptions.SeedOption;
import io.lagzero.cli.option.TimingOptions;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.AssessmentSummary;
import io.lagzero.cli.output.CsvTable;
import io.lagzero.cli.output.Forms;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.experiment.AssessSettings;
import io.lagzero.experiment.Assessment;
import io.lagzero.files.ExperimentFiles;
import io.lagzero.format.ReadOptions;
import io.lagzero.result.AssessmentFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code assess}. */
@Command(name = "assess",
    description = {"Tell what an experiment can detect, from its timing files.",
        "Events may last, overlap and start between volumes."},
    footer = {"", "Examples:", "  lagzero assess run1.tsv run2.tsv --tr 2 --volumes 300",
        "  lagzero assess events.tsv --tr 2 --volumes 300 --contrast 'd=face-house'"})
@HelpOptions(common = "--tr --volumes --contrast --duration --noise --out", refused = {"plain", "packbits"})
final class AssessCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "FILE",
      description = "The timing files of all runs of one experiment; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Option(names = "--tr", paramLabel = "S", converter = Values.Seconds.class,
      description = "The seconds between volumes (default: from a BIDS *_bold.json).")
  private @Nullable BigDecimal tr;

  @Option(names = "--volumes", paramLabel = "V", split = ",",
      description = "The analysed volumes: one number, or one for each run.")
  private List<Integer> volumes = new ArrayList<>();

  @Option(names = "--contrast", paramLabel = "NAME=SUM",
      description = "What to estimate, such as 'faces=face - house'. May be repeated (default: each type).")
  private List<String> contrasts = new ArrayList<>();

  @Option(names = "--duration", paramLabel = "S", converter = Values.Seconds.class,
      description = "The seconds that an event lasts if its file does not say (default: an impulse).")
  private @Nullable BigDecimal duration;

  @Mixin
  private AnalysisOptions analysis;

  @Mixin
  private AdviceOptions advice;

  @Mixin
  private SeedOption seed = new SeedOption(AssessSettings.DEFAULT.seed());

  @Mixin
  private TimingOptions timing;

  @Mixin
  private OutputOptions output;

  @Override
  public Integer call() {
    ReadOptions options = timing.options();
    Optional.ofNullable(tr).ifPresent(options::tr);
    ExperimentFiles input = new ExperimentFiles(files, options).volumes(volumes).analysisForTr(analysis::analysis);
    Optional.ofNullable(duration).map(BigDecimal::doubleValue).ifPresent(input::duration);
    contrasts.forEach(input::contrast);
    Assessment assessment = Lagzero.assess(input, advice.settings(seed.value()));
    output.emit(new Forms(() -> AssessmentFile.toJson(List.of(assessment), output.command()),
        out -> CsvTable.contrasts(assessment, out), assessment.notes(),
        out -> AssessmentSummary.print(assessment, out)));
    return 0;
  }
}
