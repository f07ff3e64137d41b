package io.lagzero.files;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.FailureException;
import io.lagzero.design.Internal;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.experiment.Experiment;
import io.lagzero.format.DesignReader;
import io.lagzero.format.Export;
import io.lagzero.format.ReadDesign;
import io.lagzero.result.file.FileGuard;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets up an {@link Export} from what the options state and, for the rest, from what the files say. */
@Internal
public final class FileExporter {
  private final DesignFiles files;
  private final ExportOptions options;
  private final Set<String> notes = new LinkedHashSet<>();
  /** 0 if neither the options nor a problem state it. */
  private final int statedTypes;
  private final List<ReadDesign> runs;

  private FileExporter(DesignFiles files, DesignReader reader, ExportOptions options) {
    this.files = files;
    this.options = options;
    this.statedTypes = options.types == 0 && files.factory != null ? files.model.types() : options.types;
    int namedTypes = options.names.size() > 1 ? Math.min(options.names.size(), Limits.MAX_TYPES) : 0;
    this.runs = RunChoice.choose(files, reader, options, statedTypes > 0 ? statedTypes : namedTypes, notes);
  }

  /** Exports the designs of some files, or the experiment of a result. It writes all files or none. */
  public static Export.Written write(DesignFiles files, ExportOptions options, Path out) {
    DesignReader reader = new DesignReader(files.options);
    Optional<ExperimentResult> result = ExperimentResult.find(files, reader);
    if (result.isPresent()) {
      List<String> notes = new ArrayList<>();
      Experiment experiment = ExperimentExporter.choose(result.get(), options, notes);
      return withNotes(write(experiment, options, out, files.names), notes);
    }
    FileExporter exporter = new FileExporter(files, reader, options);
    Export export = exporter.export();
    List<Design> designs = exporter.runs.stream().map(ReadDesign::design).toList();
    return withNotes(inFolder(options, out, () -> export.write(designs, out)), exporter.notes);
  }

  /** Converts timing files, and moves no event. */
  public static Export.Written write(ExperimentFiles files, ExportOptions options, Path out) {
    Setting.FIRST.within(options.first, 1, 1);
    List<String> notes = new ArrayList<>();
    return withNotes(write(files.read(notes::add), options, out, files.names), notes);
  }

  /** Exports an experiment, and never replaces the named inputs. */
  public static Export.Written write(Experiment experiment, ExportOptions options, Path out, List<String> inputs) {
    return inFolder(options, out, () -> ExperimentExporter.write(experiment, options, out, FileGuard.paths(inputs)));
  }

  static Export.Written withNotes(Export.Written written, Collection<String> more) {
    return new Export.Written(written.files(), Stream.concat(written.notes().stream(), more.stream()).toList());
  }

  /** A folder that is made for the files goes again if they cannot be written. */
  private static Export.Written inFolder(ExportOptions options, Path out, Supplier<Export.Written> writer) {
    boolean made = options.folder && !Files.isDirectory(out);
    if (made && !out.toFile().mkdirs()) {
      throw new BadInputException("cannot make the folder " + out);
    }
    try {
      return writer.get();
    } catch (BadInputException | FailureException e) {
      if (made && !out.toFile().delete()) {
        e.addSuppressed(new IOException("cannot remove " + out));
      }
      throw e;
    }
  }

  private Export export() {
    ReadDesign first = runs.get(0);
    int ownTypes = runs.stream().flatMap(run -> run.problem().stream()).mapToInt(problem -> problem.model().types())
        .max().orElse(1);
    Export export = new Export(options.format, tr(), prescan()).types(Math.max(statedTypes, ownTypes))
        .names(options.names.isEmpty() ? namesInFiles() : options.names).protect(FileGuard.paths(files.names));
    Optional.ofNullable(files.k).or(() -> first.problem().map(Problem::k)).ifPresent(export::lags);
    if (options.duration != null) {
      export.duration(options.duration);
    } else {
      first.duration().or(() -> first.problem().map(problem -> problem.constraints().duration()))
          .ifPresent(export::inputDuration);
    }
    if (options.shift) {
      export.shift();
    }
    return options.force ? export.force() : export;
  }

  private BigDecimal tr() {
    BigDecimal tr = files.options.givenTr().or(runs.get(0)::tr)
        .orElseThrow(() -> new BadInputException("give the scanner's TR, in seconds, with " + Setting.TR));
    for (ReadDesign run : runs) {
      run.tr().filter(own -> own.compareTo(tr) != 0).ifPresent(own -> notes.add(run.origin() + " was made for a TR "
          + "of " + own.toPlainString() + " s, so its HRF window has another length at this one."));
    }
    return tr;
  }

  private int prescan() {
    Set<Integer> lengths = runs.stream().map(this::prescan).collect(Collectors.toCollection(TreeSet::new));
    if (lengths.size() > 1) {
      throw new BadInputException("the designs have pre-scan periods of " + lengths + " time points, and the runs of "
          + "one export share one: give " + Setting.K + ", or export them one by one");
    }
    return lengths.iterator().next();
  }

  /** The length of a run's pre-scan period. A design that was made for a scan without one gets none. */
  private int prescan(ReadDesign run) {
    boolean wanted =
        options.prescan && files.model.prescan() && run.problem().map(own -> own.model().prescan()).orElse(true);
    int length = !wanted ? 0 : files.k != null ? files.k - 1 : run.prescan().orElseThrow(
        () -> new BadInputException(run.origin() + " does not say how long its pre-scan period is: give the number "
            + "of HRF heights with " + Setting.K + ", or " + Setting.NO_PRESCAN));
    run.prescan().filter(own -> own > length).ifPresent(own -> notes.add("Warning: " + run.origin()
        + " has a pre-scan period of " + own + " time points. With " + length + ", its score and any proof of "
        + "optimality no longer hold."));
    if (length > 0) {
      run.problem().flatMap(problem -> problem.seamWarning(List.of(run.design()))).ifPresent(notes::add);
    }
    return length;
  }

  /** The names that the files give to the types. They must agree, or a symbol would change its meaning. */
  private List<String> namesInFiles() {
    List<String> longest =
        runs.stream().map(ReadDesign::typeNames).max(Comparator.comparingInt(List::size)).orElse(List.of());
    for (ReadDesign run : runs) {
      if (longest.size() > 1 && !longest.subList(0, run.typeNames().size()).equals(run.typeNames())) {
        throw new BadInputException(run.origin() + " has other types than the other runs: put them in order with "
            + Setting.EVENTS + ", or name them with " + Setting.NAMES);
      }
    }
    return longest;
  }
}
