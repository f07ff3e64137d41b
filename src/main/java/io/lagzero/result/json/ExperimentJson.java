package io.lagzero.result.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.criteria.Noise;
import io.lagzero.design.BadInputException;
import io.lagzero.experiment.Analysis;
import io.lagzero.experiment.Basis;
import io.lagzero.experiment.Event;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Run;
import java.io.IOException;
import java.util.List;

/** The fields of a design of the model {@code events} that say what the experiment is. */
final class ExperimentJson {
  static final String MODEL = "events";

  private ExperimentJson() {}

  static void write(JsonGenerator json, Experiment experiment) throws IOException {
    json.writeNumberField("tr", experiment.tr());
    Json.texts(json, "type_names", experiment.types());
    Analysis analysis = experiment.analysis();
    json.writeObjectFieldStart("analysis");
    writeBasisAndNoise(json, analysis);
    ProblemJson.writeDrift(json, analysis.drift());
    json.writeNumberField("slice_ref", analysis.sliceRef());
    json.writeEndObject();
    ProblemJson.writeContrasts(json, experiment.contrasts());
    Json.objects(json, "runs", experiment.runs(), run -> {
      json.writeNumberField("volumes", run.volumes());
      Json.objects(json, "events", run.events(), event -> {
        json.writeNumberField("onset", event.onset());
        json.writeNumberField("duration", event.duration());
        json.writeStringField("type", event.type());
        json.writeNumberField("amplitude", event.amplitude());
      });
    });
  }

  static void writeBasisAndNoise(JsonGenerator json, Analysis analysis) throws IOException {
    json.writeStringField("basis", analysis.basis().label());
    if (analysis.basis() instanceof Basis.Fir fir) {
      json.writeNumberField("step", fir.step());
      json.writeNumberField("window", fir.window());
    }
    json.writeNumberField("rho", analysis.noise().rho());
  }

  static Experiment read(JsonNode design) {
    if (!Json.text(design, "model").equals(MODEL)) {
      throw new BadInputException("it is a sequence, and no experiment of the model " + MODEL);
    }
    JsonNode node = Json.object(design, "analysis");
    String label = Json.text(node, "basis");
    Basis basis = label.equals(Basis.Fir.LABEL) ? new Basis.Fir(Json.real(node, "step"), Json.real(node, "window"))
        : Basis.named(label);
    Analysis analysis = new Analysis(basis, new Noise(Json.real(node, "rho")), ProblemJson.readDrift(node),
        Json.real(node, "slice_ref"));
    List<Run> runs = Json.objects(design, "runs",
        run -> new Run(Json.integer(run, "volumes"), Json.objects(run, "events", ExperimentJson::readEvent)));
    return new Experiment(Json.real(design, "tr"), Json.texts(design, "type_names"), runs, analysis,
        ProblemJson.readContrasts(design));
  }

  private static Event readEvent(JsonNode node) {
    return new Event(Json.real(node, "onset"), Json.real(node, "duration"), Json.text(node, "type"),
        node.has("amplitude") ? Json.real(node, "amplitude") : 1);
  }
}
