package io.lagzero.result.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Noise;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Constraints;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/** The fields that state a problem, but for its criterion, inside a design or a search. */
final class ProblemJson {
  private ProblemJson() {}

  static void write(JsonGenerator json, Problem problem) throws IOException {
    json.writeNumberField("n", problem.n());
    json.writeNumberField("k", problem.k());
    json.writeStringField("model", problem.model().label());
    if (problem.model().settings().isPresent()) {
      writeScanner(json, problem.model().asScanner());
    }
    if (!problem.constraints().equals(Constraints.NONE)) {
      writeConstraints(json, problem.constraints());
    }
  }

  private static void writeScanner(JsonGenerator json, ScannerModel model) throws IOException {
    json.writeNumberField("types", model.types());
    json.writeNumberField("rho", model.rho());
    writeDrift(json, model.baseline());
    json.writeBooleanField("prescan", model.prescan());
    json.writeNumberField("tr", model.tr());
    json.writeNumberField("detection", model.detection());
    writeContrasts(json, model.contrasts());
  }

  static void writeDrift(JsonGenerator json, Drift drift) throws IOException {
    OptionalDouble highPass = drift.highPass();
    if (highPass.isPresent()) {
      json.writeStringField("drift", "cosine");
      json.writeNumberField("high_pass", highPass.getAsDouble());
    } else if (!drift.hasIntercept()) {
      json.writeStringField("drift", "none");
    } else {
      json.writeNumberField("drift", Drift.degreeOf(drift));
    }
  }

  static void writeContrasts(JsonGenerator json, List<Contrast> contrasts) throws IOException {
    Json.objects(json, "contrasts", contrasts, contrast -> {
      json.writeStringField("name", contrast.name());
      json.writeArrayFieldStart("weights");
      for (double weight : contrast.weights()) {
        json.writeNumber(weight);
      }
      json.writeEndArray();
    });
  }

  private static void writeConstraints(JsonGenerator json, Constraints constraints) throws IOException {
    json.writeObjectFieldStart("constraints");
    if (!constraints.counts().isEmpty()) {
      json.writeArrayFieldStart("counts");
      for (int count : constraints.counts()) {
        json.writeNumber(count);
      }
      json.writeEndArray();
    }
    if (constraints.maxRun() != Constraints.UNLIMITED) {
      json.writeNumberField("max_run", constraints.maxRun());
    }
    if (constraints.minGap() != 0) {
      json.writeNumberField("min_gap", constraints.minGap());
    }
    if (constraints.maxGap() != Constraints.UNLIMITED) {
      json.writeNumberField("max_gap", constraints.maxGap());
    }
    if (constraints.maxRepeat() != Constraints.UNLIMITED) {
      json.writeNumberField("max_repeat", constraints.maxRepeat());
    }
    if (constraints.endRests() != 0) {
      json.writeNumberField("end_rests", constraints.endRests());
    }
    if (constraints.duration() != null) {
      json.writeNumberField("duration", constraints.duration());
    }
    json.writeEndObject();
  }

  static Problem read(JsonNode node, String criterion) {
    String name = Json.text(node, "model");
    Model model = name.equals("scanner") ? readScanner(node)
        : Model.named(name).orElseThrow(() -> new BadInputException("unknown model '" + name + "'"));
    return new Problem(Json.integer(node, "n"), Json.integer(node, "k"), model, Criterion.parse(criterion),
        node.has("constraints") ? readConstraints(Json.object(node, "constraints")) : Constraints.NONE);
  }

  static List<Contrast> readContrasts(JsonNode node) {
    return Json.objects(node, "contrasts", contrast -> new Contrast(Json.text(contrast, "name"),
        numbers(contrast, "weights", JsonNode::isNumber).stream().map(JsonNode::doubleValue).toList()));
  }

  private static ScannerModel readScanner(JsonNode node) {
    return new ScannerModel(Json.integer(node, "types"), new Noise(Json.real(node, "rho")), readDrift(node),
        Json.flag(node, "prescan"), readContrasts(node), Json.real(node, "tr"), Json.real(node, "detection"));
  }

  static Drift readDrift(JsonNode node) {
    String kind = node.path("drift").asText();
    if (kind.equals("cosine")) {
      return new Drift.Cosine(Json.real(node, "high_pass"));
    } else if (node.has("high_pass")) {
      throw new BadInputException("the field \"high_pass\" needs \"drift\": \"cosine\"");
    }
    return kind.equals("none") ? Drift.NONE : Drift.ofDegree(Json.integer(node, "drift"));
  }

  private static Constraints readConstraints(JsonNode node) {
    return new Constraints(
        node.has("counts") ? numbers(node, "counts", JsonNode::isInt).stream().map(JsonNode::intValue).toList()
            : List.of(),
        node.has("max_run") ? Json.integer(node, "max_run") : Constraints.UNLIMITED,
        node.has("min_gap") ? Json.integer(node, "min_gap") : 0,
        node.has("max_gap") ? Json.integer(node, "max_gap") : Constraints.UNLIMITED,
        node.has("max_repeat") ? Json.integer(node, "max_repeat") : Constraints.UNLIMITED,
        node.has("end_rests") ? Json.integer(node, "end_rests") : 0,
        node.has("duration") ? readDuration(node) : null);
  }

  private static BigDecimal readDuration(JsonNode node) {
    double seconds = Json.real(node, "duration");
    if (!Double.isFinite(seconds)) {
      throw new BadInputException("the field \"duration\" must be a number of seconds");
    }
    return BigDecimal.valueOf(seconds);
  }

  private static List<JsonNode> numbers(JsonNode parent, String name, Predicate<JsonNode> fits) {
    List<JsonNode> numbers = new ArrayList<>();
    Json.array(parent, name).forEach(numbers::add);
    if (!numbers.stream().allMatch(fits)) {
      throw new BadInputException("the field \"" + name + "\" has an entry that is not a number of the right kind");
    }
    return numbers;
  }
}
