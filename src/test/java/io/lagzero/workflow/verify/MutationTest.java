package io.lagzero.workflow.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.lagzero.design.BadInputException;
import io.lagzero.engine.Backend;
import io.lagzero.result.ResultFile;
import io.lagzero.result.json.SweepJson;
import io.lagzero.search.Monitor;
import io.lagzero.testing.Cli;
import io.lagzero.theory.Proof;
import io.lagzero.workflow.Verification;
import io.lagzero.workflow.Verification.Finding;
import io.lagzero.workflow.Verification.Status;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Alters each field of a result in turn, as a forger would: without checksums, and with a fresh digest. Verify must
 * then refuse the file, or list the field's claim as something other than true. A new field fails here until verify
 * accounts for it.
 */
class MutationTest {
  private static final Map<String, List<String>> WORDS = Map.of(
      "status", List.of("optimal", "bounded", "unknown"), "criterion", List.of("A", "D", "E"),
      "model", List.of("hrf", "contrast"), "kind", List.of("random", "exhaustive", "ideal"),
      "proof", Arrays.stream(Proof.values()).map(Proof::label).toList(), "shard", List.of("0/1", "0/2", "1/2"),
      "family", List.of("paley", "m-sequence", "twin-prime", "sidelnikov", "block"),
      "made_by", List.of("score", "search", "design"));

  /** The claim that stands for a field, where it has another name. */
  private static final Map<String, String> CLAIMS = Map.ofEntries(Map.entry("status", "verdict"),
      Map.entry("efficiency", "verdict"), Map.entry("proof", "reason"), Map.entry("by", "reason"),
      Map.entry("rests_on_search", "reason"), Map.entry("inserted_zeros", "family"), Map.entry("tr_assumed", "tr"),
      Map.entry("backend", "stats"), Map.entry("seconds", "stats"), Map.entry("notes", "note"),
      Map.entry("made_by", "command"));

  static List<String> commands() {
    return List.of("construct paley -n 19 --insert 2 --decimate 2 -k 3", "construct paley -n 19 -k 9",
        "search exhaustive -n 10 -k 6 --top 2", "search exhaustive -n 10 -k 5 --criterion MS --top 3",
        "search exhaustive -n 12 -k 3 --ideal", "search exhaustive -n 12 -k 7 --shard 1/2",
        "search random -n 20 -k 4 --count 50 --top 2", "design -n 25 -k 4 --tr 2 --time 5m",
        "search random -n 24 -k 3 --types 2 --rho 0.3 --drift 1 --no-prescan --contrast a=1,-1 --detection 0.25 "
            + "--tr 1.5 --max-run 3 --count 10");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void anAlteredFieldIsNeverListedAsTrue(String command) throws ReflectiveOperationException {
    mutate(command, 1);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("commands")
  void norUnderOtherSeeds(String command) throws ReflectiveOperationException {
    for (int seed = 2; seed < 12; seed++) {
      mutate(command, seed);
    }
  }

  private static void mutate(String command, long seed) throws ReflectiveOperationException {
    JsonNode original = Cli.run(command + " --json").json();
    original.findParents("checksum").forEach(parent -> ((ObjectNode) parent).remove("checksum"));
    Random random = new Random(seed);
    List<JsonPointer> fields = new ArrayList<>();
    collect(original, JsonPointer.empty(), fields);
    assertThat(fields).hasSizeGreaterThan(20);
    try (Backend backend = Backend.cpu(1)) {
      assertThat(Verifier.rerun(parse(original), backend, Monitor.SILENT).with(Status.FALSE)).isEmpty();
      for (JsonPointer field : fields) {
        JsonNode forged = original.deepCopy();
        JsonNode value = alter(name(field), original.at(field), random);
        set(forged, field, value);
        String what = command + ", seed " + seed + ": " + field + " = " + value;
        try {
          ResultFile file = parse(forged);
          assertNotTrue(field, Verifier.verify(file), what);
          assertNotTrue(field, Verifier.rerun(file, backend, Monitor.SILENT), what + " under --rerun");
        } catch (BadInputException refused) {
          assertThat(refused).as(what).hasMessageMatching("\\S.*");
        }
      }
    }
  }

  private static void assertNotTrue(JsonPointer field, Verification found, String what) {
    String[] path = field.toString().substring(1).split("/");
    int design = path[0].equals("designs") ? Integer.parseInt(path[1]) + 1 : 0;
    String name = name(field);
    boolean figure = design > 0 && List.of("objective", "phi", "figures").contains(path[2]);
    String claim = figure ? "figure"
        : path[0].equals("search") && !name.equals("seconds") && !name.equals("candidates") ? "record"
        : CLAIMS.getOrDefault(name, name);
    List<Finding> own = found.findings().stream().filter(finding -> finding.design() == design || finding.design() == 0)
        .filter(finding -> finding.claim().equals(claim)).toList();
    if (figure) {
      String label = String.join(".", Arrays.asList(path).subList(2, path.length));
      assertThat(own).as(what).noneMatch(finding -> finding.detail().equals(label));
      assertThat(found.holds()).as(what).isFalse();
      return;
    }
    // That a sequence fits its problem stays true when it is altered, so only its figures can give it away.
    if (!claim.equals("sequence") && !claim.equals("constraints")) {
      assertThat(own).as(what).noneMatch(finding -> finding.status() == Status.RECHECKED);
    }
    boolean restsWithVerdict = claim.equals("reason") && found.with(Status.RESTS_ON_SEARCH).stream()
        .anyMatch(finding -> finding.design() == design);
    assertThat(!found.holds() || restsWithVerdict || (!own.isEmpty() && own.get(0).status() != Status.RECHECKED))
        .as("%s is listed among %s", what, found.findings()).isTrue();
  }

  private static void collect(JsonNode node, JsonPointer at, List<JsonPointer> fields) {
    if (node.isObject()) {
      node.properties().forEach(entry -> collect(entry.getValue(), at.appendProperty(entry.getKey()), fields));
    } else if (node.isArray()) {
      // One word of the command stands for all.
      for (int i = 0; i < (at.toString().equals("/command") ? 1 : node.size()); i++) {
        collect(node.get(i), at.appendIndex(i), fields);
      }
    } else if (!List.of("/format", "/search/digest").contains(at.toString())) {
      fields.add(at);
    }
  }

  /** The last name on the path, past any index. */
  private static String name(JsonPointer field) {
    return field.last().mayMatchElement() ? name(field.head()) : field.last().getMatchingProperty();
  }

  private static JsonNode alter(String name, JsonNode value, Random random) {
    int sign = random.nextBoolean() ? 1 : -1;
    String text = value.asText();
    if (WORDS.containsKey(name)) {
      List<String> others = WORDS.get(name).stream().filter(word -> !word.equals(text)).toList();
      return TextNode.valueOf(others.get(random.nextInt(others.size())));
    } else if (value.isBoolean()) {
      return BooleanNode.valueOf(!value.booleanValue());
    } else if (value.isInt()) {
      return IntNode.valueOf(value.intValue() + sign);
    } else if (value.isNull() && name.equals("optimal_count")) {
      return TextNode.valueOf("2");
    } else if (name.equals("multipliers")) {
      // A slight change can leave a certificate that proves the same efficiency, and the verdict is then true.
      return DoubleNode.valueOf(value.asDouble() + sign * 0.1);
    } else if (value.isNumber() || value.isNull()) {
      return DoubleNode.valueOf(value.asDouble() + sign * Math.pow(10, -1 - random.nextInt(6)));
    } else if (name.equals("sequence")) {
      // Two flips, because one can give the mirror image of a Paley design, of which every claim is as true.
      char[] symbols = text.toCharArray();
      int ones = text.indexOf('1');
      int more = text.indexOf('1', ones + 1 + random.nextInt(text.lastIndexOf('1') - ones));
      symbols[ones] = '0';
      symbols[more] = '0';
      return TextNode.valueOf(new String(symbols));
    } else if (text.matches("\\d+")) {
      return TextNode.valueOf(new BigInteger(text).add(BigInteger.valueOf(sign)).toString());
    }
    return TextNode.valueOf(text + " 1");
  }

  private static void set(JsonNode root, JsonPointer field, JsonNode value) {
    if (root.at(field.head()) instanceof ArrayNode array) {
      array.set(field.last().getMatchingIndex(), value);
    } else {
      ((ObjectNode) root.at(field.head())).set(field.last().getMatchingProperty(), value);
    }
  }

  private static ResultFile parse(JsonNode root) throws ReflectiveOperationException {
    if (root.get("search") instanceof ObjectNode search) {
      Method digest = SweepJson.class.getDeclaredMethod("digest", String.class);
      digest.setAccessible(true);
      search.put("digest", (String) digest.invoke(null, search.toString()));
    }
    return ResultFile.parse(root.toString().getBytes(StandardCharsets.UTF_8));
  }
}
