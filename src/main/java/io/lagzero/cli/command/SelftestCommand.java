package io.lagzero.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.cli.option.BackendOptions;
import io.lagzero.design.FailureException;
import io.lagzero.result.DeviceInfo;
import io.lagzero.workflow.diagnostics.Diagnostics;
import io.lagzero.workflow.diagnostics.Diagnostics.Check;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lagzero selftest}. */
@Command(name = "selftest",
    description = {"Check the back ends against the reference.", "It takes all, or the one that --backend names."},
    footer = {"", "Example:", "  lagzero selftest --backend cuda"})
final class SelftestCommand extends DiagnosticCommand {
  @Mixin
  private BackendOptions where;

  @Override
  public void run() {
    Diagnostics machine = where.diagnostics();
    Map<DeviceInfo, List<Check>> checks = new HashMap<>();
    for (DeviceInfo device : machine.devices()) {
      say(device.label() + ": " + (device.isInstalled()
          ? device.name() + (device.denseOnDevice() ? ", with cuBLAS" : "") : "skipped: " + device.problem()));
      checks.put(device, machine.selfTest(device, check ->
          say(check.passed() ? "  ok      " + check.name() : "  FAILED  " + check.name() + ": " + check.failure())));
    }
    long failed = checks.values().stream().flatMap(List::stream).filter(check -> !check.passed()).count();
    printJson(json -> json.writeBooleanField("passed", failed == 0), machine.devices(),
        device -> json -> write(checks.getOrDefault(device, List.of()), json));
    if (failed > 0) {
      throw new FailureException(failed + (failed == 1 ? " check" : " checks") + " failed");
    }
    say("All " + checks.values().stream().mapToInt(List::size).sum() + " checks passed.");
  }

  private static void write(List<Check> checks, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("checks");
    for (Check check : checks) {
      json.writeStartObject();
      json.writeStringField("check", check.name());
      json.writeBooleanField("passed", check.passed());
      json.writeStringField("failure", check.failure());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
