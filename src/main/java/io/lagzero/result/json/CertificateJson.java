package io.lagzero.result.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.theory.Proof;
import io.lagzero.theory.Verdict;
import io.lagzero.theory.tangent.Certificate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The certificates of one file. A certificate is long, so only the first design of a problem that needs it has it. */
final class CertificateJson {
  static final String FIELD = "certificate";

  private final Map<Problem, Certificate> latest = new HashMap<>();

  /** The certificate to write with this verdict: none if it has none, or if an earlier design has the same. */
  @Nullable Certificate unwritten(Problem problem, Verdict verdict) {
    Certificate certificate = verdict.certificate();
    return certificate == null || certificate.equals(latest.put(problem, certificate)) ? null : certificate;
  }

  static void write(JsonGenerator json, Certificate certificate) throws IOException {
    json.writeObjectFieldStart(FIELD);
    json.writeArrayFieldStart("estimation");
    for (List<Double> triangle : certificate.estimation()) {
      writeList(json, triangle);
    }
    json.writeEndArray();
    json.writeFieldName("detection");
    writeList(json, certificate.detection());
    json.writeFieldName("centres");
    writeList(json, certificate.centres());
    json.writeFieldName("multipliers");
    writeList(json, certificate.multipliers());
    json.writeFieldName("shares");
    writeList(json, certificate.shares());
    json.writeEndObject();
  }

  private static void writeList(JsonGenerator json, List<Double> numbers) throws IOException {
    json.writeArray(numbers.stream().mapToDouble(Double::doubleValue).toArray(), 0, numbers.size());
  }

  /** The verdict with the certificate in its own object, or else with that of an earlier design. */
  Verdict attach(JsonNode optimality, Problem problem, Verdict verdict) {
    if (optimality.has(FIELD)) {
      JsonNode node = Json.object(optimality, FIELD);
      List<List<Double>> estimation = new ArrayList<>();
      Json.array(node, "estimation").forEach(triangle -> estimation.add(readList(triangle)));
      latest.put(problem, new Certificate(estimation, readList(Json.array(node, "detection")),
          readList(Json.array(node, "centres")), readList(Json.array(node, "multipliers")),
          readList(Json.array(node, "shares"))));
    }
    return optimality.has(FIELD) || verdict.proof() == Proof.TANGENT_BOUND
        ? verdict.withCertificate(latest.get(problem)) : verdict;
  }

  private static List<Double> readList(JsonNode list) {
    List<Double> numbers = new ArrayList<>();
    for (JsonNode number : list) {
      if (number.isNumber()) {
        numbers.add(number.doubleValue());
      }
    }
    if (!list.isArray() || numbers.size() < list.size()) {
      throw new BadInputException("the field \"" + FIELD + "\" must hold lists of numbers");
    }
    return numbers;
  }

  /** The text that a checksum covers. Hexadecimal numbers are spelt alike by every version of Java. */
  static String text(Certificate certificate) {
    List<List<Double>> lists = new ArrayList<>(certificate.estimation());
    lists.addAll(
        List.of(certificate.detection(), certificate.centres(), certificate.multipliers(), certificate.shares()));
    return lists.stream().map(list -> list.stream().map(Double::toHexString).toList()).toList().toString();
  }
}
