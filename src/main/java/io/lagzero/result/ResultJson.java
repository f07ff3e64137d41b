package io.lagzero.result;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.theory.Verdict;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/** The JSON of results, in pieces, so that a command can stream its designs or add fields of its own. */
@Internal
public final class ResultJson {
  private ResultJson() {}

  /** Writes one element of the list of designs. */
  public static void writeDesign(JsonGenerator json, ScoredDesign design) throws IOException {
    ResultFile.Claim claim = ResultFile.Claim.of(design);
    json.writeStartObject();
    ProblemJson.write(json, claim.problem());
    json.writeStringField("sequence", claim.design().toString());
    writeNumbers(json, "phi", claim.phi());
    json.writeObjectFieldStart("optimality");
    json.writeStringField("criterion", claim.problem().criterion().label());
    json.writeStringField("status", claim.verdict().status().label());
    json.writeStringField("by", claim.verdict().by());
    Json.number(json, "efficiency", claim.verdict().efficiency());
    if (claim.verdict().restsOnSearch()) {
      json.writeBooleanField("rests_on_search", true);
    }
    json.writeEndObject();
    writeNumbers(json, "figures", claim.figures());
    if (!claim.origin().isEmpty()) {
      json.writeStringField("origin", claim.origin());
    }
    json.writeStringField("checksum", checksum(claim));
    json.writeEndObject();
  }

  /** Writes the fields that follow {@code designs}. */
  public static void writeEnding(JsonGenerator json, Result result, List<String> command) throws IOException {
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
    writeTexts(json, "notes", result.notes());
    writeTexts(json, "command", command);
    if (result.sweep() != null) {
      SweepJson.write(json, result.sweep());
    }
  }

  static ResultFile read(JsonNode root) {
    List<ResultFile.Claim> claims = new ArrayList<>();
    List<Integer> altered = new ArrayList<>();
    for (JsonNode design : Json.array(root, "designs")) {
      try {
        ResultFile.Claim claim = readDesign(design);
        claims.add(claim);
        if (design.has("checksum") && !design.get("checksum").asText().equals(checksum(claim))) {
          altered.add(claims.size());
        }
      } catch (BadInputException e) {
        throw new BadInputException("design " + (claims.size() + 1) + ": " + e.getMessage(), e);
      }
    }
    JsonNode node = Json.object(root, "stats");
    Stats stats = new Stats(Json.text(node, "backend"), Json.whole(node, "candidates"), Json.real(node, "seconds"),
        Json.flag(node, "complete"), node.hasNonNull("covered") ? Json.decimal(node, "covered") : null,
        node.hasNonNull("optimal_count") ? Json.decimal(node, "optimal_count") : null);
    if (node.has("checksum") && !node.get("checksum").asText().equals(checksum(stats))) {
      altered.add(0);
    }
    return new ResultFile(List.copyOf(claims), stats, readTexts(root, "notes"),
        root.has("search") ? SweepJson.read(root) : null, readTexts(root, "command"), List.copyOf(altered));
  }

  /** It covers what can change while every figure stays true: a rotated sequence, say, or another reason. */
  private static String checksum(ResultFile.Claim claim) {
    return checksum(claim.design() + " " + claim.verdict().status().label() + " " + claim.verdict().by());
  }

  private static String checksum(Stats stats) {
    return checksum(stats.candidates() + " " + stats.complete() + " " + stats.covered() + " " + stats.optimalCount());
  }

  private static String checksum(String text) {
    CRC32 sum = new CRC32();
    sum.update(text.getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  private static ResultFile.Claim readDesign(JsonNode node) {
    JsonNode optimality = Json.object(node, "optimality");
    String status = Json.text(optimality, "status");
    Verdict verdict = new Verdict(
        Arrays.stream(Verdict.Status.values()).filter(each -> each.label().equals(status)).findFirst()
            .orElseThrow(() -> new BadInputException("unknown status '" + status + "'")),
        optimality.path("by").asText(""),
        optimality.hasNonNull("efficiency") ? Json.real(optimality, "efficiency") : null,
        optimality.path("rests_on_search").asBoolean());
    return new ResultFile.Claim(ProblemJson.read(node, Json.text(optimality, "criterion")),
        Design.parse(Json.text(node, "sequence")), readNumbers(node, "phi"), readNumbers(node, "figures"), verdict,
        node.path("origin").asText(""));
  }

  private static void writeNumbers(JsonGenerator json, String name, Map<String, Double> numbers) throws IOException {
    if (!numbers.isEmpty()) {
      json.writeObjectFieldStart(name);
      for (Map.Entry<String, Double> entry : numbers.entrySet()) {
        Json.number(json, entry.getKey(), entry.getValue());
      }
      json.writeEndObject();
    }
  }

  private static Map<String, Double> readNumbers(JsonNode parent, String name) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    if (parent.has(name)) {
      JsonNode node = Json.object(parent, name);
      node.fieldNames().forEachRemaining(key -> numbers.put(key, Json.real(node, key)));
    }
    return Collections.unmodifiableMap(numbers);
  }

  private static void writeTexts(JsonGenerator json, String name, List<String> texts) throws IOException {
    if (!texts.isEmpty()) {
      json.writeFieldName(name);
      json.writeArray(texts.toArray(new String[0]), 0, texts.size());
    }
  }

  private static List<String> readTexts(JsonNode parent, String name) {
    List<String> texts = new ArrayList<>();
    parent.path(name).forEach(node -> texts.add(node.asText()));
    return List.copyOf(texts);
  }
}
