package io.lagzero.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.cli.output.TextTable;
import io.lagzero.engine.Inventory;
import io.lagzero.result.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lagzero devices}. */
@Command(name = "devices", description = "List the back ends and devices, and why any is unusable.",
    footer = {"", "Example:", "  lagzero devices"})
final class DevicesCommand implements Callable<Integer> {
  @Spec
  private CommandSpec spec;

  @Option(names = "--json", description = "Print JSON alone on standard output.")
  private boolean json;

  @Override
  public Integer call() {
    List<Inventory.Entry> entries = Inventory.take("auto", Runtime.getRuntime().availableProcessors(), List.of());
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.print(Json.document(document -> {
        document.writeStringField("auto", Inventory.automatic(entries));
        write(document, "devices", entries, (entry, fields) -> {});
      }));
    } else {
      print(entries, out);
      out.println();
      out.println("--backend auto takes " + Inventory.automatic(entries) + ".");
    }
    out.flush();
    return 0;
  }

  /** A row for each entry, and below it what else is known. */
  static void print(List<Inventory.Entry> entries, PrintWriter out) {
    int[] widths = {"reference".length(), "device".length(), "unusable".length(), 0};
    out.println(TextTable.line(new String[] {"back end", "device", "state", "description"}, widths));
    for (Inventory.Entry entry : entries) {
      List<String> lines = new ArrayList<>(List.of(entry.name(), entry.details(), describeDense(entry),
          Objects.requireNonNullElse(entry.problem(), "")));
      lines.removeIf(String::isEmpty);
      String[] cells = {entry.backend(), Objects.toString(entry.device(), "-"),
          entry.isUsable() ? "ready" : "unusable", ""};
      for (String line : lines) {
        cells[3] = TextTable.printable(line);
        out.println(TextTable.line(cells, widths));
        Arrays.fill(cells, "");
      }
    }
  }

  private static String describeDense(Inventory.Entry entry) {
    if (!entry.backend().equals("cuda") || !entry.isUsable()) {
      return "";
    }
    return entry.denseOnDevice() ? "the dense stage runs on cuBLAS"
        : "cuBLAS 12 is missing or does not start, so the dense stage runs on the CPU";
  }

  /** Writes a command's own fields for an entry. */
  @FunctionalInterface
  interface More {
    void write(Inventory.Entry entry, JsonGenerator json) throws IOException;
  }

  /** An array with an object for each entry. */
  static void write(JsonGenerator json, String name, List<Inventory.Entry> entries, More more) throws IOException {
    json.writeArrayFieldStart(name);
    for (Inventory.Entry entry : entries) {
      json.writeStartObject();
      json.writeStringField("backend", entry.backend());
      if (entry.device() != null) {
        json.writeNumberField("device", entry.device());
      }
      json.writeStringField("name", entry.name());
      json.writeStringField("details", entry.details());
      json.writeBooleanField("gpu", entry.gpu());
      json.writeStringField("dense", entry.denseOnDevice() ? "cublas" : "cpu");
      json.writeBooleanField("usable", entry.isUsable());
      json.writeStringField("problem", entry.problem());
      more.write(entry, json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
