package io.lagzero.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.cli.output.Columns;
import io.lagzero.cli.output.JsonOption;
import io.lagzero.cli.output.Terminal;
import io.lagzero.result.DeviceInfo;
import io.lagzero.result.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What {@code devices}, {@code selftest} and {@code bench} have in common: they list devices, as text or as JSON. */
abstract class DiagnosticCommand implements Runnable {
  @Spec
  private CommandSpec spec;

  @Mixin
  private JsonOption json;

  /** Where the text goes, which is nowhere if JSON is wanted. */
  final Terminal text() {
    return Terminal.of(json.wanted() ? new PrintWriter(Writer.nullWriter()) : spec.commandLine().getOut());
  }

  /** Prints lines at once. */
  final void say(String... lines) {
    Terminal out = text();
    Arrays.stream(lines).forEach(out::line);
    out.deliver();
  }

  /** A row for each device, and below it what else is known. */
  final void sayDevices(List<DeviceInfo> devices) {
    Columns columns = new Columns(text(), "reference".length(), "device".length(), "unusable".length());
    columns.row("back end", "device", "state", "description");
    for (DeviceInfo device : devices) {
      List<String> lines = new ArrayList<>(List.of(device.name(), device.details(), describeDense(device),
          Objects.requireNonNullElse(device.problem(), "")));
      lines.removeIf(String::isEmpty);
      String[] cells = {device.backend(), Objects.toString(device.number(), "-"),
          device.isUsable() ? "ready" : "unusable", ""};
      for (String line : lines) {
        cells[3] = line;
        columns.row(cells);
        Arrays.fill(cells, "");
      }
    }
    text().deliver();
  }

  private static String describeDense(DeviceInfo device) {
    if (!device.backend().equals("cuda") || !device.isUsable()) {
      return "";
    }
    return device.denseOnDevice() ? "cuBLAS factors the largest matrices"
        : "cuBLAS 12 is missing or does not start, so kernels or the CPU factor the largest matrices";
  }

  /** If JSON is wanted, prints the command's own fields, and an object for each device with more of them. */
  final void printJson(Json.Fields head, List<DeviceInfo> devices, Function<DeviceInfo, Json.Fields> more) {
    if (json.wanted()) {
      spec.commandLine().getOut().print(Json.document(document -> {
        head.write(document);
        document.writeArrayFieldStart("devices");
        for (DeviceInfo device : devices) {
          write(device, more.apply(device), document);
        }
        document.writeEndArray();
      }));
    }
  }

  private static void write(DeviceInfo device, Json.Fields more, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("backend", device.backend());
    if (device.number() != null) {
      json.writeNumberField("device", device.number());
    }
    json.writeStringField("name", device.name());
    json.writeStringField("details", device.details());
    json.writeBooleanField("gpu", device.gpu());
    json.writeStringField("dense", device.denseOnDevice() ? "cublas" : "cpu");
    json.writeBooleanField("usable", device.isUsable());
    json.writeStringField("problem", device.problem());
    more.write(json);
    json.writeEndObject();
  }
}
