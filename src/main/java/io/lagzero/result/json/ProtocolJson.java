package io.lagzero.result.json;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.criteria.Contrast;
import io.lagzero.experiment.Analysis;
import io.lagzero.experiment.plan.Condition;
import io.lagzero.experiment.plan.Gaps;
import io.lagzero.experiment.plan.Protocol;
import java.io.IOException;
import java.util.List;

/** Writes a protocol with the keys of an experiment file, so that one reader serves both. */
final class ProtocolJson {
  private ProtocolJson() {}

  static void write(JsonGenerator json, Protocol protocol) throws IOException {
    json.writeNumberField("tr", protocol.tr());
    if (protocol.volumes() != null) {
      json.writeNumberField("volumes", protocol.volumes());
    }
    json.writeNumberField("runs", protocol.runs());
    json.writeObjectFieldStart("conditions");
    for (Condition condition : protocol.conditions()) {
      writeCondition(json, condition);
    }
    json.writeEndObject();
    writeTiming(json, protocol.timing());
    if (protocol.maxRepeat() != null) {
      json.writeNumberField("max_repeat", protocol.maxRepeat());
    }
    json.writeNumberField("counterbalance", protocol.counterbalance());
    json.writeObjectFieldStart("contrasts");
    for (Contrast contrast : protocol.contrasts()) {
      writeList(json, contrast.name(), contrast.weights());
    }
    json.writeEndObject();
    writeAnalysis(json, protocol.analysis());
    if (protocol.peak() != null) {
      writeRange(json, "peak", protocol.peak());
    }
  }

  private static void writeAnalysis(JsonGenerator json, Analysis analysis) throws IOException {
    json.writeObjectFieldStart("analysis");
    ExperimentJson.writeBasisAndNoise(json, analysis);
    if (analysis.drift().highPass().isPresent()) {
      json.writeNumberField("high_pass", analysis.drift().highPass().getAsDouble());
    } else {
      ProblemJson.writeDrift(json, analysis.drift());
    }
    json.writeNumberField("slice_ref", analysis.sliceRef());
    json.writeEndObject();
  }

  private static void writeCondition(JsonGenerator json, Condition condition) throws IOException {
    json.writeObjectFieldStart(condition.name());
    json.writeNumberField("count", condition.count());
    if (condition.types().equals(List.of(condition.name()))) {
      json.writeNumberField("duration", condition.phases().get(0).duration());
    } else {
      Json.objects(json, "phases", condition.phases(), phase -> {
        json.writeStringField("name", phase.name());
        json.writeNumberField("duration", phase.duration());
        if (phase.gap() != null) {
          writeGaps(json, "gap", phase.gap());
        }
      });
    }
    json.writeEndObject();
  }

  private static void writeTiming(JsonGenerator json, Protocol.Timing timing) throws IOException {
    writeGaps(json, "iti", timing.iti());
    writeRange(json, "lead_in", timing.leadIn());
    json.writeNumberField("lead_out", timing.leadOut());
    json.writeNumberField("grid", timing.grid());
    if (timing.breaks() != null) {
      json.writeObjectFieldStart("breaks");
      json.writeNumberField("every", timing.breaks().every());
      json.writeNumberField("duration", timing.breaks().duration());
      json.writeEndObject();
    }
  }

  private static void writeGaps(JsonGenerator json, String name, Gaps gaps) throws IOException {
    if (gaps.distribution() == Gaps.Distribution.LIST) {
      writeList(json, name, gaps.values());
      return;
    }
    json.writeObjectFieldStart(name);
    json.writeNumberField("min", gaps.min());
    json.writeNumberField("max", gaps.max());
    json.writeStringField("distribution", gaps.distribution().label());
    if (gaps.distribution() == Gaps.Distribution.EXPONENTIAL) {
      json.writeNumberField("mean", gaps.mean());
    }
    json.writeEndObject();
  }

  private static void writeRange(JsonGenerator json, String name, Protocol.Range range) throws IOException {
    json.writeObjectFieldStart(name);
    json.writeNumberField("min", range.min());
    json.writeNumberField("max", range.max());
    json.writeEndObject();
  }

  private static void writeList(JsonGenerator json, String name, List<Double> values) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values.stream().mapToDouble(each -> each).toArray(), 0, values.size());
  }
}
