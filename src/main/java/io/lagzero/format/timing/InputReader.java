package io.lagzero.format.timing;

import io.lagzero.design.Setting;
import io.lagzero.format.ReadBatch;
import io.lagzero.format.ReadDesign;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.npy.NpyReader;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.plain.DataLines;
import io.lagzero.format.plain.PlainFormat;
import io.lagzero.format.text.JsonRows;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.ReadSettings;
import io.lagzero.format.text.Source;
import io.lagzero.format.text.Table;
import io.lagzero.format.text.TextFile;
import io.lagzero.format.text.WorkbookRows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands each file to the reader of its format. A timing file comes out as runs of events, on no grid yet, a plain
 * file as designs, and a .npy file as packed batches.
 */
public final class InputReader {
  private final ReadSettings options;
  private final Alphabet alphabet;
  private final Consumer<List<RunEvents>> runs;
  private final Consumer<ReadDesign> designs;
  private final Consumer<ReadBatch> batches;
  /** FSL and AFNI files hold one type each, so they wait for those that follow. */
  private final List<TypeFiles.TypeFile> waiting = new ArrayList<>();

  public InputReader(ReadSettings options, Alphabet alphabet, Consumer<List<RunEvents>> runs,
      Consumer<ReadDesign> designs, Consumer<ReadBatch> batches) {
    this.options = options;
    this.alphabet = alphabet;
    this.runs = runs;
    this.designs = designs;
    this.batches = batches;
  }

  /** Reads a file that is no result file. The last must be followed by {@link #flush}. */
  public void read(Source source) {
    if (options.packbits() && source.kind() != Source.Kind.NUMPY) {
      throw source.refusal("it is no .npy file, so leave out " + Setting.PACKBITS);
    }
    switch (source.kind()) {
      case NUMPY -> {
        flush();
        new NpyReader(source, options, alphabet).read(batches);
      }
      case MAT -> emit(SpmFormat.read(source, options));
      case WORKBOOK -> readText(WorkbookRows.read(source, options));
      case ARRAY -> readText(JsonRows.read(source, options));
      default -> readText(new TextFile(source, options));
    }
  }

  /** Passes on the runs of the files that wait. */
  public void flush() {
    if (!waiting.isEmpty()) {
      List<RunEvents> joined = TypeFiles.join(waiting);
      waiting.clear();
      runs.accept(joined);
    }
  }

  /** Passes on a design, behind the runs of earlier files. */
  public void emit(ReadDesign design) {
    flush();
    designs.accept(design);
  }

  private void emit(RunEvents run) {
    flush();
    runs.accept(List.of(run));
  }

  private void readText(TextFile file) {
    Line first = file.first();
    if (first == null) {
      waiting.add(new TypeFiles.TypeFile(file, TimingFormat.FSL, List.of(), null));
      return;
    } else if (PlainFormat.startsPacked(first, options)) {
      new PlainFormat(file, alphabet, this::emit).readPacked(first);
      return;
    }
    boolean plain = options.plain() || (options.layout() != null && options.format() == null);
    EventTable table = eventTable(file, plain);
    String column = options.symbolColumn();
    if (table != null) {
      emit(PsychoPyFormat.wrote(table) ? PsychoPyFormat.read(file, table) : BidsFormat.read(file, table));
    } else if (column != null && options.events() != null) {
      emit(NamedRows.read(Table.withColumn(file, column, Setting.TYPE_COLUMN), column));
    } else {
      DataLines data = DataLines.of(file, alphabet);
      boolean stated = options.format() != null || plain || column != null;
      readData(data, stated ? options.format() : FormatDetector.detect(data));
    }
  }

  private void readData(DataLines data, @Nullable TimingFormat format) {
    if (format == null) {
      new PlainFormat(data.file(), alphabet, this::emit).read(data);
      return;
    }
    switch (format) {
      case FSL -> waiting.add(FslFormat.read(data));
      case AFNI -> waiting.add(AfniFormat.read(data));
      case ONE_D -> emit(OneDFormat.read(data));
      case PAR -> emit(ParFormat.read(data));
      case SPM -> throw data.file().refusal("it is not a MAT file");
      case BIDS, PSYCHOPY -> throw data.file().refusal("it has no header with a column 'onset'; name the column of "
          + "onsets with " + Setting.ONSET_COLUMN);
    }
  }

  /** The file as a table of events; null if it has no column of onsets, or is said to be something else. */
  private @Nullable EventTable eventTable(TextFile file, boolean plain) {
    TimingFormat format = options.format();
    boolean tabular = !plain && (format == null || format == TimingFormat.BIDS || format == TimingFormat.PSYCHOPY);
    boolean marked = file.metadata() != null || (format == null && file.hasExtension(".par"));
    EventTable table = tabular && (!marked || options.onsetColumn() != null) ? EventTable.find(file) : null;
    if (table == null && (options.onsetColumn() != null || options.durationColumn() != null)) {
      throw file.refusal(tabular ? Setting.DURATION_COLUMN + " needs a column of onsets; name it with "
          + Setting.ONSET_COLUMN
          : Setting.ONSET_COLUMN + " and " + Setting.DURATION_COLUMN + " are for tables of events; leave out "
              + Setting.INPUT_FORMAT + " and " + Setting.LAYOUT);
    }
    return table;
  }
}
