package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.cli.option.InputOptions;
import io.lagzero.cli.option.InputOptions.NamesOption;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.cli.output.Terminal;
import io.lagzero.criteria.Model;
import io.lagzero.design.BadInputException;
import io.lagzero.files.ExportOptions;
import io.lagzero.format.Export;
import io.lagzero.format.TimingFormat;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes timing files. */
@Command(name = "export",
    description = {"Write timing files, or convert them.", "It takes designs, plans and assessed experiments. A "
        + "sequence gets its pre-scan period: its last K-1 points, shown first."},
    footer = {"", "Examples:",
        "  lagzero export design.json --format bids --tr 2 --out task-faces_events.tsv",
        "  lagzero export design.txt -k 9 --format fsl --tr 2 --names a,b --out ev/",
        "  lagzero export events.tsv --tr 2 --volumes 300 --format afni --out stim/"})
@HelpOptions(common = "--format --out --tr -k --names --duration --runs --force")
final class ExportCommand implements Callable<Integer> {
  @Spec
  private CommandSpec spec;

  @Option(names = "--format", required = true, paramLabel = "F", converter = Format.class,
      description = "${COMPLETION-CANDIDATES}.")
  private TimingFormat format = TimingFormat.BIDS;

  @Option(names = "--out", required = true, paramLabel = "PATH",
      description = "The file, or a folder ending in /. Several files get their run and type added to the name. "
          + "For psychopy, .xlsx gives a workbook.")
  private String out = "";

  @Option(names = "--no-prescan", description = "Write no pre-scan period.")
  private boolean noPrescan;

  @Option(names = "--shift",
      description = "Start the clock with the pre-scan period, even where the format takes negative onsets.")
  private boolean shift;

  @Mixin
  private NamesOption typeNames;

  @Option(names = "--duration", paramLabel = "S", converter = Values.Seconds.class,
      description = "The seconds that a stimulus lasts (default: the file's, or one TR; for spm and fsl an impulse, "
          + "which gives the matrix that was scored).")
  private @Nullable BigDecimal duration;

  @Option(names = "--runs", paramLabel = "R",
      description = "Export the first R distinct designs as R runs (default: a result's first, or all of other files).")
  private @Nullable Integer runs;

  @Option(names = "--first", paramLabel = "I", description = "Start with the I-th design or plan (default: 1).")
  private int first = 1;

  @Option(names = "--volumes", paramLabel = "V", split = ",",
      description = "Convert timing files event by event, on no grid: the volumes of all runs, or of each.")
  private List<Integer> volumes = new ArrayList<>();

  @Option(names = "--force", description = "Overwrite files that exist.")
  private boolean force;

  @Option(names = "--model", paramLabel = "hrf|contrast|scanner",
      description = "The symbols to expect: contrast reads + and - as two types.")
  private @Nullable String model;

  @Option(names = "--types", paramLabel = "Q", description = "The number of types (default: those that occur).")
  private @Nullable Integer types;

  @Mixin
  private InputOptions input;

  @Override
  public Integer call() {
    ExportOptions options = new ExportOptions(format).first(first).names(typeNames.names()).prescan(!noPrescan)
        .shift(shift).force(force).folder(out.endsWith("/") || out.endsWith(File.separator));
    Optional.ofNullable(runs).ifPresent(options::runs);
    Optional.ofNullable(duration).ifPresent(options::duration);
    Optional.ofNullable(model).flatMap(ExportCommand::typesOf).ifPresent(options::types);
    Optional.ofNullable(types).ifPresent(options::types);
    Export.Written written = volumes.isEmpty() ? Lagzero.export(input.files(), options, path())
        : Lagzero.export(input.events(volumes), options, path());
    Stream.concat(written.files().stream().map(file -> "Wrote " + file), written.notes().stream())
        .forEach(Terminal.of(spec.commandLine().getOut())::line);
    return 0;
  }

  /** The number of types that a model has. The scanner model leaves it open. */
  private static Optional<Integer> typesOf(String model) {
    Optional<Model> named = Model.named(model.toLowerCase(Locale.ROOT));
    if (named.isEmpty() && !model.equalsIgnoreCase("scanner")) {
      throw new BadInputException("unknown model '" + model + "': use hrf, contrast or scanner");
    }
    return named.map(Model::types);
  }

  private Path path() {
    if (out.isBlank() || out.equals("-")) {
      throw new BadInputException("--out must name a file or a folder");
    }
    try {
      return Path.of(out);
    } catch (InvalidPathException e) {
      throw new BadInputException("--out is not a path that this system takes: " + e.getReason(), e);
    }
  }

  /** Reads the name of a format. */
  static final class Format implements CommandLine.ITypeConverter<TimingFormat> {
    @Override
    public TimingFormat convert(String name) {
      try {
        return TimingFormat.parse(name);
      } catch (BadInputException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    }
  }
}
