package io.lagzero.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.result.Invocation;
import io.lagzero.result.Result;
import io.lagzero.result.Stats;
import io.lagzero.result.json.Json;
import io.lagzero.result.json.ResultJson;
import io.lagzero.workflow.Verification;
import java.io.IOException;
import java.util.List;

/** A result file with the confirmed verdicts, and the findings in one more field. */
public final class VerificationJson {
  private VerificationJson() {}

  /** The whole document, for a verification that took so long. */
  public static String of(Verification found, double seconds, Invocation command) {
    Stats stats = new Stats("reference", found.designs().size(), seconds, true);
    return Json.document(json -> {
      json.writeObjectFieldStart("verification");
      json.writeStringField("outcome", !found.holds() ? "false" : found.proven() ? "proven" : "unproven");
      json.writeArrayFieldStart("findings");
      for (Verification.Finding finding : found.findings()) {
        write(json, finding);
      }
      json.writeEndArray();
      json.writeEndObject();
      ResultJson.write(json, new Result(found.designs(), stats, found.notes(), null), List.of(), command);
    });
  }

  private static void write(JsonGenerator json, Verification.Finding finding) throws IOException {
    json.writeStartObject();
    if (finding.design() > 0) {
      json.writeNumberField("design", finding.design());
    }
    json.writeStringField("claim", finding.claim());
    json.writeStringField("status", finding.status().label());
    if (!finding.detail().isEmpty()) {
      json.writeStringField("detail", finding.detail());
    }
    json.writeEndObject();
  }
}
