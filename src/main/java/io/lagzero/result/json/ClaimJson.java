package io.lagzero.result.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.Legend;
import io.lagzero.result.ResultFile;
import io.lagzero.theory.Proof;
import io.lagzero.theory.Verdict;
import io.lagzero.theory.tangent.Certificate;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The elements of one result's list of designs, in their order. */
final class ClaimJson {
  private final CertificateJson certificates = new CertificateJson();

  void write(JsonGenerator json, ResultFile.Claim claim) throws IOException {
    Certificate certificate = certificates.unwritten(claim.problem(), claim.verdict());
    json.writeStartObject();
    ProblemJson.write(json, claim.problem());
    writeLegend(json, claim.legend(), claim.problem().model());
    json.writeStringField("sequence", claim.design().toString());
    if (claim.objective() != null) {
      Json.number(json, "objective", claim.objective());
    }
    writeNumbers(json, "phi", claim.phi());
    writeVerdict(json, claim.verdict(), claim.problem(), certificate);
    writeNumbers(json, "figures", claim.figures());
    if (claim.member() != null) {
      writeMember(json, claim.member());
    }
    if (!claim.origin().isEmpty()) {
      json.writeStringField("origin", claim.origin());
    }
    json.writeStringField("checksum", checksum(claim, claim.verdict().proof().label(), certificate));
    json.writeEndObject();
  }

  ResultFile.Claim read(JsonNode node) {
    JsonNode optimality = Json.object(node, "optimality");
    Verdict verdict = readVerdict(optimality);
    Problem problem = ProblemJson.read(node, Json.text(optimality, "criterion"));
    return new ResultFile.Claim(problem, Design.parse(Json.text(node, "sequence")), readNumbers(node, "phi"),
        readNumbers(node, "figures"), certificates.attach(optimality, problem, verdict),
        node.path("origin").asText(""), node.has("objective") ? Json.real(node, "objective") : null,
        readMember(node), readLegend(node));
  }

  /** Whether the element has a checksum that does not match what was read from it. */
  static boolean isAltered(JsonNode node, ResultFile.Claim claim) {
    JsonNode optimality = node.path("optimality");
    Certificate own = optimality.has(CertificateJson.FIELD) ? claim.verdict().certificate() : null;
    return node.has("checksum")
        && !node.get("checksum").asText().equals(checksum(claim, optimality.path("proof").asText(""), own));
  }

  /**
   * It covers what can change while every figure stays true: a rotated sequence, say, or another reason. A field that
   * is absent adds nothing, so the sums of format 1 still match. The proof is taken as it is written, known or not.
   */
  private static String checksum(ResultFile.Claim claim, String proof, @Nullable Certificate certificate) {
    Verdict verdict = claim.verdict();
    FamilyMember member = claim.member();
    return Json.checksum(claim.design() + " " + verdict.status().label() + " " + verdict.by()
        + (proof.isEmpty() ? "" : " " + proof) + (member == null ? "" : " " + member.label())
        + (certificate == null ? "" : " " + CertificateJson.text(certificate)));
  }

  /** The scanner model always states a TR, among its settings. */
  private static void writeLegend(JsonGenerator json, Legend legend, Model model) throws IOException {
    BigDecimal tr = legend.tr();
    boolean stated = model.settings().isPresent();
    if (stated && tr == null) {
      json.writeBooleanField("tr_assumed", true);
    } else if (!stated && tr != null) {
      json.writeNumberField("tr", tr.doubleValue());
    }
    Json.texts(json, "type_names", legend.typeNames());
  }

  private static Legend readLegend(JsonNode node) {
    boolean given = node.hasNonNull("tr") && !(node.has("tr_assumed") && Json.flag(node, "tr_assumed"));
    double tr = given ? Json.real(node, "tr") : 1;
    if (!(tr > 0) || Double.isInfinite(tr)) {
      throw new BadInputException("the field \"tr\" must be a positive number of seconds");
    }
    return new Legend(given ? BigDecimal.valueOf(tr) : null, Json.texts(node, "type_names"));
  }

  private static void writeVerdict(
      JsonGenerator json, Verdict verdict, Problem problem, @Nullable Certificate certificate) throws IOException {
    json.writeObjectFieldStart("optimality");
    json.writeStringField("criterion", problem.criterion().labelInFiles());
    json.writeStringField("status", verdict.status().label());
    json.writeStringField("proof", verdict.proof().label());
    json.writeStringField("by", verdict.by());
    Json.number(json, "efficiency", verdict.efficiency());
    if (verdict.restsOnSearch()) {
      json.writeBooleanField("rests_on_search", true);
    }
    if (verdict.optimalUpToK() != 0) {
      json.writeNumberField("optimal_up_to_k", verdict.optimalUpToK());
    }
    if (certificate != null) {
      CertificateJson.write(json, certificate);
    }
    json.writeEndObject();
  }

  private static Verdict readVerdict(JsonNode node) {
    String status = Json.text(node, "status");
    return new Verdict(
        Arrays.stream(Verdict.Status.values()).filter(each -> each.label().equals(status)).findFirst()
            .orElseThrow(() -> new BadInputException("unknown status '" + status + "'")),
        node.path("by").asText(""), node.hasNonNull("efficiency") ? Json.real(node, "efficiency") : null,
        node.path("rests_on_search").asBoolean(),
        node.has("proof") ? Proof.of(Json.text(node, "proof")) : Proof.UNSTATED,
        node.has("optimal_up_to_k") ? Json.integer(node, "optimal_up_to_k") : 0);
  }

  private static void writeMember(JsonGenerator json, FamilyMember member) throws IOException {
    json.writeStringField("family", member.family());
    if (member.insertedZeros() != 0) {
      json.writeNumberField("inserted_zeros", member.insertedZeros());
    }
    if (!member.choice().isEmpty()) {
      json.writeStringField("member", member.choice());
    }
  }

  private static @Nullable FamilyMember readMember(JsonNode node) {
    return !node.hasNonNull("family") ? null : new FamilyMember(Json.text(node, "family"),
        node.has("inserted_zeros") ? Json.integer(node, "inserted_zeros") : 0, node.path("member").asText(""));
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
}
