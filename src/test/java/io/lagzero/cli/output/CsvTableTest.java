package io.lagzero.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.json.Json;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
  @TempDir
  Path folder;

  private static List<CSVRecord> rows(Cli run) throws IOException {
    List<CSVRecord> rows = CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(run.out()))
        .getRecords();
    assertThat(rows).as(run.err()).isNotEmpty().allMatch(CSVRecord::isConsistent);
    return rows;
  }

  private static void assertSame(String cell, JsonNode number) {
    assertThat(cell.isEmpty() ? null : Double.valueOf(cell)).isEqualTo(number.isNumber() ? number.asDouble() : null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"design -n 11..12 -k 3", "search random -n 30 -k 4 --count 50 --top 3 --types 2 --rho 0.2",
      "search local -n 15 -k 3", "search exhaustive -n 10 -k 4 --top 2", "construct paley -n 11",
      "construct paley -n 11 -k 3 --criterion MS", "families -n 7 -k 3 --count 9", "score PLAIN -k 3",
      "score PLAIN -k 3 --top 1", "verify PLAIN -k 3", "merge SHARD"})
  void everyTableOfDesignsHasTheFiguresOfItsResultFile(String command) throws IOException {
    Path plain = Files.writeString(folder.resolve("a, \"b\".txt"), "0010111\n0000000\n");
    Path shard = folder.resolve("shard.json");
    Cli.run("search random -n 12 -k 3 --count 9 --backend reference --out", shard);
    Path file = folder.resolve("result.json");
    Cli run = Cli.run("", Stream.of((command + " --csv --out OUT").split(" "))
        .map(word -> Map.<String, Object>of("PLAIN", plain, "SHARD", shard, "OUT", file).getOrDefault(word, word))
        .toArray());

    assertThat(run.out())
        .startsWith("n,k,model,family,criterion,value,phi_a,phi_d,phi_e,status,efficiency,by,origin,sequence\n");
    JsonNode designs = Json.parse(Files.readAllBytes(file)).get("designs");
    List<CSVRecord> rows = rows(run);
    assertThat(rows).hasSize(designs.size());
    for (int i = 0; i < rows.size(); i++) {
      CSVRecord row = rows.get(i);
      JsonNode design = designs.get(i);
      assertThat(row.get("sequence").split(" ")).containsExactly(design.get("sequence").asText().split(""));
      assertThat(row.get("status")).isEqualTo(design.at("/optimality/status").asText());
      assertThat(row.get("origin")).isEqualTo(design.path("origin").asText());
      Map.of("n", "/n", "k", "/k", "value", "/objective", "phi_a", "/phi/A", "phi_d", "/phi/D", "phi_e", "/phi/E",
          "efficiency", "/optimality/efficiency").forEach((name, field) -> assertSame(row.get(name), design.at(field)));
    }
  }

  @Test
  void textOfAFileIsNoFormula() throws IOException {
    Path file = folder.resolve("result.json");
    Problem problem = Problem.hrf(7, 3);
    ResultFile.write(new Result(List.of(ScoredDesign.assess(problem, Design.parse("0010111"), " =1+1\n2")),
        new Stats("cpu", 1, 1, true), List.of(), null), file);
    assertThat(rows(Cli.run("verify --csv", file)).get(0).get("origin")).isEqualTo("'=1+1?2");
  }

  @Test
  void anEmptyTableKeepsItsHeaderAndNotesGoToStandardError() {
    Cli run = Cli.run("search exhaustive -n 13 -k 12 --ideal --csv --backend cpu");
    assertThat(run.out().lines()).hasSize(1);
    assertThat(run.err()).contains("ideal");
  }

  @Test
  void assessGivesARowForEachContrast() throws IOException {
    Path events = Files.writeString(folder.resolve("events.tsv"),
        "onset\tduration\ttrial_type\n1.5\t1\t@a\n9\t2\tb\n22\t1\t@a\n");
    String command = "assess --tr 2 --volumes 40 --shuffles 0";
    List<CSVRecord> rows = rows(Cli.run(command + " --csv", events));
    assertThat(rows).extracting(row -> row.get("contrast")).containsExactly("'@a", "b");
    JsonNode json = Cli.run(command + " --json", events).json();
    for (String name : List.of("variance", "standard_error", "vif", "detectable", "detectable_peak", "drift_loss")) {
      assertSame(rows.get(0).get(name), json.findValue(name));
    }
  }

  @Test
  void planGivesARowForEachPlan() throws IOException {
    Path experiment = Files.writeString(folder.resolve("experiment.yaml"),
        "{tr: 2, iti: {min: 2, max: 8}, conditions: {a: &a {count: 6, duration: 1}, b: *a}}");
    Path file = folder.resolve("plan.json");
    List<CSVRecord> rows = rows(Cli.run("plan --moves 2000 --top 2 --csv --out", file, experiment));
    assertThat(rows).extracting(row -> row.get("plan")).containsExactly("1", "2");
    assertSame(rows.get(0).get("phi_a"), Json.parse(Files.readAllBytes(file)).findValue("phi").get("A"));
  }

  @Test
  void csvHasStandardOutputToItself() {
    assertThat(Cli.run("design -n 7 -k 3 --csv --json").err()).contains("--csv or --json");
    assertThat(Cli.run("design -n 7 -k 3 --csv --out", folder.resolve("a.csv")).err()).contains("--csv >");
  }
}
