package io.lagzero.cli.output;

import io.lagzero.result.Invocation;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.file.AtomicFile;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The options that say where a result goes. */
@HelpGroup(HelpGroup.Heading.OUTPUT)
public final class OutputOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Mixin
  private JsonOption json;

  @Option(names = "--csv", description = "Print the table as CSV, alone on standard output.")
  private boolean csv;

  @Option(names = "--quiet", description = "Show no progress.")
  private boolean quiet;

  private @Nullable Path file;
  private @Nullable BigDecimal tr;

  @Option(names = "--out", paramLabel = "FILE", description = "Write the result file, in JSON.")
  void setFile(Path path) {
    AtomicFile.checkWritable(path);
    file = path;
  }

  /** The TR that the result file gives its designs, if the user stated one. */
  public void setTr(@Nullable BigDecimal seconds) {
    tr = seconds;
  }

  @Nullable BigDecimal tr() {
    return tr;
  }

  public boolean json() {
    return json.wanted();
  }

  public boolean csv() {
    return csv;
  }

  public @Nullable Path file() {
    return file;
  }

  public Terminal out() {
    return Terminal.of(spec.commandLine().getOut());
  }

  private Terminal err() {
    return Terminal.of(spec.commandLine().getErr());
  }

  /** The command, which a result file keeps. */
  public Invocation command() {
    ParseResult parsed = spec.root().commandLine().getParseResult();
    List<String> words = new ArrayList<>(List.of("lagzero"));
    words.addAll(parsed.originalArgs());
    return new Invocation(Invocation.Kind.of(parsed.subcommand().commandSpec().name()), words);
  }

  /** A monitor that draws the progress bar and stops the search on Ctrl-C. Close it before printing. */
  public ProgressDisplay progress() {
    return ProgressDisplay.open(err(), quiet, new ProgressLine("design", 1),
        (draft, candidates, seconds) -> warn("no result was written"));
  }

  /** As {@link #progress}, for a search whose designs are the result: they are kept even if it cannot be waited for. */
  public ProgressDisplay searchProgress(int sizes) {
    return searchProgress(sizes, ResultTable::print);
  }

  /** As {@link #searchProgress(int)}, with a readable form of the command's own for the designs that are finished. */
  public ProgressDisplay searchProgress(int sizes, BiConsumer<Result, Terminal> readable) {
    return ProgressDisplay.open(err(), quiet, new ProgressLine("design", sizes),
        (draft, candidates, seconds) -> DraftOutput.write(draft, candidates, seconds, this, readable));
  }

  /** As {@link #progress}, for a search for plans, whose schedules are kept even if it cannot be waited for. */
  public ProgressDisplay planProgress() {
    return ProgressDisplay.open(err(), quiet, new ProgressLine("move", 1),
        (draft, moves, seconds) -> DraftOutput.writeSchedules(draft.schedules(), this));
  }

  /** Tells the user something on standard error. */
  public void warn(String text) {
    err().warn(text);
  }

  /** Prints a result as a table, as CSV or as JSON, and writes the result file. */
  public void emit(Result result) {
    emit(result, out -> ResultTable.print(result, out));
  }

  /** As {@link #emit(Result)}, with a readable form of the command's own. */
  public void emit(Result result, Consumer<Terminal> readable) {
    if (Interruption.requested() && result.designs().isEmpty() && file != null && Files.isRegularFile(file)) {
      warn("no design had been found yet, so " + file + " was left as it is");
      file = null;
    }
    emit(new Forms(() -> ResultFile.toJson(result.withTr(tr), command()),
        out -> CsvTable.designs(result.designs(), out), result.notes(), readable));
  }

  /** As {@link #emit(Result)}, with every form the command's own. */
  public void emit(Forms forms) {
    if (Interruption.claimOutput()) {
      write(forms);
    }
  }

  /** The file comes first, since printing may block. It prints even if the file fails, so a full disk loses nothing. */
  void write(Forms forms) {
    String text = json() || file != null ? forms.json().get() : "";
    try {
      if (file != null) {
        AtomicFile.write(file, text);
      }
    } finally {
      if (json()) {
        out().print(text);
      } else if (csv) {
        forms.csv().accept(out());
        forms.notes().forEach(this::warn);
      } else {
        forms.readable().accept(out());
      }
      out().flush();
    }
  }
}
