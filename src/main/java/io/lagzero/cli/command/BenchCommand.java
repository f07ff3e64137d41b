package io.lagzero.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.Version;
import io.lagzero.design.FailureException;
import io.lagzero.result.DeviceInfo;
import io.lagzero.result.json.Json;
import io.lagzero.workflow.diagnostics.Diagnostics;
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
@Command(name = "bench", description = "Measure every usable back end, or the one that --backend names, and print a "
    + "block to paste into a report.", footer = {"", "Example:", "  lagzero bench --time 2s"})
final class BenchCommand extends DiagnosticCommand {
  @Mixin
  private BackendOptions where;

  @Option(names = "--time", paramLabel = "TIME",
      description = "How long to measure each rate, after as long a warm-up (default: 500ms).")
  private String time = "500ms";

  private final Map<DeviceInfo, Map<Workload, Double>> rates = new HashMap<>();
  private final List<String> failures = new ArrayList<>();

  @Override
  public void run() {
    Duration stretch = Values.time(time);
    Diagnostics machine = where.diagnostics();
    String system = new Version().getVersion()[0] + ", Java " + Runtime.version() + ", " + System.getProperty("os.name")
        + " " + System.getProperty("os.version") + " " + System.getProperty("os.arch");
    say("```", system, "");
    sayDevices(machine.devices());
    machine.devices().stream().filter(DeviceInfo::isUsable).forEach(device -> measure(machine, device, stretch));
    say("```");
    printJson(json -> json.writeStringField("system", system), machine.devices(),
        device -> json -> write(device, json));
    if (rates.isEmpty() || !failures.isEmpty()) {
      throw new FailureException(failures.isEmpty() ? "no device of this back end works" : failures.get(0));
    }
  }

  private void measure(Diagnostics machine, DeviceInfo device, Duration stretch) {
    say("", device.label() + ", a second:");
    try {
      machine.bench(device, stretch, (workload, rate) -> {
        rates.computeIfAbsent(device, key -> new EnumMap<>(Workload.class)).put(workload, rate);
        say(String.format(Locale.ROOT, "  %-46s %8.2e %s", workload.title(), rate, workload.unit()));
      });
    } catch (FailureException e) {
      failures.add(String.valueOf(e.getMessage()));
      say("  FAILED: " + e.getMessage());
    }
  }

  private void write(DeviceInfo device, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("rates");
    for (Map.Entry<Workload, Double> rate : rates.getOrDefault(device, Map.of()).entrySet()) {
      Json.number(json, rate.getKey().key(), rate.getValue());
    }
    json.writeEndObject();
  }
}
