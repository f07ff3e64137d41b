package io.lagzero.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.TextTable;
import io.lagzero.cli.output.Version;
import io.lagzero.design.FailureException;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Inventory;
import io.lagzero.result.json.Json;
import io.lagzero.workflow.diagnostics.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lagzero bench}. */
@Command(name = "bench", description = "Measure every usable back end, or the one that --backend names, and print a "
    + "block to paste into a report.", footer = {"", "Example:", "  lagzero bench --time 2s"})
final class BenchCommand implements Callable<Integer> {
  @Spec
  private CommandSpec spec;

  @Mixin
  private BackendOptions backends;

  @Option(names = "--time", paramLabel = "TIME", converter = Values.Time.class,
      description = "How long to measure each rate, after as long a warm-up (default: 500ms).")
  private Duration time = Duration.ofMillis(500);

  @Option(names = "--json", description = "Print JSON alone on standard output.")
  private boolean json;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter text = json ? new PrintWriter(Writer.nullWriter()) : out;
    List<Inventory.Entry> entries = backends.inventory();
    String system = new Version().getVersion()[0] + ", Java " + Runtime.version() + ", " + System.getProperty("os.name")
        + " " + System.getProperty("os.version") + " " + System.getProperty("os.arch");
    text.println("```");
    text.println(system);
    text.println();
    DevicesCommand.print(entries, text);
    Map<Inventory.Entry, Map<Workload, Double>> rates = new HashMap<>();
    List<String> failures = new ArrayList<>();
    for (Inventory.Entry entry : entries.stream().filter(Inventory.Entry::isUsable).toList()) {
      text.println();
      text.println(entry.label() + ", a second:");
      try {
        measure(entry, rates.computeIfAbsent(entry, key -> new EnumMap<>(Workload.class)), text);
      } catch (FailureException e) {
        failures.add(String.valueOf(e.getMessage()));
        text.println(TextTable.printable("  FAILED: " + e.getMessage()));
      }
    }
    text.println("```");
    if (json) {
      out.print(Json.document(document -> {
        document.writeStringField("system", system);
        DevicesCommand.write(document, "devices", entries,
            (entry, fields) -> write(rates.getOrDefault(entry, Map.of()), fields));
      }));
    }
    out.flush();
    if (rates.isEmpty() || !failures.isEmpty()) {
      throw new FailureException(failures.isEmpty() ? "no device of this back end works" : failures.get(0));
    }
    return 0;
  }

  private void measure(Inventory.Entry entry, Map<Workload, Double> rates, PrintWriter text) {
    try (Backend backend = entry.open(backends.threads())) {
      for (Workload bench : Arrays.stream(Workload.values()).filter(each -> each.suits(backend)).toList()) {
        text.flush();
        double rate = bench.measure(backend, time);
        rates.put(bench, rate);
        text.println(String.format(Locale.ROOT, "  %-46s %8.2e %s", bench.title(), rate, bench.unit()));
      }
    }
  }

  private static void write(Map<Workload, Double> rates, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("rates");
    for (Map.Entry<Workload, Double> rate : rates.entrySet()) {
      Json.number(json, rate.getKey().key(), rate.getValue());
    }
    json.writeEndObject();
  }
}
