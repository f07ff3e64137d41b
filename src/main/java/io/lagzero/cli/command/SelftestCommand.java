package io.lagzero.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.output.TextTable;
import io.lagzero.design.FailureException;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Inventory;
import io.lagzero.result.json.Json;
import io.lagzero.workflow.diagnostics.SelfTest;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lagzero selftest}. */
@Command(name = "selftest",
    description = "Check every back end, or the one that --backend names, against the reference.",
    footer = {"", "Example:", "  lagzero selftest --backend cuda"})
final class SelftestCommand implements Callable<Integer> {
  @Spec
  private CommandSpec spec;

  @Mixin
  private BackendOptions backends;

  @Option(names = "--json", description = "Print JSON alone on standard output.")
  private boolean json;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    List<Inventory.Entry> entries = backends.inventory();
    SelfTest test = new SelfTest();
    Map<Inventory.Entry, List<SelfTest.Outcome>> outcomes = new HashMap<>();
    for (Inventory.Entry entry : entries) {
      outcomes.put(entry, check(entry, test));
    }
    long failed = outcomes.values().stream().flatMap(List::stream).filter(each -> each.failure() != null).count();
    if (json) {
      out.print(Json.document(document -> {
        document.writeBooleanField("passed", failed == 0);
        DevicesCommand.write(document, "devices", entries,
            (entry, fields) -> write(outcomes.getOrDefault(entry, List.of()), fields));
      }));
    } else if (failed == 0) {
      say("All " + outcomes.values().stream().mapToInt(List::size).sum() + " checks passed.");
    }
    out.flush();
    if (failed > 0) {
      throw new FailureException(failed + (failed == 1 ? " check" : " checks") + " failed");
    }
    return 0;
  }

  /** A back end that is not installed is skipped. A device that is there and does not work is a failure. */
  private List<SelfTest.Outcome> check(Inventory.Entry entry, SelfTest test) {
    List<SelfTest.Outcome> outcomes = new ArrayList<>();
    if (!entry.isUsable() && entry.device() == null) {
      say(entry.label() + ": skipped: " + entry.problem());
      return outcomes;
    }
    say(entry.label() + ": " + entry.name() + (entry.denseOnDevice() ? ", with cuBLAS" : ""));
    Consumer<SelfTest.Outcome> report = outcome -> {
      outcomes.add(outcome);
      say(outcome.failure() == null ? "  ok      " + outcome.check()
          : "  FAILED  " + outcome.check() + ": " + outcome.failure());
    };
    if (entry.device() != null) {
      report.accept(new SelfTest.Outcome("known-answer test", entry.problem()));
    }
    if (entry.isUsable()) {
      try (Backend backend = entry.open(backends.threads())) {
        test.run(backend, report);
      }
    }
    return outcomes;
  }

  private void say(String line) {
    if (!json) {
      spec.commandLine().getOut().println(TextTable.printable(line));
      spec.commandLine().getOut().flush();
    }
  }

  private static void write(List<SelfTest.Outcome> outcomes, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("checks");
    for (SelfTest.Outcome outcome : outcomes) {
      json.writeStartObject();
      json.writeStringField("check", outcome.check());
      json.writeBooleanField("passed", outcome.failure() == null);
      json.writeStringField("failure", outcome.failure());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
