package io.lagzero.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.Version;
import io.lagzero.design.FailureException;
import io.lagzero.result.DeviceInfo;
import io.lagzero.result.json.Json;
import io.lagzero.workflow.diagnostics.Diagnostics;
import io.lagzero.workflow.diagnostics.Measurement;
import io.lagzero.workflow.diagnostics.Workload;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lagzero bench}. */
@Command(name = "bench", description = {"Measure the speed of the back ends.",
    "It takes every usable one, or the one that --backend names, and prints a block to paste into a report."},
    footer = {"", "Example:", "  lagzero bench --time 2s"})
final class BenchCommand extends DiagnosticCommand {
  private static final int TITLE_WIDTH = 48;

  @Mixin
  private BackendOptions where;

  @Option(names = "--time", paramLabel = "TIME",
      description = "How long to measure each rate, after as long a warm-up (default: 500ms).")
  private String time = "500ms";

  @Option(names = "--only", paramLabel = "WORK", split = ",",
      description = "Measure only these kinds of work, by their names in the JSON, such as random,packed.")
  private List<String> only = new ArrayList<>();

  private final Map<DeviceInfo, Map<Workload, Measurement>> rates = new HashMap<>();
  private final List<String> failures = new ArrayList<>();

  @Override
  public void run() {
    Duration stretch = Values.time(time);
    List<Workload> workloads = only.isEmpty() ? List.of(Workload.values()) : only.stream().map(Workload::of).toList();
    Diagnostics machine = where.diagnostics();
    String system = new Version().getVersion()[0] + ", Java " + Runtime.version() + ", " + System.getProperty("os.name")
        + " " + System.getProperty("os.version") + " " + System.getProperty("os.arch");
    say("```", system, "");
    sayDevices(machine.devices());
    machine.devices().stream().filter(DeviceInfo::isUsable)
        .forEach(device -> measure(machine, device, workloads, stretch));
    say("```");
    printJson(json -> json.writeStringField("system", system), machine.devices(),
        device -> json -> write(device, json));
    if (machine.devices().stream().noneMatch(DeviceInfo::isUsable) || !failures.isEmpty()) {
      throw new FailureException(failures.isEmpty() ? "no device of this back end works" : failures.get(0));
    }
  }

  private void measure(Diagnostics machine, DeviceInfo device, List<Workload> workloads, Duration stretch) {
    say("");
    sayRow(device.label(), String.format(Locale.ROOT, "%-26s %9s %6s %10s", "a second", "host ns", "Java", "launch"));
    try {
      machine.bench(device, workloads, stretch, (workload, measured) -> {
        rates.computeIfAbsent(device, key -> new EnumMap<>(Workload.class)).put(workload, measured);
        sayRow("  " + workload.title(), String.format(Locale.ROOT, "%8.2e %-17s %9.3g %5.1f%% %10s", measured.rate(),
            workload.unit(), measured.hostNanos(), 100 * measured.javaShare(),
            measured.medianLaunch() == 0 ? "-" : Integer.toString(measured.medianLaunch())));
      });
    } catch (FailureException e) {
      failures.add(String.valueOf(e.getMessage()));
      say("  FAILED: " + e.getMessage());
    }
  }

  /** On a narrow screen the figures stand below their title, at the right. */
  private void sayRow(String title, String figures) {
    int margin = text().room() - figures.length();
    if (margin > TITLE_WIDTH) {
      say(String.format(Locale.ROOT, "%-" + TITLE_WIDTH + "s %s", title, figures));
    } else {
      say(title, " ".repeat(Math.max(0, margin)) + figures);
    }
  }

  private void write(DeviceInfo device, JsonGenerator json) throws IOException {
    Map<Workload, Measurement> measured = rates.getOrDefault(device, Map.of());
    json.writeObjectFieldStart("rates");
    for (Map.Entry<Workload, Measurement> each : measured.entrySet()) {
      Json.number(json, each.getKey().key(), each.getValue().rate());
    }
    json.writeEndObject();
    json.writeObjectFieldStart("host");
    for (Map.Entry<Workload, Measurement> each : measured.entrySet()) {
      json.writeObjectFieldStart(each.getKey().key());
      Json.number(json, "nanoseconds", each.getValue().hostNanos());
      Json.number(json, "java_share", each.getValue().javaShare());
      json.writeNumberField("median_launch", each.getValue().medianLaunch());
      json.writeEndObject();
    }
    json.writeEndObject();
  }
}
