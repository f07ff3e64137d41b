package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lagzero.result.ResultFile;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Results carry as fields all that other commands need of them. */
class ResultFieldsTest {
  private static final String BINARY = "0110100011101001110000110100";
  private static final String TERNARY = "112200220021020111002221201200";

  @TempDir
  private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"1.5", "1.50s", "1500ms"})
  void reportAndExportTakeTheTrFromItsField(String tr) throws IOException {
    Path file = withoutSentences(run("score -k 6 --tr " + tr, write("in.txt", BINARY)));
    assertThat(report(file)).contains("one every 1.5 s");
    assertThat(export(file, "")).isEqualTo(export(file, "--tr 1.5"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"design -n 12 -k 3", "search local -n 12 -k 3", "search random -n 12 -k 3 --count 9",
      "search random -n 12 -k 3 --count 9 --rho 0.2", "families -n 11 -k 3 --only paley --model contrast"})
  void everyCommandThatTakesATrStoresIt(String command) {
    JsonNode design = first(run(command + " --tr 720ms"));
    assertThat(design.get("tr").doubleValue()).isEqualTo(0.72);
    assertThat(design.has("tr_assumed")).isFalse();
  }

  @Test
  void anAssumedTrIsNotExportedAndAGivenOneIsScored() throws IOException {
    Path input = write("in.txt", BINARY);
    JsonNode assumed = run("score -k 6 --detection 1", input);
    assertThat(first(assumed).get("tr_assumed").booleanValue()).isTrue();
    Path file = write("assumed.json", assumed);
    assertThat(Cli.run("export --format fsl --out", folder.resolve("run.txt"), file).err()).contains("--tr");
    assertThat(first(run("score --tr 1", file)).get("objective")).isNotEqualTo(first(assumed).get("objective"))
        .isEqualTo(first(run("score -k 6 --detection 1 --tr 1", input)).get("objective"));
  }

  @Test
  void mergeKeepsTheTrOfItsShards() throws IOException {
    String search = "search random -n 12 -k 3 --count 100 --shard ";
    Path one = write("0.json", run(search + "0/2 --tr 1.5"));
    assertThat(merged(one, search + "1/2 --tr 1500ms").path("tr").doubleValue()).isEqualTo(1.5);
    assertThat(merged(one, search + "1/2 --tr 2").has("tr")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--top 1"})
  void namesAndTrSurviveAResultOfAResult(String top) throws IOException {
    Path events = write("events.tsv",
        "onset\tduration\ttrial_type\n0\t1\tface\n3\t1\thouse\n12\t1\thouse\n18\t1\tface\n21\t1\tface\n");
    Path once = write("once.json", run("score -k 2 -n 12 --tr 3 --types 2 --no-prescan " + top, events));
    Path twice = withoutSentences(run("score -k 3 " + top, once));
    assertThat(report(twice)).contains("one every 3 s", "3 stimuli of face", "2 stimuli of house");
    assertThat(export(twice, "")).contains("\tface", "\thouse");
  }

  @Test
  void aComparisonIsPlottedByItsFamiliesAndNotByItsOrigins() throws IOException {
    JsonNode result = run("families -n 20 -k 4 --only paley,block");
    assertThat(result.findValuesAsText("family")).containsExactly("paley", "block");
    assertThat(first(result).get("inserted_zeros").intValue()).isEqualTo(1);
    assertThat(report(withoutSentences(result))).contains("Efficiency against N", ">paley<", ">block<");
  }

  @Test
  void aConstructionStatesItsFamilyAndHowFarItIsOptimal() {
    JsonNode result = Cli.run("construct paley -n 19 --insert 1 --decimate 2 --json").json();
    assertThat(result.get("made_by").asText()).isEqualTo("construct");
    assertThat(first(result).get("family").asText()).isEqualTo("paley");
    assertThat(first(result).get("member").asText()).isEqualTo("--decimate 2");
    assertThat(first(result).at("/optimality/optimal_up_to_k").intValue()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"construct paley -n 151 -k 9,theorem-2.2", "construct paley -n 151 -k 9 --model contrast,theorem-3.2",
      "construct paley -n 19 --insert 1 -k 4,section-2.3", "construct paley -n 19 -k 9,split-bound",
      "construct paley -n 19 -k 9 --criterion MS,extreme-traces", "construct paley -n 19 -k 4 --rho 0.3,scanner-bound",
      "construct paley -n 19 -k 4 --max-run 1,breaks-constraint",
      "search exhaustive -n 19 -k 9 --backend cpu,exhaustive-search"})
  void theProofHasAnIdentifier(String command, String proof) {
    assertThat(first(Cli.run(command + " --json").json()).at("/optimality/proof").asText()).isEqualTo(proof);
  }

  @Test
  void theChecksumCoversTheProofAndTheFamily() throws IOException {
    String text = Cli.run("construct paley -n 151 -k 9 --json").out();
    assertThat(ResultFile.read(write("a.json", text)).altered()).isEmpty();
    assertThat(ResultFile.read(write("b.json", text.replace("theorem-2.2", "lemma-2.5"))).altered()).containsExactly(1);
    assertThat(ResultFile.read(write("c.json", text.replace("\"paley\"", "\"hall\""))).altered()).containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {"0 | positive number", "-2 | positive number", "\"2\" | a number"})
  void aBadTrIsRefused(String tr, String cause) throws IOException {
    String text = run("score -k 6 --tr 2", write("in.txt", BINARY)).toString();
    Cli run = Cli.run("score", write("bad.json", text.replace("\"tr\":2.0", "\"tr\":" + tr)));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("\"tr\"", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "D", "E", "phi:2"})
  void phiIsThatOfEstimationWhateverTheWeightOfDetection(String criterion) throws IOException {
    Path input = write("in.txt", BINARY);
    JsonNode plain = first(run("score -k 6 --rho 0.3 --criterion " + criterion, input));
    JsonNode weighted = first(run("score -k 6 --rho 0.3 --detection 0.5 --criterion " + criterion, input));
    assertThat(weighted.get("phi")).isEqualTo(plain.get("phi"));
    assertThat(weighted.at("/phi/A").doubleValue()).isCloseTo(0.21373, within(5e-6));
    assertThat(plain.get("objective")).isEqualTo(plain.get("phi").get(criterion));
    assertThat(weighted.get("objective")).isEqualTo(weighted.at("/figures/objective"))
        .isNotEqualTo(plain.get("objective"));
  }

  @Test
  void theTableAndTheReportAgreeWithTheJson() throws IOException {
    String command = "score -k 6 --rho 0.3 --detection 0.5";
    Path input = write("in.txt", BINARY);
    JsonNode result = run(command, input);
    assertThat(first(result).get("objective").doubleValue()).isCloseTo(0.16709, within(5e-6));
    assertThat(Cli.run(command + " --backend cpu", input).out()).containsPattern("0\\.2137[23]")
        .contains("objective 0.1670");
    assertThat(report(write("result.json", result))).containsPattern("<dd>0\\.2137[23]").contains("value 0.1670");
  }

  @Test
  void theInflationOfTheContrastIsRelativeToTheInterceptAlone() throws IOException {
    JsonNode design = first(run("score -k 6 --model contrast", write("in.txt", TERNARY)));
    assertThat(design.at("/figures/vif_contrast").doubleValue()).isCloseTo(1.1723, within(5e-5));
  }

  @Test
  void theModelsAgreeOnTheInflationOfOneSequence() throws IOException {
    Path input = write("in.txt", BINARY);
    double scanner = first(run("score -k 6 --model scanner", input)).at("/figures/vif_1").doubleValue();
    assertThat(first(run("score -k 6", input)).at("/figures/vif_1").doubleValue()).isCloseTo(scanner, within(1e-9));
    assertThat(first(run("score -k 6 --model contrast", write("two.txt", BINARY.replace('0', '2'))))
        .at("/figures/vif_contrast").doubleValue()).isCloseTo(scanner, within(1e-9));
  }

  private static JsonNode run(String command, Object... more) {
    return Cli.run(command + " --backend cpu --json", more).json();
  }

  private static JsonNode first(JsonNode result) {
    return result.get("designs").get(0);
  }

  private JsonNode merged(Path shard, String other) throws IOException {
    return first(Cli.run("merge --json", shard, write("1.json", run(other))).json());
  }

  private Path write(String name, Object content) throws IOException {
    return Files.writeString(folder.resolve(name), content.toString());
  }

  /** The result with misleading words where format 1 had its facts. */
  private Path withoutSentences(JsonNode result) throws IOException {
    ((ObjectNode) result).putArray("command").add("lagzero").add("score").add("--tr").add("7");
    result.get("designs").forEach(design -> ((ObjectNode) design).put("origin", "hall"));
    return write("result.json", result);
  }

  private String report(Path file) throws IOException {
    Path page = folder.resolve("page.html");
    Cli run = Cli.run("report --out", page, file);
    assertThat(run.code()).as(run.err()).isZero();
    return Files.readString(page);
  }

  private String export(Path file, String options) throws IOException {
    Path table = Files.createTempDirectory(folder, "export").resolve("run_events.tsv");
    Cli run = Cli.run("export --format bids " + options + " --out", table, file);
    assertThat(run.code()).as(run.err()).isZero();
    return Files.readString(table);
  }
}
