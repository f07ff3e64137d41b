package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.Legend;
import io.lagzero.result.ResultFile;
import io.lagzero.result.json.Json;
import io.lagzero.result.json.SweepJson;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.testing.Cli;
import io.lagzero.theory.Proof;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files under format-N were written by the release that introduced that format, and are never made again. */
class CompatibilityTest {
  private static final Path FILES = Path.of("src/test/resources");

  @TempDir
  private Path folder;

  @ParameterizedTest
  @CsvSource({"1,design,0", "1,exhaustive,0", "1,random,0", "1,scanner,3", "1,construct,0", "1,families,0",
      "2,design,0", "2,exhaustive,0", "2,scanner,3", "2,score,3", "2,construct,0", "2,families,0",
      "2,tangent,3"})
  void aResultOpensWholeAndVerifies(int format, String name, int code) throws IOException {
    Path file = fixture(format, name);
    assertThat(ResultFile.read(file).claims().stream().map(claim -> claim.design().toString()).toList()).isNotEmpty()
        .isEqualTo(Json.parse(Files.readAllBytes(file)).get("designs").findValuesAsText("sequence"));
    Cli run = Cli.run("verify --rerun --backend cpu", file);
    assertThat(run.code()).as(run.err()).isEqualTo(code);
  }

  @ParameterizedTest
  @CsvSource({"1,random,search random -n 63 -k 9 --count 3e6 --top 3 --seed 5",
      "1,exhaustive,search exhaustive -n 31 -k 20 --top 3", "2,exhaustive,search exhaustive -n 31 -k 20 --top 3"})
  void aHalfDoneCheckpointResumesToTheSameResult(int format, String name, String command) throws IOException {
    Path checkpoint = Files.copy(fixture(format, name + "-checkpoint"), folder.resolve("checkpoint.json"));
    SweepState saved = Json.read(checkpoint, SweepJson::read);
    assertThat(saved.done().size()).isStrictlyBetween(0L, saved.units());

    JsonNode resumed = Cli.run(command + " --backend cpu --json --checkpoint", checkpoint).json();
    JsonNode expected = Json.parse(Files.readAllBytes(fixture(1, name)));
    assertThat(resumed.get("designs").findValuesAsText("sequence"))
        .isEqualTo(expected.get("designs").findValuesAsText("sequence"));
    for (String field : List.of("complete", "covered", "optimal_count")) {
      assertThat(resumed.get("stats").get(field)).as(field).isEqualTo(expected.get("stats").get(field));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aProofThatNoIdealDesignExistsStillVerifies(int format) {
    Cli run = Cli.run("verify --rerun --backend cpu", fixture(format, "ideal"));
    assertThat(run.code()).as(run.err()).isEqualTo(3);
    assertThat(ResultFile.read(fixture(format, "ideal")).stats().optimalCount()).isZero();
  }

  @Test
  void theFieldsOfFormatTwoAreRead() {
    ResultFile.Claim scored = ResultFile.read(fixture(2, "score")).claims().get(0);
    assertThat(scored.legend()).isEqualTo(new Legend(BigDecimal.valueOf(3), List.of("face", "house")));
    assertThat(scored.objective()).isEqualTo(0.9364406779661016);
    assertThat(scored.verdict().proof()).isEqualTo(Proof.IDEAL_BOUND);
    assertThat(ResultFile.read(fixture(2, "construct")).claims().get(0).member())
        .isEqualTo(new FamilyMember("paley", 1, "--decimate 2"));
  }

  @Test
  void aLaterFormatIsRefusedByName() throws IOException {
    Path file = Files.writeString(folder.resolve("later.json"),
        Files.readString(fixture(1, "design")).replace("\"format\" : 1", "\"format\" : 99"));
    Cli run = Cli.run("verify", file);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("format 99");
  }

  private static Path fixture(int format, String name) {
    return FILES.resolve("format-" + format).resolve(name + ".json");
  }
}
