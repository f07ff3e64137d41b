package io.lagzero.format.timing;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.export.Timeline;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.ExportMetadata;
import io.lagzero.format.text.Source;
import io.lagzero.format.text.TextFile;
import io.lagzero.result.json.Json;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** BIDS events: a table of onset, duration and trial_type, sorted by onset, and a sidecar that describes it. */
public final class BidsFormat {
  private BidsFormat() {}

  public static List<Timeline.Part> write(Timeline timeline) {
    List<Timeline.Part> parts = new ArrayList<>();
    boolean modulated = timeline.hasAmplitudes();
    for (int run = 0; run < timeline.runs().size(); run++) {
      StringBuilder table = new StringBuilder("onset\tduration\ttrial_type" + (modulated ? "\tmodulation\n" : "\n"));
      for (Timeline.Trial trial : timeline.trials(run)) {
        String name = timeline.label(trial.type());
        table.append(Decimals.text(trial.onset())).append('\t').append(Decimals.text(trial.duration())).append('\t')
            .append(name.contains("\"") ? '"' + name.replace("\"", "\"\"") + '"' : name)
            .append(modulated ? "\t" + Decimals.text(trial.amplitude()) : "").append('\n');
      }
      parts.add(Timeline.Part.text(run, Timeline.Part.ALL, table));
      parts.add(new Timeline.Part(run, Timeline.Part.ALL, true, StandardCharsets.UTF_8.encode(sidecar(timeline, run))));
    }
    return parts;
  }

  /** Every key of a sidecar must describe a column, so the metadata stands in a description. */
  private static String sidecar(Timeline timeline, int run) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = Json.generator(text)) {
      json.writeStartObject();
      if (timeline.hasAmplitudes()) {
        json.writeObjectFieldStart("modulation");
        json.writeStringField("Description", "The amplitude of the event's response");
        json.writeEndObject();
      }
      json.writeObjectFieldStart("trial_type");
      json.writeStringField("LongName", "Stimulus type");
      json.writeStringField("Description", (timeline.prescan() == 0 ? "" : "Events before "
          + Decimals.text(timeline.time(0)) + " s are the pre-scan period"
          + (timeline.inSeconds() ? ". " : ", which repeats the end of the run. "))
          + "Written by " + timeline.metadata(run, Timeline.Part.ALL));
      json.writeObjectFieldStart("Levels");
      for (int type = 1; type <= timeline.types(); type++) {
        json.writeStringField(timeline.label(type), "Stimulus type " + type + " of the design");
      }
      json.writeEndObject();
      json.writeEndObject();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  static RunEvents read(TextFile file, EventTable table) {
    ExportMetadata metadata = sidecarMetadata(file.name());
    List<String> declared = metadata == null ? List.of() : metadata.names();
    return table.read(TimingFormat.BIDS, RunEvents.Clock.of(metadata, 0), declared);
  }

  private static @Nullable ExportMetadata sidecarMetadata(String table) {
    String sidecar = table.replaceFirst("\\.[^./\\\\]*$", "") + ".json";
    if (!new File(table).isFile() || !new File(sidecar).isFile()) {
      return null;
    }
    try (Source source = Source.open(sidecar, null)) {
      return ExportMetadata.find(sidecar, new String(source.content(), StandardCharsets.UTF_8).replace("\\/", "/"));
    }
  }
}
