package io.lagzero.cli.output;

import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.json.ResultWriter;
import org.jspecify.annotations.Nullable;

/** Prints designs as they come, in any form, and writes the result file, without keeping them. */
public final class ResultStream implements AutoCloseable {
  private final OutputOptions output;
  private final @Nullable ResultTable table;
  private final ResultWriter writer;
  private @Nullable CsvTable csv;

  public ResultStream(OutputOptions output) {
    this.output = output;
    this.table = output.json() || output.csv() ? null : new ResultTable(output.out(), true);
    this.writer = new ResultWriter(output.file(), output.json() ? output.out() : null);
  }

  /** Prints the next design. */
  public void add(ScoredDesign design) {
    writer.add(design);
    if (table != null) {
      table.stream(design);
    } else if (output.csv()) {
      csv().add(ResultFile.Claim.of(design));
    }
    // A result file is finished even if nobody reads on.
    if (output.file() == null) {
      output.out().deliver();
    }
  }

  /** Ends the output with all of a result but its designs. */
  public void finish(Result result) {
    if (table != null) {
      table.finish(result);
    } else if (output.csv()) {
      csv();
      result.notes().forEach(output::warn);
    }
    writer.finish(result, output.command());
  }

  /** The header waits for the first design or the end, so that an early error leaves no table. */
  private CsvTable csv() {
    if (csv == null) {
      csv = CsvTable.ofDesigns(output.out());
    }
    return csv;
  }

  @Override
  public void close() {
    writer.close();
  }
}
