package io.lagzero.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lagzero.design.Design;
import io.lagzero.family.Family;
import io.lagzero.result.json.Json;
import io.lagzero.testing.Cli;
import io.lagzero.testing.Known;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
  private static final String PROVEN = "construct paley -n 31 -k 6";
  private static final String BOUNDED = "construct paley -n 19 -k 9";
  private static final String EXHAUSTIVE = "search exhaustive -n 14 -k 9 --top 3";
  private static final String RANDOM = "search random -n 40 -k 9 --count 2000 --top 3";
  private static final String SCANNER = "search random -n 40 -k 4 --types 2 --rho 0.3 --drift 2 --no-prescan "
      + "--contrast a=1,-1 --detection 0.25 --tr 1.5 --max-run 3 --count 200 --top 2";
  private static final String FAMILIES = "families -n 19 -k 9 --count 20 --time 5m";
  private static final Map<String, JsonNode> RESULTS = new ConcurrentHashMap<>();

  @TempDir
  Path folder;

  private static ObjectNode result(String command) {
    return RESULTS.computeIfAbsent(command, words -> Cli.run(words + " --json").json()).deepCopy();
  }

  /** Without its checksums, a file can be refuted only by recomputing. */
  private static ObjectNode bare(String command) {
    ObjectNode result = result(command);
    result.get("designs").forEach(design -> ((ObjectNode) design).remove("checksum"));
    at(result, "/stats").remove("checksum");
    return result;
  }

  private static ObjectNode at(JsonNode root, String pointer) {
    return (ObjectNode) root.at(pointer);
  }

  private Path file(String name, Object content) throws IOException {
    return Files.writeString(folder.resolve(name), content.toString());
  }

  private Cli verify(JsonNode result, Object... options) throws IOException {
    return Cli.run("verify", Stream.concat(Stream.of(file("result.json", result)), Stream.of(options)).toArray());
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {PROVEN + "|0|0", BOUNDED + "|3|3", EXHAUSTIVE + "|3|0", RANDOM + "|3|3",
      SCANNER + "|3|3", FAMILIES + "|3|0", "construct paley -n 31 --insert 2 --model contrast|0|0",
      "construct sidelnikov -n 26 -k 5 --criterion MS|0|0", "construct m-sequence -n 26 -k 3 --types 2|3|3",
      "design -n 40..43 -k 5 --time 5m|0|0", "design -n 14 -k 9 --top 2 --time 5m|3|0",
      "design -n 40 -k 5 --rho 0.2 --drift none --top 3 --time 100ms|3|3",
      "design -n 40 -k 5 --counts 10 --min-gap 1 --top 3 --time 100ms|3|3",
      "search local -n 36 -k 5 --criterion phi:2.5 --top 2 --time 5m|0|0",
      "search exhaustive -n 12 -k 5|0|0", "search exhaustive -n 14 -k 9 --criterion MS --top 9|3|0",
      "search exhaustive -n 9 -k 6 --model contrast --criterion E --top 4|3|0",
      "search exhaustive -n 18 -k 6 --criterion phi:100 --top 6|0|0",
      "search random -n 14 -k 5 --criterion phi:50 --count 3000 --top 20|0|0",
      "design -n 40 -k 4 --types 2 --max-repeat 2 --end-rests 2 --tr 2 --high-pass 40 --top 2 --time 50ms|3|3",
      "search exhaustive -n 16 -k 7 --ideal|0|0", "search exhaustive -n 16 -k 8 --ideal|3|3",
      "search exhaustive -n 19 -k 9 --shard 1/3 --top 2|3|3", RANDOM + " --model contrast --shard 0/2|3|3",
      "families -n 31,32 -k 4 --rho 0.3 --count 20 --time 50ms|3|3"})
  void theResultOfEveryCommandHolds(String command, int code, int codeAfterRerun) throws IOException {
    Cli plain = verify(result(command));
    assertThat(plain.code()).as(plain.out() + plain.err()).isEqualTo(code);
    Cli again = verify(result(command), "--rerun", "--backend", "cpu");
    assertThat(again.code()).as(again.out() + again.err()).isEqualTo(codeAfterRerun);
    assertThat(again.out()).doesNotContain("Resting on a search").doesNotContain("another reason");
  }

  @Test
  void resultsOfScoreMergeAndVerifyHold() throws IOException {
    Path designs = file("designs.txt", "0010111\n0000000\n0101010\n");
    assertThat(verify(Cli.run("score -k 3 --json", designs).json()).code()).isZero();
    assertThat(verify(Cli.run("score -k 3 --json --max-run 2", designs).json()).code()).isEqualTo(3);
    Path first = file("0.json", result(EXHAUSTIVE + " --shard 0/2"));
    Path second = file("1.json", result(EXHAUSTIVE + " --shard 1/2"));
    assertThat(verify(Cli.run("merge --json", first, second).json(), "--rerun").code()).isZero();
    JsonNode checked = verify(result(EXHAUSTIVE), "--rerun", "--json").json();
    assertThat(checked.at("/verification/outcome").asText()).isEqualTo("proven");
    assertThat(verify(checked).code()).isEqualTo(3);
  }

  @Test
  void checksumsShowChangesThatKeepEveryFigure() throws IOException {
    Design paley = Family.PALEY.design(31);
    List<Consumer<JsonNode>> changes = List.of(root -> at(root, "/designs/0").put("sequence", "" + paley.rotate(3)),
        root -> at(root, "/designs/0").put("sequence", "0" + paley.toString().substring(1)),
        root -> at(root, "/designs/0/optimality").put("by", "Theorem 9.9"),
        root -> at(root, "/stats").put("candidates", 2), root -> at(root, "/stats").put("complete", false));
    for (Consumer<JsonNode> change : changes) {
      ObjectNode changed = result(PROVEN);
      change.accept(changed);
      Cli run = verify(changed);
      assertThat(run.code()).isEqualTo(1);
      assertThat(run.err()).contains("checksum").doesNotContain("one of");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {PROVEN, BOUNDED, EXHAUSTIVE, RANDOM, SCANNER, FAMILIES})
  void everyChangedSequenceFigureOrVerdictIsFalse(String command) throws IOException {
    JsonNode designs = result(command).get("designs");
    for (int i : new TreeSet<>(List.of(0, designs.size() - 1))) {
      String design = "/designs/" + i;
      String sequence = designs.get(i).get("sequence").asText();
      assertFalse(command, design, "sequence",
          sequence.substring(0, 2) + (sequence.charAt(2) == '0' ? "1" : "0") + sequence.substring(3));
      assertFalse(command, design, "sequence", sequence + "0");
      assertFalse(command, design, "k", designs.get(i).get("k").asInt() - 1);
      for (String group : i == 0 ? List.of("phi", "figures") : List.of("phi")) {
        for (Map.Entry<String, JsonNode> figure : designs.get(i).get(group).properties()) {
          double changed = figure.getValue().asDouble() * (1 + 1e-7) + 1e-12;
          assertFalse(command, design + "/" + group, figure.getKey(), changed);
        }
      }
      assertFalse(command, design + "/phi", "A", null);
      JsonNode verdict = designs.get(i).get("optimality");
      for (double change : new double[] {-1e-6, 1e-6}) {
        assertFalse(command, design + "/optimality", "efficiency", verdict.get("efficiency").asDouble() + change);
      }
      for (String status : List.of("optimal", "bounded", "unknown")) {
        if (!status.equals(verdict.get("status").asText())) {
          assertFalse(command, design + "/optimality", "status", status);
        }
      }
      if (verdict.get("efficiency").asDouble() < 1) {
        ObjectNode boast = bare(command);
        at(boast, design + "/optimality").put("status", "optimal").put("efficiency", 1).put("by", "Theorem 2.2");
        assertThat(verify(boast).code()).as(design).isEqualTo(1);
      }
    }
  }

  private void assertFalse(String command, String pointer, String field, @Nullable Object value) throws IOException {
    ObjectNode changed = bare(command);
    at(changed, pointer).putPOJO(field, value);
    Cli run = verify(changed);
    assertThat(run.code()).as("%s/%s = %s: %s", pointer, field, value, run.out() + run.err()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1);
    assertThat(run.out()).contains("False:");
  }

  @Test
  void everyChangedCountIsFalse() throws IOException {
    for (String command : List.of(EXHAUSTIVE, "design -n 14 -k 9 --top 2 --time 5m")) {
      assertFalse(command, "/stats", "covered", "16383");
      assertFalse(command, "/stats", "optimal_count", "2");
      assertFalse(command, "/stats", "optimal_count", null);
      assertFalse(command, "/stats", "complete", false);
      assertFalse(command, "/stats", "candidates", 1);
      assertFalse(command, "/search", "covered", "16383");
      assertFalse(command, "/search/ties/0", "sequences", "2");
      assertFalse(command, "/search/leaders/0", "sequence", "00000001111111");
    }
    assertFalse(RANDOM, "/stats", "candidates", 2001);
    assertFalse(RANDOM, "/search", "seed", "7");
  }

  @Test
  void aListThatIsReorderedOrCutIsFalse() throws IOException {
    ObjectNode changed = result(RANDOM);
    ArrayNode designs = (ArrayNode) changed.get("designs");
    JsonNode best = designs.remove(0);
    assertThat(verify(changed).err()).contains("the number of designs");
    designs.add(best);
    changed.remove("search");
    assertThat(verify(changed).err()).contains("design 3 is better than the one before it");
  }

  @Test
  void saysWhatRestsOnTheSearch() throws IOException {
    Cli run = verify(result(EXHAUSTIVE));
    assertThat(run.out()).containsSubsequence("Rechecked, and true: sequence (3), figure", "--rerun repeats",
        "optimal_count", "design 1, verdict: it is optimal by exhaustive search", "rests on that search");
    JsonNode report = Json.parse(verify(result(EXHAUSTIVE), "--json").out().getBytes(StandardCharsets.UTF_8));
    assertThat(report.at("/verification/outcome").asText()).isEqualTo("unproven");
    assertThat(report.at("/verification/findings").findValuesAsText("status")).contains("rechecked", "rests_on_search");
    assertThat(report.at("/designs/0/optimality/status").asText()).isEqualTo("bounded");
  }

  @Test
  void onlyARerunExposesAForgedSearch() throws IOException {
    ObjectNode forged = bare(BOUNDED);
    at(forged, "/designs/0/optimality").put("status", "optimal").put("efficiency", 1).put("rests_on_search", true)
        .put("proof", "exhaustive-search");
    assertThat(verify(forged).code()).isEqualTo(3);
    Cli run = verify(forged, "--rerun");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("is better, with 0.21989");

    ObjectNode miscounted = bare(EXHAUSTIVE);
    miscounted.remove("search");
    at(miscounted, "/stats").put("optimal_count", "2");
    assertThat(verify(miscounted).code()).isEqualTo(3);
    assertThat(verify(miscounted, "--rerun").err()).contains("optimal_count is 2 in the file");
  }

  @Test
  void aTrueVerdictInOtherWordsHoldsAndIsPointedOut() throws IOException {
    ObjectNode reworded = bare(PROVEN);
    at(reworded, "/designs/0/optimality").put("by", "Corollary 2.1");
    Cli run = verify(reworded);
    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("another reason");
  }

  /** The status of each finding on this claim. The exit code may be any. */
  private List<String> statuses(JsonNode result, String claim, String... options) throws IOException {
    Cli run = verify(result, Stream.concat(Stream.of("--json"), Stream.of(options)).toArray());
    return Json.parse(run.out().getBytes(StandardCharsets.UTF_8)).get("verification").findParents("claim").stream()
        .filter(finding -> finding.get("claim").asText().equals(claim)).map(finding -> finding.get("status").asText())
        .toList();
  }

  @Test
  void aTheoremThatDoesNotApplyIsNeverConfirmed() throws IOException {
    ObjectNode forged = bare("search exhaustive -n 19 -k 9");
    assertThat(statuses(forged, "reason", "--rerun")).containsExactly("rechecked");
    ObjectNode verdict = at(forged, "/designs/0/optimality").put("by", "Theorem 2.2");
    assertThat(statuses(forged, "reason", "--rerun")).containsExactly("unchecked");
    assertThat(verify(forged, "--rerun").out()).contains("exhaustive search of all 2^19").doesNotContain("Theorem");
    verdict.put("proof", "theorem-2.2");
    assertThat(statuses(forged, "reason", "--rerun")).containsExactly("false");
    verdict.remove("rests_on_search");
    assertThat(statuses(forged, "verdict", "--rerun")).containsExactly("false");
  }

  @Test
  void coveredIsTrueOnlyOnceTheSearchIsRepeated() throws IOException {
    assertThat(statuses(result(EXHAUSTIVE), "covered")).containsExactly("rests_on_search");
    assertThat(statuses(result(EXHAUSTIVE), "covered", "--rerun")).containsExactly("rechecked");
    ObjectNode forged = bare("construct paley -n 151 -k 9");
    at(forged, "/stats").put("covered", BigInteger.TWO.pow(151).toString()).put("optimal_count", "302");
    for (String claim : List.of("covered", "optimal_count", "list")) {
      assertThat(statuses(forged, claim)).containsExactly("unchecked");
      assertThat(statuses(forged, claim, "--rerun")).containsExactly("unchecked");
    }
  }

  @Test
  void aNoteIsTrueOnlyIfTheRepeatedSearchWritesIt() throws IOException {
    ObjectNode ideal = bare("search exhaustive -n 16 -k 7 --ideal");
    ((ArrayNode) ideal.get("notes")).add("No ideal design exists: none of the 2^16 sequences has an ideal signature.");
    assertThat(statuses(ideal, "note")).containsExactly("rests_on_search", "unchecked");
    assertThat(statuses(ideal, "note", "--rerun")).containsExactly("rechecked", "unchecked");
    assertThat(verify(ideal, "--rerun").out())
        .containsSubsequence("Not checked:", "No ideal design exists", "which says \"Ideal designs exist");
  }

  @Test
  void theLastSentenceCountsWhatWasNotChecked() throws IOException {
    ObjectNode result = bare(PROVEN);
    at(result, "/designs/0/figures").put("invented", 1);
    Cli run = verify(result);
    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("does not know the figure figures.invented").doesNotContain("Nothing is false");
    assertThat(run.out().strip())
        .endsWith("Optimality is proven. What was rechecked is true; 7 claims were not checked.");
  }

  @Test
  void checksAnyonesDesign() throws IOException {
    Path table = file("table1.txt", Known.table1(132));
    assertThat(Cli.run("verify -k 9", table).code()).isZero();
    assertThat(Cli.run("verify -k 10", table).code()).isEqualTo(3);
    assertThat(Cli.run("verify -k 9 --rho 0.3 --drift 2", table).code()).isEqualTo(3);
    assertThat(Cli.run("verify -k 9 --max-run 2", table).code()).isEqualTo(1);
    assertThat(Cli.run("verify -k 3", file("singular.txt", "01010101")).code()).isEqualTo(3);
    assertThat(Cli.run("verify", table).err()).contains("give -k");
    assertThat(verify(result(PROVEN), "-k", "25").code()).isEqualTo(3);
  }

  @Test
  void refusesWhatIsNoResultAndNeverReplacesItsInput() throws IOException {
    String text = result(PROVEN).toString();
    assertThat(Cli.run("verify", file("cut.json", text.substring(0, 90))).code()).isEqualTo(2);
    Path whole = file("whole.json", text);
    assertThat(Cli.run("verify", whole, "--out", whole).code()).isEqualTo(2);
    assertThat(Cli.run("verify", whole, whole).code()).isEqualTo(2);
    assertThat(whole).hasContent(text);
  }
}
