package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.testing.Cli;
import io.lagzero.testing.Known;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScannerCommandsTest {
  private static final String SCAN = " --rho 0.3 --drift 2 --no-prescan --backend cpu --json ";

  @TempDir
  Path folder;

  private Path file(Design design) throws IOException {
    return Files.writeString(folder.resolve("design.txt"), design + "\n");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      --counts 40 --min-gap 1                          | --counts conflicts with --min-gap 1
      --counts 50 --max-run 2                          | --counts conflicts with --max-run 2
      --counts 9,2 --max-run 2 --max-gap 0             | --max-run 2 and --max-gap 0
      --counts 61                                      | 61 events, but N is only 60
      --min-gap 3 --max-gap 2                          | --min-gap 3 conflicts with --max-gap 2
      --types 3 --min-gap 40                           | each of 3 types needs an event
      --model hrf --counts 9,9                         | --counts has 2 numbers
      --counts 30,30                                   | --counts leaves no rest
      --counts 9,0 --contrast faces=1,-1               | the contrast 'faces': --counts gives type 2 no events
      --types 12                                       | no design can estimate 60 HRF heights
      --types 36                                       | --types must be between 1 and 35
      --types 3 --contrast faces=1,-1                  | needs one weight for each type
      --contrast faces=one                             | --contrast takes a name and a weight
      --contrast a=1000,0 --contrast b=0,0.001         | differ too much in scale
      --rho 1                                          | --rho must be between
      --drift linear                                   | --drift takes a degree
      --model contrast --rho 0.2                       | belong to the scanner model
      --detection 1 --criterion MS                     | --detection needs the criterion
      --detection 1 --tr 0.1                           | near the HRF's peak
      """)
  void refusesAndNamesTheCause(String options, String cause) {
    Cli run = Cli.run("design -n 60 -k 5 " + options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause).hasLineCount(1);
  }

  @Test
  void refusesWhatWouldNotFitInMemory() {
    assertThat(Cli.run("search random -n 16384 -k 256 --types 35 --count 1").err()).contains("at most 1024 HRF");
  }

  @Test
  void saysWhichContrastCannotBeEstimated() throws IOException {
    Path restless = file(Known.random(new SplittableRandom(1), 60, 1).map(symbol -> symbol + 1));
    assertThat(Cli.run("score -k 4 --contrast diff=1,-1 --contrast sum=1,1", restless).out())
        .contains("the contrast 'sum' cannot be estimated: the design has no rest");
    assertThat(Cli.run("score -k 4 --contrast third=1,0,-1", restless).out())
        .contains("the contrast 'third' cannot be estimated: the design has no event of type 3");
    assertThat(Cli.run("score -k 1 --contrast sum=1,1 --drift none", restless).out()).doesNotContain("cannot be");
  }

  @Test
  void designsAndScoresThirtyFiveTypes() throws IOException {
    JsonNode found = Cli.run("design -n 500 -k 1 --types 35 --time 0.2s" + SCAN).json().at("/designs/0");
    Design design = Design.parse(found.get("sequence").asText());
    assertThat(design.toString()).contains("9", "a", "z");
    assertThat(Cli.run("score -k 1 --types 35" + SCAN, file(design)).json().at("/designs/0/phi"))
        .isEqualTo(found.get("phi"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--model contrast", "--contrast faces=1,-1 --detection 0.5 --drift none"})
  void everySearchObeysTheConstraintsAndVerifies(String model) {
    List<Integer> counts = model.isEmpty() ? List.of(28) : List.of(16, 12);
    Constraints constraints = new Constraints(counts, 2, 0, 3);
    Path result = folder.resolve("result.json");
    for (String command : List.of("search random --count 300", "search local --time 0.1s", "design --time 0.1s")) {
      JsonNode designs = Cli.run(command + " -n 60 -k 5 --max-run 2 --max-gap 3 --backend cpu --json " + model
          + " --counts " + (model.isEmpty() ? "28" : "16,12") + " --out", result).json().get("designs");
      assertThat(designs).isNotEmpty()
          .allMatch(each -> constraints.admits(Design.parse(each.get("sequence").asText())));
      assertThat(Cli.run("verify", result).code()).isIn(0, 3);
    }
  }

  @Test
  void warnsOfASeamThatBreaksALimit() {
    assertThat(Cli.run("design -n 9 -k 2 --counts 5 --min-gap 1 --time 0.05s --json").out())
        .contains("101010101", "not where the pre-scan period meets it");
    assertThat(Cli.run("design -n 9 -k 2 --counts 5 --min-gap 1 --time 0.05s --json --no-prescan").out())
        .doesNotContain("pre-scan period meets it");
  }

  @Test
  void randomSearchAndExportWarnOfTheSeamToo(@TempDir Path folder) {
    Path file = folder.resolve("design.json");
    assertThat(Cli.run("search random -n 9 -k 2 --counts 5 --min-gap 1 --count 9 --backend cpu --out", file).out())
        .contains("pre-scan period meets it");
    assertThat(Cli.run("export --format 1d --tr 2", file, "--out", folder.resolve("design.1D")).out())
        .contains("pre-scan period meets it");
  }
}
