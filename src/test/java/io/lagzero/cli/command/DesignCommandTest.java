package io.lagzero.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.result.json.Json;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code design} and {@code search local}, as users run them. */
class DesignCommandTest {
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  @TempDir
  Path folder;

  private static String words(String line, Object... more) {
    Cli run = Cli.run(line, more);
    assertThat(run.code()).as(run.err()).isZero();
    return run.out().replaceAll("\\s+", " ");
  }

  @Test
  void aRangeSkipsThePairsThatAreImpossible() {
    JsonNode result = Cli.run("design -n 3..5 -k 3,4 --json").json();
    assertThat(result.get("designs")).extracting(each -> each.get("n") + "," + each.get("k"))
        .containsExactly("4,3", "5,3", "5,4");
    assertThat(result.at("/notes/0").asText()).contains("Skipped 3 pairs");
    assertThat(Cli.run("design -n 3..5 -k 5").code()).isEqualTo(2);
  }

  @Test
  void tellsAnExperimenterWhatWasProvenAndWhatItAssumes() {
    assertThat(words("design --tr 2 --minutes 10 --hrf 32 --time 10m")).matches("[01]{300} .*").contains(
        "300 time points, one every 2 s, 10 min in all: 150 stimuli (1) and 150 rests (0).",
        "The response at 17 lags, from 0 to 32 s", "Proven optimal.", "smaller average variance",
        "the noise is uncorrelated", "(16 time points, 32 s) is also shown before", "--format bids --tr 2");
  }

  @Test
  void saysSoWhenNothingIsProven() {
    assertThat(words("design -n 100 -k 40 --time 50ms --criterion D"))
        .contains("not proven optimal", "efficiency is proven to be at least").doesNotContain("Proven optimal");
  }

  @ParameterizedTest
  @CsvSource({"1.1,5.5,33,300,31", "0.8,4,16,300,21", "2,5.05,31,151,16", "3,3,1,60,1"})
  void sizesFollowFromSecondsAndMinutes(String tr, String minutes, String hrf, int n, int k) {
    JsonNode design = Cli.run("design --json --time 1ms --tr", tr, "--minutes", minutes, "--hrf", hrf).json()
        .at("/designs/0");
    assertThat(design.get("n").asInt()).isEqualTo(n);
    assertThat(design.get("k").asInt()).isEqualTo(k);
  }

  @ParameterizedTest
  @ValueSource(strings = {"design -n 301 -k 32", "design -n 14 -k 9", "design -n 13..16 -k 4,9",
      "design -n 102 -k 9 --model contrast --top 3", "search local -n 203 -k 17 --criterion E"})
  void verifyFindsNothingFalseInAResult(String command) {
    Path file = folder.resolve("result.json");
    JsonNode result = Cli.run(command + " --time 10m --json --out", file).json();
    assertThat(result.findValuesAsText("status")).containsOnly("optimal");
    Cli verified = Cli.run("verify --rerun", file);
    assertThat(verified.code()).as(verified.out() + verified.err()).isZero();
  }

  @Test
  void aRangeGivesOneDesignForEachLength() {
    assertThat(Cli.run("design -n 100..104 -k 9 --json --time 10m").json().findValuesAsText("n"))
        .containsExactly("100", "101", "102", "103", "104");
    assertThat(words("design -n 100..104 -k 9 --time 10m")).contains("5 of 5 designs are proven optimal");
  }

  @ParameterizedTest
  @ValueSource(strings = {"design", "search local"})
  void scannerModelsAndConstraintsReachTheGeneralSearch(String command) {
    JsonNode scanner = Cli.run(command + " -n 80 -k 5 --types 3 --rho 0.3 --no-prescan --time 100ms --json").json();
    assertThat(scanner.at("/designs/0/model").asText()).isEqualTo("scanner");
    assertThat(scanner.at("/designs/0/sequence").asText()).matches("[0-3]{80}").contains("1", "2", "3");
    String sparse = Cli.run(command + " -n 80 -k 5 --counts 20 --min-gap 1 --time 100ms --json").json()
        .at("/designs/0/sequence").asText();
    assertThat(sparse).doesNotContain("11");
    assertThat(sparse.replace("0", "")).hasSize(20);
  }

  @Test
  void theSummaryNamesContrastsAndConstraints() {
    assertThat(words("design -n 80 -k 5 --contrast faces=1,-1 --rho 0.3 --drift 2 --max-run 3 --time 100ms"))
        .contains("The contrast faces at 5 lags", "AR(1) with coefficient 0.3", "degree 2", "Obeys", "Detection");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      design                                          | give -n or --minutes
      design -n 100                                   | give -k or --hrf
      design --minutes 10 --hrf 32                    | --minutes needs --tr
      design -n 100 --tr 2 --minutes 10 -k 9          | not both
      design --tr 0 --minutes 10 --hrf 32             | --tr takes a number
      design --tr 2 --minutes 0.5 --hrf 32            | K is 1 + --hrf / --tr
      design --tr 0.1 --minutes 600 --hrf 2           | N is --minutes * 60 / --tr
      design -n 600..64 -k 9                          | runs backwards
      design -n 5..9 -k 9                            | K
      design -n 100 -k 9 --top 0                      | --top
      design -n 100 -k 9 --memory lots                | --memory takes a size
      design -n 100 -k 9 --memory 0                   | at least 1 MB
      design -n 100 -k 9 --memory 999999g             | half of Java's heap
      search local -n 100 -k 9 --method luck          | unknown method
      search local -n 40 -k 30 --method skew-meeting  | does not apply
      search local -n 100 -k 9 --method walk --rho .3 | without constraints
      """)
  void badInputIsRefusedWithItsCause(String command, String cause) {
    Cli run = Cli.run(command);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause).hasLineCount(1);
    assertThat(run.out()).isEmpty();
  }

  /** Without the cap, the first table of this meeting would be larger than the heap. */
  @Test
  void aMeetingStaysUnderItsMemoryCap() {
    Cli run = Cli.finish(Cli.process(List.of(QUICK_START, "-Xmx20m", "-XX:+UseSerialGC"),
        "search local -n 400 -k 60 --method skew-meeting --memory 2m --time 1s --backend cpu --json"));
    assertThat(run.json().at("/designs/0/optimality/status").asText()).isEqualTo("bounded");
  }

  @Test
  void aSmallDesignLoadsNoGpuLibrary() {
    Cli run = Cli.finish(
        Cli.process(List.of(QUICK_START, "-verbose:class"), "design --tr 2 --minutes 10 --hrf 32 --time 10m"));
    assertThat(run.out()).contains("Proven optimal", "io.lagzero.search.local.signature.ResidualWalk")
        .doesNotContain("jcuda", "com.aparapi", "com.sun.jna");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aSignalEndsTheSearchAndKeepsItsBestDesign() throws IOException, InterruptedException {
    Path file = folder.resolve("result.json");
    Process process = Cli
        .process(List.of(QUICK_START, "-Dlagzero.columns=80"), "design -n 100 -k 40 --time 10m --out", file)
        .redirectOutput(folder.resolve("out.txt").toFile()).start();
    try {
      assertThat(process.getErrorStream().read()).as("the progress bar starts").isNotNegative();
      // SIGTERM takes the path of Ctrl-C, which a background build would ignore.
      process.toHandle().destroy();
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(folder.resolve("out.txt")).content().contains("The search was interrupted.", "not proven optimal");
    assertThat(Json.parse(Files.readAllBytes(file)).at("/stats/complete").asBoolean(true)).isFalse();
  }
}
