package io.lagzero.cli.command;

import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.SubjectOptions;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.cli.output.ProgressDisplay;
import io.lagzero.cli.output.TextTable;
import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.json.SweepJson;
import io.lagzero.workflow.Verification;
import io.lagzero.workflow.verify.VerificationJson;
import io.lagzero.workflow.verify.VerificationText;
import io.lagzero.workflow.verify.Verifier;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Rechecks a result file or plain designs. */
@Command(name = "verify", description = {"Recheck a result file, or any design, with the reference code.",
    "Exit code 0: optimality is proven. 1: a claim is false. 3: no claim was found false, but there is no proof of "
        + "optimality, or it rests on a search that was not run again. What was not checked is listed."},
    footer = {"", "Examples:", "  lagzero verify result.json", "  lagzero verify result.json --rerun",
        "  lagzero verify design.txt -k 9"})
final class VerifyCommand implements Callable<Integer> {
  private static final int UNPROVEN = 3;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "A result file or designs; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Option(names = "--rerun", description = "Repeat the random or exhaustive search that the claims rest on.")
  private boolean rerun;

  @Option(names = "--time", paramLabel = "TIME", converter = Values.Time.class,
      description = "Give up --rerun after this long, such as 10s or 2h.")
  private @Nullable Duration time;

  @Mixin
  private SubjectOptions subject = new SubjectOptions();

  @Mixin
  private BackendOptions where = new BackendOptions();

  @Mixin
  private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    long start = System.nanoTime();
    if (time != null && !rerun) {
      throw new BadInputException("--time limits --rerun: give both, or neither");
    }
    List<String> notes = new ArrayList<>();
    Verification found = check(notes);
    notes.addAll(found.notes());
    Stats stats = new Stats("reference", found.designs().size(), (double) (System.nanoTime() - start) / 1e9, true);
    Result result = new Result(found.designs(), stats, notes, null);
    output.emit(() -> VerificationJson.of(found, result, output.command()), out -> print(result, found, out));
    if (!found.holds()) {
      throw new FailureException(VerificationText.firstFault(found));
    }
    return found.proven() ? 0 : UNPROVEN;
  }

  private Verification check(List<String> notes) {
    SubjectOptions.Subjects read;
    try {
      read = subject.read(files);
    } catch (BadInputException e) {
      if (e.getCause() instanceof SweepJson.Damaged damaged) {
        return Verifier.damaged(damaged);
      }
      throw e;
    }
    notes.addAll(read.notes());
    ResultFile file = read.result();
    if (file == null) {
      if (rerun) {
        notes.add("Only a result file records a search, so --rerun has nothing to repeat.");
      }
      return Verifier.verify(read.designs());
    }
    Verification stated = verify(file);
    return read.rescored() ? Verifier.rescored(stated, read.designs()) : stated;
  }

  private Verification verify(ResultFile file) {
    if (!rerun) {
      return Verifier.verify(file);
    }
    try (Backend backend = where.open(); ProgressDisplay progress = output.progress()) {
      return Verifier.rerun(file, backend, time == null ? progress : progress.within(time));
    }
  }

  private void print(Result result, Verification found, PrintWriter out) {
    TextTable table = new TextTable("#", "N", "K", "criterion", "value", "confirmed", "efficiency", "by");
    int place = 1;
    for (ScoredDesign each : result.designs()) {
      table.row("" + place++, "" + each.problem().n(), "" + each.problem().k(), each.problem().objective(),
          TextTable.number(each.score().value()), each.verdict().status().label(), TextTable.efficiency(each.verdict()),
          each.verdict().by());
    }
    if (!result.designs().isEmpty()) {
      table.print(out);
      out.println();
    }
    result.notes().forEach(note -> out.println(TextTable.printable(note)));
    VerificationText.lines(found, rerun).forEach(line -> out.println(TextTable.printable(line)));
  }
}
