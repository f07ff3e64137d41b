package io.lagzero.format;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.result.Json;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** BIDS events: a table of onset, duration and trial_type, sorted by onset, and a sidecar that describes it. */
final class BidsFormat {
  private BidsFormat() {}

  static List<Plan.Part> write(Plan plan) {
    List<Plan.Part> parts = new ArrayList<>();
    for (int run = 0; run < plan.runs().size(); run++) {
      StringBuilder table = new StringBuilder("onset\tduration\ttrial_type\n");
      for (Plan.Trial trial : plan.trials(run)) {
        String name = plan.label(trial.type());
        table.append(Numbers.text(trial.onset())).append('\t').append(Numbers.text(plan.duration())).append('\t')
            .append(name.contains("\"") ? '"' + name.replace("\"", "\"\"") + '"' : name).append('\n');
      }
      parts.add(Plan.Part.text(run, Plan.Part.ALL, table));
      parts.add(new Plan.Part(run, Plan.Part.ALL, true, StandardCharsets.UTF_8.encode(sidecar(plan, run))));
    }
    return parts;
  }

  /** Every key of a sidecar must describe a column, so the stamp stands in a description. */
  private static String sidecar(Plan plan, int run) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = Json.generator(text)) {
      json.writeStartObject();
      json.writeObjectFieldStart("trial_type");
      json.writeStringField("LongName", "Stimulus type");
      json.writeStringField("Description", (plan.prescan() == 0 ? "" : "Events before "
          + Numbers.text(plan.time(0)) + " s are the pre-scan period, which repeats the end of the run. ")
          + "Written by " + plan.stamp(run, Plan.Part.ALL));
      json.writeObjectFieldStart("Levels");
      for (int type = 1; type <= plan.types(); type++) {
        json.writeStringField(plan.label(type), "Stimulus type " + type + " of the design");
      }
      json.writeEndObject();
      json.writeEndObject();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  static Schedule read(TextFile file, EventTable table, ReadOptions options) {
    Stamp stamp = sidecarStamp(file.name());
    return stamp == null ? table.read(TimingFormat.BIDS, Schedule.Clock.UNKNOWN, List.of(), options)
        : table.read(TimingFormat.BIDS, stamp.clock(0), stamp.names(), options);
  }

  /** The name of the sidecar of a table. */
  private static String sidecarOf(String table) {
    return table.replaceFirst("\\.[^./\\\\]*$", "") + ".json";
  }

  private static @Nullable Stamp sidecarStamp(String table) {
    String sidecar = sidecarOf(table);
    if (!new File(table).isFile() || !new File(sidecar).isFile()) {
      return null;
    }
    try (Source source = Source.open(sidecar, null)) {
      return Stamp.find(sidecar, new String(source.content(), StandardCharsets.UTF_8).replace("\\/", "/"));
    }
  }
}
