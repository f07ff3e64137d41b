package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --max-repeat}, {@code --end-rests} and {@code --duration} in the commands. */
class ConstraintOptionsTest {
  private static final String GAPPED =
      " --tr 2 -n 120 -k 12 --counts 30,10 --min-gap 1 --max-gap 3 --contrast d=1,-1 --detection 1 --no-prescan ";

  @TempDir
  Path folder;

  private Path result() {
    return folder.resolve("result.json");
  }

  /** The first design of a command's result, in which verify must find nothing false. */
  private JsonNode verified(String command) {
    Cli run = Cli.run(command + " --backend cpu --json --out " + result());
    assertThat(run.code()).as(run.err()).isZero();
    JsonNode design = run.json().get("designs").get(0);
    Cli check = Cli.run("verify --rerun --backend cpu " + result());
    assertThat(check.code()).as(check.out())
        .isEqualTo(design.at("/optimality/status").asText().equals("optimal") ? 0 : 3);
    return design;
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      --counts 30,10 --min-gap 1 --max-repeat 1 | 30 events of type 1 need 29 events of other types between them
      --max-repeat 3                            | with one stimulus type all events are in a row
      --types 2 --max-repeat 0                  | --max-repeat must be at least 1
      --end-rests 120                           | --end-rests 120 leaves no time point
      --end-rests -1                            | --end-rests must be between 0
      --counts 60 --min-gap 1 --end-rests 2     | need 119 time points, but N is 120, less 2 for --end-rests
      --duration 3                              | --duration needs --tr
      --tr 2 --duration 4.1 --counts 41         | --duration 4.1 needs --min-gap 2 and --end-rests 2, and then
      --tr 2 --duration 3 --max-gap 0           | --duration conflicts with --max-gap 0
      --tr 2 --duration 99999                   | --duration is too long
      """)
  void refusesWithTheArithmetic(String options, String cause) {
    Cli run = Cli.run("design -n 120 -k 5 " + options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause).hasLineCount(1);
  }

  @Test
  void neitherTheDurationNorDesignsWithoutAProofAreVouchedFor() {
    Cli run = Cli.run("design -n 40 -k 4 --tr 2 --duration 3 --top 2 --time 0.05s --backend cpu --out " + result());
    assertThat(run.out()).contains("designs is proven optimal").doesNotContain("no other sequence");
    assertThat(Cli.run("verify " + result()).out()).containsSubsequence("Not checked:", "duration: as the user gave");
  }

  @ParameterizedTest
  @ValueSource(strings = {"design --time 0.05s", "search random --count 20"})
  void saysThatAGapVoidsTheLimitOnRuns(String command) {
    assertThat(Cli.run(command + GAPPED + "--max-run 1 --backend cpu").out().replaceAll("\\s+", " "))
        .contains("--max-run 1 has no effect", "give --max-repeat 1").doesNotContain("runs of at most");
  }

  @ParameterizedTest
  @ValueSource(strings = {"design --time 0.1s", "search local --time 0.1s", "search random --count 50"})
  void limitsRepeatsAcrossRests(String command) {
    JsonNode design = verified(command + GAPPED + "--max-repeat 3");
    assertThat(design.get("sequence").asText().replace("0", "")).hasSize(40).doesNotContain("1111", "2222");
    assertThat(design.at("/constraints/max_repeat").asInt()).isEqualTo(3);
  }

  @Test
  void anExhaustiveSearchAsksForTheTrOfADuration() {
    assertThat(Cli.run("search exhaustive -n 12 -k 3 --duration 1").err()).contains("--duration needs --tr");
  }

  @Test
  void scoreAndVerifyNameTheBrokenLimit() throws IOException {
    String file = Files.writeString(folder.resolve("design.txt"), "1010012021\n") + " -k 1 --types 2 ";
    assertThat(Cli.run("score " + file + "--max-repeat 2").out()).contains("past --max-repeat 2 at time point 6");
    assertThat(Cli.run("verify " + file + "--end-rests 1").out()).contains("time point 10 of 10 has an event");
  }

  @Test
  void warnsOfRepeatsWhereThePrescanPeriodMeetsTheScan() {
    String command = "search random -n 20 -k 4 --counts 7,6 --max-repeat 1 --max-gap 1 --count 9 --top 9 --backend cpu";
    assertThat(Cli.run(command).out()).contains("limits on runs, repeats and gaps hold within the scan");
    assertThat(Cli.run(command + " --no-prescan").out()).doesNotContain("within the scan");
  }

  @Test
  void aCheckpointBelongsToItsLimits() {
    String command = "search random -n 30 -k 2 --types 2 --count 20 --backend cpu --tr 2 --duration 2.5 --checkpoint "
        + folder.resolve("checkpoint.json") + " --max-repeat ";
    assertThat(Cli.run(command + 2).code()).isZero();
    assertThat(Cli.run(command + 2).code()).isZero();
    assertThat(Cli.run(command + 3).code()).isEqualTo(2);
  }

  @Test
  void theReportRepeatsTheLimits() throws IOException {
    Path file = Files.writeString(folder.resolve("design.txt"), "10102001020200102010\n");
    Path page = folder.resolve("report.html");
    assertThat(Cli.run("report -k 2 --types 2 --max-repeat 2 --tr 2 --duration 3", file, "--out", page).code())
        .isZero();
    assertThat(Files.readString(page).replaceAll("</?span[^>]*>", ""))
        .contains("at most 2 of one type in a row", "--max-repeat 2 --end-rests 1");
  }

  /** In binary, 2.1 / 0.7 is above 3. */
  @ParameterizedTest
  @CsvSource({"2, 5, 2", "0.7, 2.1, 2", "2, 2.01, 1", "2, 0.5, 0"})
  void exportTakesADesignWithItsDuration(String tr, String duration, int rests) throws IOException {
    JsonNode design = verified("design -n 31 -k 4 --time 0.1s --tr " + tr + " --duration " + duration);
    assertThat(design.at("/constraints/end_rests").asInt()).isEqualTo(rests);
    assertThat(design.at("/constraints/min_gap").asInt()).isEqualTo(rests);
    Path events = folder.resolve("events.tsv");
    Cli export = Cli.run("export " + result() + " --format bids --out " + events);
    assertThat(export.code()).as(export.err()).isZero();
    assertThat(Files.readAllLines(events).stream().skip(1).map(row -> Double.valueOf(row.split("\t")[1])))
        .containsOnly(Double.valueOf(duration));
  }

  @ParameterizedTest
  @ValueSource(strings = {"design -n 151 -k 9", "search local -n 60 -k 6", "design -n 19 -k 9",
      "design -n 40 -k 6 --counts 20"})
  void restsAtTheEndKeepTheProof(String command) {
    JsonNode design = verified(command + " --end-rests 3 --time 10m");
    assertThat(design.get("sequence").asText()).endsWith("000");
    assertThat(design.at("/optimality/status").asText()).isEqualTo("optimal");
  }

  @Test
  void searchesOnWhereNoOptimumHasEnoughRests() {
    JsonNode design = verified("design -n 15 -k 8 --end-rests 9 --time 0.2s");
    assertThat(design.get("sequence").asText()).endsWith("0".repeat(9));
    assertThat(design.at("/optimality/status").asText()).isEqualTo("bounded");
  }
}
