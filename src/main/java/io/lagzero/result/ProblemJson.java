package io.lagzero.result;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import java.io.IOException;

/** The fields that state a problem, but for its criterion, inside a design or a search. */
final class ProblemJson {
  private ProblemJson() {}

  static void write(JsonGenerator json, Problem problem) throws IOException {
    json.writeNumberField("n", problem.n());
    json.writeNumberField("k", problem.k());
    json.writeStringField("model", problem.model().label());
  }

  static Problem read(JsonNode node, String criterion) {
    String name = Json.text(node, "model");
    Model model = switch (name) {
      case "hrf" -> Model.HRF;
      case "contrast" -> Model.CONTRAST;
      default -> throw new BadInputException("unknown model '" + name + "'");
    };
    return new Problem(Json.integer(node, "n"), Json.integer(node, "k"), model, Criterion.parse(criterion));
  }
}
