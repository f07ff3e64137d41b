package io.lagzero.result.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.design.BadInputException;
import io.lagzero.result.Invocation;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The fields of a result file. {@link ResultWriter} writes them as a stream. */
public final class ResultJson {
  private ResultJson() {}

  /** Writes the designs of a result and then any further claims, and after them the rest of the result. */
  public static void write(JsonGenerator json, Result result, List<ResultFile.Claim> further, Invocation command)
      throws IOException {
    json.writeArrayFieldStart("designs");
    ClaimJson elements = new ClaimJson();
    for (ScoredDesign design : result.designs()) {
      elements.write(json, ResultFile.Claim.of(design));
    }
    for (ResultFile.Claim claim : further) {
      elements.write(json, claim);
    }
    json.writeEndArray();
    writeEnding(json, result, command);
  }

  /** Writes the fields that follow {@code designs}. */
  static void writeEnding(JsonGenerator json, Result result, Invocation command) throws IOException {
    Stats stats = result.stats();
    json.writeObjectFieldStart("stats");
    json.writeStringField("backend", stats.backend());
    json.writeNumberField("candidates", stats.candidates());
    json.writeNumberField("seconds", stats.seconds());
    json.writeBooleanField("complete", stats.complete());
    if (stats.covered() != null) {
      json.writeStringField("covered", stats.covered().toString());
      json.writeStringField("optimal_count", stats.optimalCount() == null ? null : stats.optimalCount().toString());
    }
    json.writeStringField("checksum", checksum(stats));
    json.writeEndObject();
    Json.texts(json, "notes", result.notes());
    writeCommand(json, command);
    if (result.sweep() != null) {
      SweepJson.write(json, result.sweep());
    }
  }

  static void writeCommand(JsonGenerator json, Invocation command) throws IOException {
    if (command.kind() != Invocation.Kind.OTHER) {
      json.writeStringField("made_by", command.kind().label());
    }
    Json.texts(json, "command", command.words());
  }

  /** Reads a result of any format that this release knows. */
  public static ResultFile read(JsonNode root) {
    if (root.has("search") && !root.has("designs") && !root.has("stats")) {
      throw new BadInputException("it is a checkpoint, and not a result: `lagzero merge` makes a result of it");
    } else if (AssessmentJson.holdsExperiments(root)) {
      throw new BadInputException("it holds an experiment in seconds, and no sequence");
    }
    List<ResultFile.Claim> claims = new ArrayList<>();
    List<Integer> altered = new ArrayList<>();
    ClaimJson elements = new ClaimJson();
    for (JsonNode design : Json.array(root, "designs")) {
      try {
        ResultFile.Claim claim = elements.read(design);
        claims.add(claim);
        if (ClaimJson.isAltered(design, claim)) {
          altered.add(claims.size());
        }
      } catch (BadInputException e) {
        throw new BadInputException("design " + (claims.size() + 1) + ": " + e.getMessage(), e);
      }
    }
    JsonNode node = Json.object(root, "stats");
    Stats stats = readStats(node);
    if (node.has("checksum") && !node.get("checksum").asText().equals(checksum(stats))) {
      altered.add(0);
    }
    ResultFile file = new ResultFile(Json.integer(root, "format"), Invocation.Kind.of(root.path("made_by").asText()),
        List.copyOf(claims), stats, Json.texts(root, "notes"), root.has("search") ? SweepJson.read(root) : null,
        Json.texts(root, "command"), List.copyOf(altered));
    return file.format() == 1 ? FormatOne.migrate(file) : file;
  }

  private static Stats readStats(JsonNode node) {
    return new Stats(Json.text(node, "backend"), Json.whole(node, "candidates"), Json.real(node, "seconds"),
        Json.flag(node, "complete"), node.hasNonNull("covered") ? Json.decimal(node, "covered") : null,
        node.hasNonNull("optimal_count") ? Json.decimal(node, "optimal_count") : null);
  }

  private static String checksum(Stats stats) {
    return Json.checksum(
        stats.candidates() + " " + stats.complete() + " " + stats.covered() + " " + stats.optimalCount());
  }
}
