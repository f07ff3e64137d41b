package io.lagzero.cli;

import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.engine.Backend;
import io.lagzero.result.Json;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ResultJson;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.SweepJson;
import io.lagzero.workflow.Verification;
import io.lagzero.workflow.Verifier;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Rechecks a result file or plain designs. */
@Command(name = "verify", description = {"Recheck a result file, or any design, with the reference code.",
    "Exit code 0: optimality is proven. 1: a claim is false. 3: nothing is false, but there is no proof of optimality, "
        + "or it rests on a search that was not run again."},
    footer = {"", "Examples:", "  lagzero verify result.json", "  lagzero verify result.json --rerun",
        "  lagzero verify design.txt -k 9"})
final class VerifyCommand implements Callable<Integer> {
  private static final int UNPROVEN = 3;
  private static final int MAX_LINES = 20;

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
    Stats stats = new Stats("reference", found.designs().size(), (double) (System.nanoTime() - start) / 1e9, true);
    Result result = new Result(found.designs(), stats, notes, null);
    output.emit(() -> json(result, found), out -> print(result, found, out));
    if (!found.holds()) {
      int faults = found.with(Verification.Status.FALSE).size();
      throw new FailureException(line(found.with(Verification.Status.FALSE).get(0))
          + (faults > 1 ? " (one of " + faults + " false claims)" : ""));
    }
    return found.proven() ? 0 : UNPROVEN;
  }

  private Verification check(List<String> notes) {
    SubjectOptions.Subjects read;
    try {
      read = subject.read(files);
    } catch (BadInputException e) {
      if (e.getCause() instanceof SweepJson.Damaged damaged) {
        return new Verification(List.of(), List.of(new Verification.Finding(
            0, "record", Verification.Status.FALSE, String.valueOf(damaged.getMessage()))), false);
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
    if (!read.rescored()) {
      return stated;
    }
    Verification asked = Verifier.verify(read.designs());
    return new Verification(asked.designs(),
        Stream.concat(stated.findings().stream(), asked.findings().stream()).toList(), asked.proven());
  }

  private Verification verify(ResultFile file) {
    if (!rerun) {
      return Verifier.verify(file);
    }
    try (Backend backend = where.open(); ProgressDisplay progress = output.progress()) {
      return Verifier.rerun(file, backend, time == null ? progress : progress.within(time));
    }
  }

  private String json(Result result, Verification found) {
    return Json.document(json -> {
      json.writeObjectFieldStart("verification");
      json.writeStringField("outcome", !found.holds() ? "false" : found.proven() ? "proven" : "unproven");
      json.writeArrayFieldStart("findings");
      for (Verification.Finding finding : found.findings()) {
        json.writeStartObject();
        if (finding.design() > 0) {
          json.writeNumberField("design", finding.design());
        }
        json.writeStringField("claim", finding.claim());
        json.writeStringField("status", finding.status().label());
        if (!finding.detail().isEmpty()) {
          json.writeStringField("detail", finding.detail());
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeArrayFieldStart("designs");
      for (ScoredDesign design : result.designs()) {
        ResultJson.writeDesign(json, design);
      }
      json.writeEndArray();
      ResultJson.writeEnding(json, result, output.command());
    });
  }

  private void print(Result result, Verification found, PrintWriter out) {
    Table table = new Table("#", "N", "K", "criterion", "value", "confirmed", "efficiency", "by");
    int place = 1;
    for (ScoredDesign each : result.designs()) {
      table.row("" + place++, "" + each.problem().n(), "" + each.problem().k(), each.problem().objective(),
          Table.number(each.score().value()), each.verdict().status().label(), Table.efficiency(each.verdict()),
          each.verdict().by());
    }
    if (!result.designs().isEmpty()) {
      table.print(out);
      out.println();
    }
    result.notes().forEach(note -> out.println(Table.printable(note)));
    Map<String, Long> rechecked = found.with(Verification.Status.RECHECKED).stream()
        .collect(Collectors.groupingBy(Verification.Finding::claim, LinkedHashMap::new, Collectors.counting()));
    if (!rechecked.isEmpty()) {
      out.println("Rechecked, and true: " + rechecked.entrySet().stream()
          .map(entry -> entry.getKey() + " (" + entry.getValue() + ")").collect(Collectors.joining(", ")) + ".");
    }
    list("Not checked:", found.with(Verification.Status.UNCHECKED), out);
    List<Verification.Finding> open = found.with(Verification.Status.RESTS_ON_SEARCH);
    list(rerun ? "Resting on a search that was not run to its end:" : "Resting on a search, which --rerun repeats:",
        open, out);
    list("False:", found.with(Verification.Status.FALSE), out);
    if (found.holds()) {
      out.println(found.proven() ? "Nothing is false, and optimality is proven."
          : open.stream().anyMatch(finding -> finding.claim().equals("verdict"))
          ? "Nothing is false, but the proof of optimality rests on that search."
          : "Nothing is false, but there is no proof of optimality.");
    }
  }

  private static void list(String heading, List<Verification.Finding> findings, PrintWriter out) {
    if (!findings.isEmpty()) {
      out.println(heading);
      findings.stream().limit(MAX_LINES).forEach(finding -> out.println("  " + Table.printable(line(finding))));
      if (findings.size() > MAX_LINES) {
        out.println("  and " + (findings.size() - MAX_LINES) + " more, which --json lists");
      }
    }
  }

  private static String line(Verification.Finding finding) {
    return (finding.design() > 0 ? "design " + finding.design() + ", " : "") + finding.claim() + ": "
        + finding.detail();
  }
}
