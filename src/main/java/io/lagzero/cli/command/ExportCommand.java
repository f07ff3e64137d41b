package io.lagzero.cli.command;

import io.lagzero.cli.option.InputOptions;
import io.lagzero.cli.output.TextTable;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.FailureException;
import io.lagzero.design.Limits;
import io.lagzero.format.Export;
import io.lagzero.format.ReadDesign;
import io.lagzero.format.TimingFormat;
import io.lagzero.result.file.FileGuard;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes timing files. */
@Command(name = "export", sortOptions = false, abbreviateSynopsis = true,
    description = "Write designs as timing files, with their pre-scan period.",
    footer = {"", "Examples:",
        "  lagzero export design.json --format bids --tr 2 --out task-faces_events.tsv",
        "  lagzero export design.txt -k 9 --format fsl --tr 2 --names a,b --out ev/"})
final class ExportCommand implements Callable<Integer> {
  @Spec
  private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "FILE",
      description = "A result file, plain designs or timing files; - is standard input.")
  private List<String> files = List.of();

  @Option(names = "--format", required = true, paramLabel = "F", converter = Format.class,
      description = "${COMPLETION-CANDIDATES}.")
  private TimingFormat format = TimingFormat.BIDS;

  @Option(names = "--out", required = true, paramLabel = "PATH",
      description = "The file, or a folder ending in /. Several files get their run and type added to the name. "
          + "For psychopy, .xlsx gives a workbook.")
  private String out = "";

  @Option(names = "-k", paramLabel = "K",
      description = "The number of HRF heights: the last K-1 points are also shown first (default: the file's).")
  private @Nullable Integer k;

  @Option(names = "--no-prescan", description = "Write no pre-scan period.")
  private boolean noPrescan;

  @Option(names = "--shift",
      description = "Start the clock with the pre-scan period, even where the format takes negative onsets.")
  private boolean shift;

  @Option(names = "--names", split = ",", paramLabel = "NAME", description = "The names of the types, in order.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--duration", paramLabel = "S", converter = InputOptions.Seconds.class,
      description = "The seconds that a stimulus lasts (default: the file's, or one TR; for spm and fsl an impulse, "
          + "which gives the matrix that was scored).")
  private @Nullable BigDecimal duration;

  @Option(names = "--runs", paramLabel = "R",
      description = "Export the first R distinct designs as R runs (default: a result's first, or all of other files).")
  private @Nullable Integer runs;

  @Option(names = "--first", paramLabel = "I", description = "Start with the I-th design (default: 1).")
  private int first = 1;

  @Option(names = "--force", description = "Overwrite files that exist.")
  private boolean force;

  @Option(names = "--model", paramLabel = "hrf|contrast|scanner",
      description = "The symbols to expect: contrast reads + and - as two types.")
  private @Nullable String model;

  @Option(names = "--types", paramLabel = "Q", description = "The number of types (default: those that occur).")
  private @Nullable Integer types;

  @Mixin
  private InputOptions input;

  private final List<ReadDesign> chosen = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private long seen;

  @Override
  public Integer call() {
    read();
    ReadDesign leader = chosen.get(0);
    Export export = new Export(format, tr(leader), prescan());
    export.names(names.isEmpty() ? namesOfFiles() : names).types(Math.max(statedTypes(),
        chosen.stream().mapToInt(read -> read.problem().map(problem -> problem.model().types()).orElse(1)).max()
            .orElse(1)));
    Optional.ofNullable(k).or(() -> leader.problem().map(Problem::k)).ifPresent(export::lags);
    Optional.ofNullable(duration).ifPresentOrElse(export::duration,
        () -> leader.duration().or(() -> leader.problem().map(problem -> problem.constraints().duration()))
            .ifPresent(export::inputDuration));
    export.protect(FileGuard.paths(files));
    if (shift) {
      export.shift();
    }
    if (force) {
      export.force();
    }
    Export.Written written = write(export);
    PrintWriter report = spec.commandLine().getOut();
    written.files().forEach(file -> report.println("Wrote " + TextTable.printable(file.toString())));
    Stream.concat(written.notes().stream(), notes.stream()).map(TextTable::printable).forEach(report::println);
    return 0;
  }

  /** The number of types that the options state, or 0. */
  private int statedTypes() {
    if (model != null && !model.matches("(?i)hrf|contrast|scanner")) {
      throw new BadInputException("unknown model '" + model + "': use hrf, contrast or scanner");
    } else if (types != null && (types < 1 || types > Limits.MAX_TYPES)) {
      throw new BadInputException("--types must be between 1 and " + Limits.MAX_TYPES + ", but is " + types);
    }
    return types != null ? types : "hrf".equalsIgnoreCase(model) ? 1 : "contrast".equalsIgnoreCase(model) ? 2 : 0;
  }

  private void read() {
    if (first < 1 || (runs != null && (runs < 1 || runs > Export.MAX_RUNS))) {
      throw new BadInputException("--first counts from 1, and --runs must be between 1 and " + Export.MAX_RUNS);
    }
    int count = statedTypes() > 0 ? statedTypes() : names.size() > 1 ? Math.min(names.size(), Limits.MAX_TYPES) : 0;
    if (count == 0) {
      input.read(files, this::consider);
      refuseStraySymbols();
    } else {
      input.read(files, count == 1 ? Model.HRF : count == 2 ? Model.CONTRAST : new ScannerModel(count, 0, 0, true),
          this::consider);
    }
    if (chosen.size() < (runs == null ? 1 : runs)) {
      throw new BadInputException("the input holds " + chosen.size() + " distinct designs"
          + (first > 1 ? " from design " + first + " on" : "") + (runs == null ? "" : ", but --runs is " + runs)
          + "; `lagzero design --top R` finds several");
    } else if (seen > chosen.size()) {
      notes.add("The input holds " + seen + " designs, and " + chosen.size() + " went into the export; --runs and "
          + "--first choose others.");
    }
  }

  /** Without a model any digit is a symbol, so a slip in a plain file shows only by the types that it skips. */
  private void refuseStraySymbols() {
    for (ReadDesign read : chosen) {
      int highest = read.design().highestSymbol();
      for (int type = 1; type < highest && highest > 2 && read.problem().isEmpty() && read.typeNames().isEmpty();
          type++) {
        int skipped = type;
        if (chosen.stream().allMatch(run -> run.design().count(skipped) == 0)) {
          throw new BadInputException(read.origin() + ": the design has the symbol " + highest + " but no " + type
              + "; if that is meant, give --types " + highest);
        }
      }
    }
  }

  private void consider(ReadDesign read) {
    if (++seen < first) {
      return;
    }
    boolean wanted = runs != null
        ? chosen.size() < runs && chosen.stream().noneMatch(other -> other.design().equals(read.design()))
        : chosen.isEmpty() || !read.isLaterInResult();
    if (wanted && chosen.size() == Export.MAX_RUNS) {
      throw new BadInputException("the input holds more than " + Export.MAX_RUNS + " designs: choose with --runs");
    } else if (wanted) {
      chosen.add(read);
      notes.addAll(read.notes());
    }
  }

  private BigDecimal tr(ReadDesign leader) {
    BigDecimal tr = input.exactTr().or(leader::tr).orElseThrow(
        () -> new BadInputException("give the scanner's TR, in seconds, with --tr"));
    for (ReadDesign read : chosen) {
      read.tr().filter(own -> own.compareTo(tr) != 0).ifPresent(own -> notes.add(read.origin() + " was made for a TR "
          + "of " + own.toPlainString() + " s, so its HRF window has another length at this one."));
    }
    return tr;
  }

  /** The length of the pre-scan period. A design that was made for a scan without one gets none. */
  private int prescan() {
    Set<Integer> lengths = new TreeSet<>();
    for (ReadDesign read : chosen) {
      boolean without = read.problem().filter(problem -> !problem.model().prescan()).isPresent();
      int length = noPrescan || without ? 0 : k != null ? k - 1 : read.prescan().orElseThrow(
          () -> new BadInputException(read.origin() + " does not say how long its pre-scan period is: give the number "
              + "of HRF heights with -k, or --no-prescan"));
      if (read.prescan().orElse(0) > length) {
        notes.add("Warning: " + read.origin() + " has a pre-scan period of " + read.prescan().orElse(0) + " time "
            + "points. With " + length + ", its score and any proof of optimality no longer hold.");
      }
      read.problem().filter(problem -> length > 0).flatMap(problem -> problem.seamWarning(List.of(read.design())))
          .ifPresent(notes::add);
      lengths.add(length);
    }
    if (lengths.size() > 1) {
      throw new BadInputException("the designs have pre-scan periods of " + lengths + " time points, and the runs of "
          + "one export share one: give -k, or export them one by one");
    }
    return lengths.iterator().next();
  }

  /** The names that the files give to the types. They must agree, or a symbol would change its meaning. */
  private List<String> namesOfFiles() {
    List<String> longest =
        chosen.stream().map(ReadDesign::typeNames).max(Comparator.comparingInt(List::size)).orElse(List.of());
    for (ReadDesign read : chosen) {
      if (longest.size() > 1 && !longest.subList(0, read.typeNames().size()).equals(read.typeNames())) {
        throw new BadInputException(read.origin() + " has other types than the other runs: put them in order with "
            + "--events, or name them with --names");
      }
    }
    return longest;
  }

  /** Writes the files. A folder that is made for them goes again if they cannot be written. */
  private Export.Written write(Export export) {
    List<Design> designs = chosen.stream().map(ReadDesign::design).toList();
    if (out.isBlank() || out.equals("-")) {
      throw new BadInputException("--out must name a file or a folder");
    }
    Path path;
    try {
      path = Path.of(out);
    } catch (InvalidPathException e) {
      throw new BadInputException("--out is not a path that this system takes: " + e.getReason(), e);
    }
    boolean made = (out.endsWith("/") || out.endsWith(File.separator)) && !Files.isDirectory(path);
    if (made && !path.toFile().mkdirs()) {
      throw new BadInputException("cannot make the folder " + out);
    }
    try {
      return export.write(designs, path);
    } catch (BadInputException | FailureException e) {
      if (made && !path.toFile().delete()) {
        e.addSuppressed(new IOException("cannot remove " + out));
      }
      throw e;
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
