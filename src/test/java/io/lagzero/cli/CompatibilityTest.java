package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.result.Json;
import io.lagzero.result.ResultFile;
import io.lagzero.result.SweepJson;
import io.lagzero.result.SweepState;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files under format-1 were written by the release that introduced that format, and are never made again. */
class CompatibilityTest {
  private static final Path FILES = Path.of("src/test/resources/format-1");

  @TempDir
  private Path folder;

  @ParameterizedTest
  @CsvSource({"design.json,0", "exhaustive.json,0", "random.json,0", "scanner.json,3"})
  void aResultOpensWholeAndVerifies(String name, int code) throws IOException {
    Path file = FILES.resolve(name);
    assertThat(ResultFile.read(file).claims().stream().map(claim -> claim.design().toString()).toList()).isNotEmpty()
        .isEqualTo(Json.parse(Files.readAllBytes(file)).get("designs").findValuesAsText("sequence"));
    Cli run = Cli.run("verify --rerun --backend cpu", file);
    assertThat(run.code()).as(run.err()).isEqualTo(code);
  }

  @ParameterizedTest
  @CsvSource({"random,search random -n 63 -k 9 --count 3e6 --top 3 --seed 5",
      "exhaustive,search exhaustive -n 31 -k 20 --top 3"})
  void aHalfDoneCheckpointResumesToTheSameResult(String name, String command) throws IOException {
    Path checkpoint = Files.copy(FILES.resolve(name + "-checkpoint.json"), folder.resolve("checkpoint.json"));
    SweepState saved = Json.read(checkpoint, SweepJson::read);
    assertThat(saved.done().size()).isStrictlyBetween(0L, saved.units());

    JsonNode resumed = Cli.run(command + " --backend cpu --json --checkpoint", checkpoint).json();
    JsonNode expected = Json.parse(Files.readAllBytes(FILES.resolve(name + ".json")));
    assertThat(resumed.get("designs").findValuesAsText("sequence"))
        .isEqualTo(expected.get("designs").findValuesAsText("sequence"));
    for (String field : List.of("complete", "covered", "optimal_count")) {
      assertThat(resumed.get("stats").get(field)).as(field).isEqualTo(expected.get("stats").get(field));
    }
  }

  @Test
  void aLaterFormatIsRefusedByName() throws IOException {
    Path file = Files.writeString(folder.resolve("later.json"),
        Files.readString(FILES.resolve("design.json")).replace("\"format\" : 1", "\"format\" : 99"));
    Cli run = Cli.run("verify", file);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("format 99");
  }
}
