package io.lagzero.result.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.design.BadInputException;
import io.lagzero.experiment.AssessSettings;
import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.Assessor;
import io.lagzero.experiment.Experiment;
import io.lagzero.result.AssessmentFile;
import io.lagzero.result.Invocation;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;

/** The fields of a result file whose designs are experiments. */
public final class AssessmentJson {
  private static final String UNASSESSED = "unassessed";
  private static final AssessSettings UNSHUFFLED = new AssessSettings(
      AssessSettings.DEFAULT.noise(), AssessSettings.DEFAULT.alpha(), 0, AssessSettings.DEFAULT.seed());

  private AssessmentJson() {}

  /** Whether a document holds experiments, and not sequences. */
  public static boolean holdsExperiments(JsonNode root) {
    return root.path("designs").path(0).path("model").asText().equals(ExperimentJson.MODEL);
  }

  /** Writes the fields of the document. */
  public static void write(JsonGenerator json, List<Assessment> assessments, Invocation command) throws IOException {
    Json.objects(json, "designs", assessments, assessment -> writeDesign(json, assessment));
    writeEnd(json, assessments, command);
  }

  /** Writes the fields of a document of schedules that have no figures, since a search for plans was interrupted. */
  public static void writeUnassessed(JsonGenerator json, List<Experiment> schedules, Invocation command)
      throws IOException {
    Json.objects(json, "designs", schedules, schedule -> {
      json.writeStringField("model", ExperimentJson.MODEL);
      ExperimentJson.write(json, schedule);
    });
    json.writeBooleanField(UNASSESSED, true);
    Json.texts(json, "notes", List.of("The search was interrupted. This is the best that it had found."));
    ResultJson.writeCommand(json, command);
  }

  /** Whether a document is of that kind. Reading it then works the figures out. */
  public static boolean isUnassessed(JsonNode root) {
    return root.has(UNASSESSED) && Json.flag(root, UNASSESSED);
  }

  static void writeDesign(JsonGenerator json, Assessment assessment) throws IOException {
    json.writeStringField("model", ExperimentJson.MODEL);
    writeFigures(json, assessment);
    writeAdvice(json, assessment);
    ExperimentJson.write(json, assessment.experiment());
  }

  /** Writes the notes and the command. */
  static void writeEnd(JsonGenerator json, List<Assessment> assessments, Invocation command) throws IOException {
    Json.texts(json, "notes", assessments.stream().flatMap(each -> each.notes().stream()).distinct().toList());
    ResultJson.writeCommand(json, command);
  }

  private static void writeFigures(JsonGenerator json, Assessment assessment) throws IOException {
    json.writeObjectFieldStart("phi");
    Json.number(json, "A", assessment.phi().a());
    Json.number(json, "D", assessment.phi().d());
    Json.number(json, "E", assessment.phi().e());
    json.writeEndObject();
    json.writeNumberField("noise", assessment.settings().noise());
    json.writeNumberField("alpha", assessment.settings().alpha());
    json.writeStringField("seed", Long.toString(assessment.settings().seed()));
    json.writeNumberField("degrees_of_freedom", assessment.degreesOfFreedom());
    Json.objects(json, "estimates", assessment.estimates(), estimate -> {
      json.writeStringField("name", estimate.name());
      Json.number(json, "variance", estimate.variance());
      Json.number(json, "standard_error", estimate.standardError());
      Json.number(json, "vif", estimate.vif());
      Json.number(json, "detectable", estimate.detectable());
      Json.number(json, "detectable_peak", estimate.detectablePeak());
      Json.number(json, "drift_loss", estimate.driftLoss());
      if (estimate.whyNot() != null) {
        json.writeStringField("why_not", estimate.whyNot());
      }
    });
  }

  private static void writeAdvice(JsonGenerator json, Assessment assessment) throws IOException {
    Json.objects(json, "correlations", assessment.correlations(), pair -> {
      json.writeStringField("first", pair.first());
      json.writeStringField("second", pair.second());
      json.writeNumberField("r", pair.r());
    });
    Assessment.Predictability guesses = assessment.predictability();
    if (guesses != null) {
      json.writeObjectFieldStart("predictability");
      json.writeNumberField("commonest", guesses.commonest());
      json.writeNumberField("after_one", guesses.afterOne());
      json.writeNumberField("after_two", guesses.afterTwo());
      json.writeEndObject();
    }
    Assessment.Reshuffles rank = assessment.reshuffles();
    if (rank != null) {
      json.writeObjectFieldStart("reshuffles");
      json.writeNumberField("count", rank.count());
      json.writeNumberField("better", rank.better());
      json.writeNumberField("worse", rank.worse());
      Json.number(json, "median", rank.median());
      Json.number(json, "best", rank.best());
      json.writeEndObject();
    }
  }

  /** Reads a document. Each assessment gets all of its notes. */
  public static AssessmentFile read(JsonNode root) {
    List<String> notes = Json.texts(root, "notes");
    List<Assessment> assessments = Json.objects(root, "designs", design -> isUnassessed(root)
        ? Assessor.assess(ExperimentJson.read(design), UNSHUFFLED, notes) : readDesign(design, notes));
    return new AssessmentFile(assessments, Invocation.Kind.of(root.path("made_by").asText()),
        Json.texts(root, "command"));
  }

  private static Assessment readDesign(JsonNode design, List<String> notes) {
    Experiment experiment = ExperimentJson.read(design);
    JsonNode phi = Json.object(design, "phi");
    Assessment.Reshuffles rank = design.has("reshuffles") ? readRank(Json.object(design, "reshuffles")) : null;
    BigInteger seed = Json.decimal(design, "seed");
    if (seed.bitLength() >= Long.SIZE) {
      throw new BadInputException("the field \"seed\" must fit 64 bits");
    }
    AssessSettings settings = new AssessSettings(Json.real(design, "noise"), Json.real(design, "alpha"),
        rank == null ? 0 : rank.count(), seed.longValue());
    return new Assessment(experiment, settings,
        new Assessment.Phi(Json.real(phi, "A"), Json.real(phi, "D"), Json.real(phi, "E")),
        Json.integer(design, "degrees_of_freedom"), Json.objects(design, "estimates", AssessmentJson::readEstimate),
        Json.objects(design, "correlations", pair ->
            new Assessment.Correlation(Json.text(pair, "first"), Json.text(pair, "second"), Json.real(pair, "r"))),
        design.has("predictability") ? readGuesses(Json.object(design, "predictability")) : null, rank, notes);
  }

  private static Assessment.Estimate readEstimate(JsonNode node) {
    return new Assessment.Estimate(Json.text(node, "name"), Json.real(node, "variance"),
        Json.real(node, "standard_error"), Json.real(node, "vif"), Json.real(node, "detectable"),
        Json.real(node, "detectable_peak"), Json.real(node, "drift_loss"),
        node.has("why_not") ? Json.text(node, "why_not") : null);
  }

  private static Assessment.Predictability readGuesses(JsonNode node) {
    return new Assessment.Predictability(Json.real(node, "commonest"), Json.real(node, "after_one"),
        Json.real(node, "after_two"));
  }

  private static Assessment.Reshuffles readRank(JsonNode node) {
    return new Assessment.Reshuffles(Json.integer(node, "count"), Json.integer(node, "better"),
        Json.integer(node, "worse"), Json.real(node, "median"), Json.real(node, "best"));
  }
}
