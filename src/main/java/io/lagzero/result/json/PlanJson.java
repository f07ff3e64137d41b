package io.lagzero.result.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.plan.Plan;
import io.lagzero.experiment.plan.PlanCriterion;
import io.lagzero.experiment.plan.Plans;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.result.Invocation;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** The fields of a result file of plans. It is a file of experiments in which each design has the field "plan". */
public final class PlanJson {
  private PlanJson() {}

  /** Whether a document holds plans. */
  public static boolean holdsPlans(JsonNode root) {
    return root.path("designs").path(0).has("plan");
  }

  /** Writes the fields of the document. */
  public static void write(JsonGenerator json, Plans plans, Invocation command) throws IOException {
    Json.objects(json, "designs", plans.plans(), plan -> {
      AssessmentJson.writeDesign(json, plan.assessment());
      json.writeObjectFieldStart("plan");
      writePlan(json, plan);
      json.writeEndObject();
    });
    json.writeObjectFieldStart("stats");
    json.writeNumberField("moves", plans.moves());
    json.writeNumberField("seconds", plans.seconds());
    json.writeBooleanField("interrupted", plans.interrupted());
    json.writeEndObject();
    AssessmentJson.writeEnd(json, plans.plans().stream().map(Plan::assessment).toList(), command);
  }

  private static void writePlan(JsonGenerator json, Plan plan) throws IOException {
    json.writeStringField("criterion", plan.criterion().name());
    Json.number(json, "typical", plan.typical());
    Json.number(json, "time_saved", plan.timeSaved());
    Json.objects(json, "peaks", plan.peaks(), peak -> {
      json.writeNumberField("seconds", peak.seconds());
      Json.number(json, "value", peak.value());
      Json.number(json, "best", peak.best());
    });
    Json.objects(json, "costs", plan.costs(), cost -> {
      json.writeStringField("rule", cost.rule());
      Json.number(json, "share", cost.share());
    });
    json.writeObjectFieldStart("experiment");
    ProtocolJson.write(json, plan.protocol());
    json.writeEndObject();
  }

  /** Reads a document. */
  public static Plans read(JsonNode root) {
    return read(root, AssessmentJson.read(root).assessments());
  }

  /** Reads the rest of a document whose assessments have been read. */
  public static Plans read(JsonNode root, List<Assessment> assessments) {
    JsonNode stats = Json.object(root, "stats");
    return new Plans(IntStream.range(0, assessments.size())
        .mapToObj(i -> readPlan(Json.object(root.path("designs").path(i), "plan"), assessments.get(i))).toList(),
        Json.whole(stats, "moves"), Json.real(stats, "seconds"), Json.flag(stats, "interrupted"));
  }

  private static Plan readPlan(JsonNode node, Assessment assessment) {
    return new Plan(Protocol.parse(Json.object(node, "experiment").toString()),
        PlanCriterion.parse(Json.text(node, "criterion")), assessment, Json.real(node, "typical"),
        Json.objects(node, "peaks",
            peak -> new Plan.Peak(Json.real(peak, "seconds"), Json.real(peak, "value"), Json.real(peak, "best"))),
        Json.objects(node, "costs", cost -> new Plan.Cost(Json.text(cost, "rule"), Json.real(cost, "share"))));
  }
}
