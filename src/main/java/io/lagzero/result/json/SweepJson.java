package io.lagzero.result.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.Shard;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The {@code search} field of result files and checkpoints. A digest of its values shows any damage. */
public final class SweepJson {
  /** A record whose digest does not match its values. */
  public static final class Damaged extends BadInputException {
    private static final long serialVersionUID = 1;

    Damaged() {
      super("the record of the search is damaged: its digest does not match");
    }
  }

  private SweepJson() {}

  /** The content of a checkpoint. */
  public static String toJson(SweepState state) {
    return Json.document(json -> write(json, state));
  }

  static void write(JsonGenerator json, SweepState state) throws IOException {
    json.writeObjectFieldStart("search");
    writeFields(json, state);
    json.writeStringField("digest", digest(Json.document(fields -> writeFields(fields, state))));
    json.writeEndObject();
  }

  private static void writeFields(JsonGenerator json, SweepState state) throws IOException {
    SweepSpec spec = state.spec();
    json.writeStringField("kind", spec.kind().label());
    ProblemJson.write(json, spec.problem());
    json.writeStringField("criterion", spec.problem().criterion().labelInFiles());
    json.writeNumberField("top", spec.top());
    json.writeStringField("seed", Long.toString(spec.seed()));
    json.writeStringField("count", Long.toString(spec.count()));
    json.writeStringField("layout", state.layout());
    json.writeStringField("units", Long.toString(state.units()));
    json.writeStringField("shard", state.shard().toString());
    json.writeArrayFieldStart("done");
    for (Ranges.Span span : state.done().spans()) {
      json.writeStartObject();
      json.writeStringField("from", Long.toString(span.from()));
      json.writeStringField("to", Long.toString(span.to()));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeStringField("candidates", Long.toString(state.counts().candidates()));
    json.writeStringField("covered", state.counts().covered().toString());
    json.writeArrayFieldStart("ties");
    for (Map.Entry<String, Counts.Tie> tie : state.counts().ties().entrySet()) {
      json.writeStartObject();
      json.writeStringField("key", tie.getKey());
      Json.number(json, "value", tie.getValue().value());
      json.writeStringField("sequences", tie.getValue().sequences().toString());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("leaders");
    for (SweepState.Leader leader : state.leaders()) {
      json.writeStartObject();
      json.writeStringField("sequence", leader.design().toString());
      json.writeStringField("ordinal", Long.toString(leader.ordinal()));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("seconds", state.seconds());
  }

  /** Reads the state from a checkpoint or a result file. */
  public static SweepState read(JsonNode root) {
    JsonNode node = Json.object(root, "search");
    String kind = Json.text(node, "kind");
    SweepSpec spec = new SweepSpec(
        Arrays.stream(SweepSpec.Kind.values()).filter(each -> each.label().equals(kind)).findFirst()
            .orElseThrow(() -> new BadInputException("unknown kind of search '" + kind + "'")),
        ProblemJson.read(node, Json.text(node, "criterion")), Json.integer(node, "top"), number(node, "seed"),
        number(node, "count"));
    List<Ranges.Span> done = new ArrayList<>();
    Json.array(node, "done").forEach(span -> done.add(new Ranges.Span(number(span, "from"), number(span, "to"))));
    Map<String, Counts.Tie> ties = new TreeMap<>();
    Json.array(node, "ties").forEach(tie ->
        ties.put(Json.text(tie, "key"), new Counts.Tie(Json.real(tie, "value"), Json.decimal(tie, "sequences"))));
    List<SweepState.Leader> leaders = new ArrayList<>();
    Json.array(node, "leaders").forEach(leader ->
        leaders.add(new SweepState.Leader(Design.parse(Json.text(leader, "sequence")), number(leader, "ordinal"))));
    SweepState state = new SweepState(spec, Json.text(node, "layout"), number(node, "units"),
        Shard.parse(Json.text(node, "shard")), new Ranges(done),
        new Counts(number(node, "candidates"), Json.decimal(node, "covered"), ties), leaders,
        Json.real(node, "seconds"));
    if (!digest(node.toString()).equals(Json.text(node, "digest"))) {
      throw new Damaged();
    }
    return state;
  }

  private static long number(JsonNode node, String name) {
    return Json.decimal(node, name).longValue();
  }

  /** Hashes names and values, not their spelling, so a file that another tool has indented again still opens. */
  private static String digest(String object) {
    try (JsonParser parser = new JsonFactory().createParser(object)) {
      List<String> facts = new ArrayList<>();
      while (parser.nextToken() != null) {
        String path = parser.getParsingContext().pathAsPointer().toString();
        if (parser.currentToken().isScalarValue() && !path.equals("/format") && !path.equals("/digest")) {
          facts.add(path + "=" + (parser.currentToken().isNumeric()
              ? Long.toHexString(Double.doubleToLongBits(parser.getDoubleValue() + 0.0)) : parser.getText()));
        }
      }
      Collections.sort(facts);
      return HexFormat.of().formatHex(
          MessageDigest.getInstance("SHA-256").digest(String.join("\n", facts).getBytes(StandardCharsets.UTF_8)));
    } catch (IOException | NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
