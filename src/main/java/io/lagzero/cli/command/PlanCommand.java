package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.cli.option.SharedOptions.SeedOption;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.CsvTable;
import io.lagzero.cli.output.Forms;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.cli.output.PlanSummary;
import io.lagzero.cli.output.ProgressDisplay;
import io.lagzero.design.BadInputException;
import io.lagzero.experiment.plan.PlanCriterion;
import io.lagzero.experiment.plan.PlanSettings;
import io.lagzero.experiment.plan.Plans;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.experiment.plan.ProtocolReader;
import io.lagzero.result.PlanFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command {@code plan}. */
@Command(name = "plan",
    description = {"Find the order and the gaps of an experiment's trials.", "A file describes it in seconds."},
    footer = {"", "Examples:", "  lagzero plan --example > experiment.yaml",
        "  lagzero plan experiment.yaml --out plan.json"})
@HelpOptions(common = "--example --time --top --out")
final class PlanCommand implements Runnable {
  private static final String EXAMPLE = """
      # An experiment for `lagzero plan`. Times are in seconds.
      tr: 1.5
      volumes: 320          # of each run; or minutes; without both, trials decide
      runs: 4
      conditions:
        face: {count: 20, duration: 1}      # counts are for each run
        house: {count: 20, duration: 2.5}
        recall:                             # its types: recall.cue and recall.probe
          count: 8
          phases:
            - {name: cue, duration: 1, gap: {min: 2, max: 6}}
            - {name: probe, duration: 2}

      # A gap runs from the end of one event to the next onset. It is a number, a
      # list such as [2, 4, 6], or a range whose distribution is uniform (the
      # default), exponential or free.
      iti: {min: 2, max: 12, distribution: exponential, mean: 6}
      max_repeat: 4         # trials of one condition in a row; no limit by default
      # breaks: {every: 24, duration: 20}   # a longer gap after so many trials

      contrasts:            # by default, each type alone
        faces: face - house
        memory: recall.probe - 0.5*face - 0.5*house
      # peak: {min: 4, max: 7}   # the response may peak anywhere in this range

      # These show their defaults.
      lead_in: 0            # before the first onset; a number, or {min: 0, max: 20}
      lead_out: 16          # the least time after the last event ends
      grid: 0.1             # onsets are multiples of this
      counterbalance: 1     # 1 balances successive pairs, 2 triples too, 0 nothing
      analysis: {basis: spm, high_pass: 128, rho: 0.3}
      """;

  @Spec
  private CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "FILE",
      description = "The experiment, in YAML or JSON; - is standard input.")
  private @Nullable String file;

  @Option(names = "--example", description = "Print a commented experiment file to start from.")
  private boolean example;

  @Option(names = "--criterion", paramLabel = "C", description = "What to make small: A (default), D or E.")
  private String criterion = PlanSettings.DEFAULT.criterion().name();

  @Option(names = "--time", paramLabel = "TIME",
      description = "How long to search in all, such as 500ms, 5m or 2h (default: 10s).")
  private @Nullable String time;

  @Option(names = "--moves", paramLabel = "M", converter = Values.Count.class,
      description = "In place of --time, the moves to try, such as 2e7. A seed then always gives the same plan.")
  private @Nullable Long moves;

  @Option(names = "--top", paramLabel = "T", description = "How many unlike plans, say one for each participant.")
  private int top = 1;

  @Option(names = "--costs", description = "Also find what each rule costs, by planning without it.")
  private boolean costs;

  @Mixin
  private SeedOption seed = new SeedOption(PlanSettings.DEFAULT.seed());

  @Option(names = "--noise", paramLabel = "SD", description = "The SD of the whitened noise (default: 1).")
  private double noise = PlanSettings.DEFAULT.noise();

  @Option(names = "--alpha", paramLabel = "P", description = "The threshold of the t test (default: 0.001).")
  private double alpha = PlanSettings.DEFAULT.alpha();

  @Option(names = "--threads", paramLabel = "T", description = "CPU threads (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin
  private OutputOptions output;

  @Override
  public void run() {
    if (example && (file != null || output.file() != null || output.json() || output.csv())) {
      throw new BadInputException("--example takes no file and writes no result: redirect what it prints");
    } else if (example) {
      spec.commandLine().getOut().print(EXAMPLE);
      spec.commandLine().getOut().flush();
    } else if (file == null) {
      throw new BadInputException("plan needs an experiment file; `lagzero plan --example` prints one to start from");
    } else if (time != null && moves != null) {
      throw new BadInputException("give --time or --moves, and not both");
    } else {
      Plans plans = search(file.equals("-") ? ProtocolReader.read(System.in, "standard input")
          : Protocol.read(Path.of(file)));
      output.emit(new Forms(() -> PlanFile.toJson(plans, output.command()), out -> CsvTable.plans(plans, out),
          plans.best().assessment().notes(), out -> PlanSummary.print(plans, output.file(), out)));
    }
  }

  private Plans search(Protocol protocol) {
    PlanSettings settings = new PlanSettings(PlanCriterion.parse(criterion),
        time == null ? PlanSettings.DEFAULT.time() : Values.time(time), moves, seed.value(), top, costs, noise, alpha);
    try (Lagzero lagzero = Lagzero.open("cpu", threads, List.of(), output::warn);
        ProgressDisplay progress = output.planProgress()) {
      return lagzero.plan(protocol, settings, progress);
    }
  }
}
