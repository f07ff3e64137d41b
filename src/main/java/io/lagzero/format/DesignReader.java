package io.lagzero.format;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.format.export.SpmRegressors;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.plain.DataLines;
import io.lagzero.format.plain.PlainFormat;
import io.lagzero.format.text.JsonRows;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.Source;
import io.lagzero.format.text.Table;
import io.lagzero.format.text.TextFile;
import io.lagzero.format.text.WorkbookRows;
import io.lagzero.format.timing.AfniFormat;
import io.lagzero.format.timing.BidsFormat;
import io.lagzero.format.timing.EventTable;
import io.lagzero.format.timing.FormatDetector;
import io.lagzero.format.timing.FslFormat;
import io.lagzero.format.timing.Grid;
import io.lagzero.format.timing.NamedRows;
import io.lagzero.format.timing.OneDFormat;
import io.lagzero.format.timing.ParFormat;
import io.lagzero.format.timing.PsychoPyFormat;
import io.lagzero.format.timing.RunEvents;
import io.lagzero.format.timing.SpmFormat;
import io.lagzero.format.timing.TypeFiles;
import io.lagzero.result.Legend;
import io.lagzero.result.ResultFile;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads designs from plain files, timing files and result files. It tells the format from the content, and where a
 * file can be read in two ways it throws a {@link BadInputException} that names the option that settles it.
 */
public final class DesignReader {
  private final ReadOptions options;
  /** A pipe can be opened only once, so what was opened to look at it is kept. */
  private final Map<String, Source> pipes = new HashMap<>();
  private final Map<String, byte[]> documents = new HashMap<>();

  public DesignReader(ReadOptions options) {
    this.options = options;
  }

  /**
   * Reads every design of these files, in order. {@code -} is standard input. Plain files are read as a stream, and
   * FSL or AFNI files that follow each other are the types of one design. The designs of a result file bring their own
   * problem, and all others must fit the model.
   */
  public void read(List<String> files, Model model, Consumer<ReadDesign> each) {
    read(files, alphabet(model.types(), "the " + model.label() + " model", model.types() > 1), each);
  }

  /** As {@link #read(List, Model, Consumer)}, for designs of up to nine types whose model is not known. */
  public void read(List<String> files, Consumer<ReadDesign> each) {
    read(files, alphabet(9, "a design without --types", false), each);
  }

  private Alphabet alphabet(int types, String owner, boolean signsAreTypes) {
    return new Alphabet(types, owner,
        options.signs != null ? options.signs : signsAreTypes ? ReadOptions.Signs.TYPES : ReadOptions.Signs.PLUS);
  }

  private void read(List<String> files, Alphabet alphabet, Consumer<ReadDesign> each) {
    List<TypeFiles.Part> waiting = new ArrayList<>();
    Consumer<ReadDesign> next = design -> {
      flush(waiting, alphabet, each);
      each.accept(design);
    };
    for (String file : files) {
      if (isSidecar(file, files)) {
        continue;
      }
      try (Source source = documents.containsKey(file) ? null : open(file)) {
        if (source == null || source.kind() == Source.Kind.JSON) {
          readResult(file, source == null ? Objects.requireNonNull(documents.get(file)) : source.content(), next);
        } else if (source.kind() == Source.Kind.MAT) {
          next.accept(Grid.place(SpmFormat.read(source, options), options, alphabet));
        } else {
          readText(text(source), alphabet, waiting::add, waiting.isEmpty() ? each : next);
        }
      }
    }
    flush(waiting, alphabet, each);
  }

  private TextFile text(Source source) {
    return switch (source.kind()) {
      case WORKBOOK -> WorkbookRows.read(source, options);
      case ARRAY -> JsonRows.read(source, options);
      default -> new TextFile(source, options.skip);
    };
  }

  /** Whether a file only goes with another that is given too, as a wildcard does it. */
  private static boolean isSidecar(String file, List<String> files) {
    return (file.endsWith("_events.json") && files.contains(file.replaceFirst("json$", "tsv")))
        || SpmRegressors.accompanies(file, files);
  }

  private void flush(List<TypeFiles.Part> waiting, Alphabet alphabet, Consumer<ReadDesign> each) {
    if (!waiting.isEmpty()) {
      List<RunEvents> runs = TypeFiles.join(waiting);
      waiting.clear();
      Grid.place(runs, options, alphabet).forEach(each);
    }
  }

  private void readText(TextFile file, Alphabet alphabet, Consumer<TypeFiles.Part> part, Consumer<ReadDesign> each) {
    Line first = file.first();
    if (first == null) {
      part.accept(new TypeFiles.Part(file.name(), TimingFormat.FSL, List.of(), file.stamp(), List.of()));
      return;
    } else if (PlainFormat.startsPacked(first, options)) {
      new PlainFormat(file, alphabet, options, each).readPacked(first);
      return;
    }
    boolean plain = options.plain || (options.layout != null && options.format == null);
    EventTable table = eventTable(file, plain);
    if (table != null) {
      each.accept(Grid.place(PsychoPyFormat.wrote(table) ? PsychoPyFormat.read(file, table, options)
          : BidsFormat.read(file, table, options), options, alphabet));
      return;
    }
    String column = options.column();
    if (column != null && options.events != null) {
      RunEvents rows = NamedRows.read(Table.withColumn(file, column, "--type-column"), column, options);
      each.accept(Grid.place(rows, options, alphabet));
      return;
    }
    DataLines sheet = new DataLines(file, alphabet, options);
    TimingFormat format = options.format != null || plain || column != null ? options.format
        : FormatDetector.format(sheet, alphabet, options);
    if (format == null) {
      new PlainFormat(file, alphabet, options, each).read(sheet);
      return;
    }
    switch (format) {
      case FSL -> part.accept(FslFormat.read(sheet, options));
      case AFNI -> part.accept(AfniFormat.read(sheet, options));
      case ONE_D -> each.accept(Grid.place(OneDFormat.read(sheet, alphabet, options), options, alphabet));
      case PAR -> each.accept(Grid.place(ParFormat.read(sheet, options), options, alphabet));
      case SPM -> throw file.refusal("it is not a MAT file");
      case BIDS, PSYCHOPY -> throw file.refusal("it has no header with a column 'onset'; name the column of "
          + "onsets with --onset-column");
    }
  }

  /** The file as a table of events; null if it has no column of onsets, or is said to be something else. */
  private @Nullable EventTable eventTable(TextFile file, boolean plain) {
    TimingFormat format = options.format;
    boolean tabular = !plain && (format == null || format == TimingFormat.BIDS || format == TimingFormat.PSYCHOPY);
    boolean marked = file.stamp() != null || (format == null && file.hasExtension(".par"));
    EventTable table = tabular && (!marked || options.onsetColumn != null) ? EventTable.find(file, options) : null;
    if (table == null && (options.onsetColumn != null || options.durationColumn != null)) {
      throw file.refusal(tabular ? "--duration-column needs a column of onsets; name it with --onset-column"
          : "--onset-column and --duration-column are for tables of events; leave out --input-format and --layout");
    }
    return table;
  }

  private static void readResult(String file, byte[] content, Consumer<ReadDesign> each) {
    ResultFile result = parse(file, content);
    if (result.claims().isEmpty()) {
      throw new BadInputException(file + ": the result holds no design");
    }
    int place = 0;
    for (ResultFile.Claim claim : result.claims()) {
      Problem problem = claim.problem();
      String origin = file + ", design " + ++place;
      try {
        problem.check(claim.design());
      } catch (BadInputException e) {
        throw new BadInputException(origin + ": " + e.getMessage(), e);
      }
      Legend legend = claim.legend();
      each.accept(new ReadDesign(claim.design(), origin, 0, new ReadDesign.Details(legend.typeNames(), List.of(),
          problem, legend.tr(), null, problem.model().prescan() ? problem.k() - 1 : 0, null), place > 1));
    }
  }

  /** The content of a file that is a lagzero result. The file can still be read afterwards, even if it is a pipe. */
  public Optional<ResultFile> resultFile(String file) {
    return json(file).map(content -> parse(file, content));
  }

  /** The content, in UTF-8, of a file that holds a JSON object. The file can still be read afterwards. */
  @Internal
  public Optional<byte[]> json(String file) {
    if (!documents.containsKey(file)) {
      Source source = open(file);
      if (source.kind() != Source.Kind.JSON && (file.equals("-") || !new File(file).isFile())) {
        pipes.put(file, source);
      } else {
        try (source) {
          if (source.kind() == Source.Kind.JSON) {
            documents.put(file, source.content());
          }
        }
      }
    }
    return Optional.ofNullable(documents.get(file));
  }

  private Source open(String file) {
    Source pipe = pipes.remove(file);
    return pipe != null ? pipe : Source.open(file, options.encoding);
  }

  private static ResultFile parse(String file, byte[] content) {
    try {
      return ResultFile.parse(content);
    } catch (BadInputException e) {
      boolean sidecar = new String(content, StandardCharsets.UTF_8).contains("\"Levels\"");
      String cause = sidecar ? "it is a BIDS sidecar; give only its table" : e.getMessage();
      throw new BadInputException(file + ": " + cause, e);
    }
  }
}
