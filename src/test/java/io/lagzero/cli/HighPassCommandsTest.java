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

class HighPassCommandsTest {
  private static final String SEARCH = "search random -n 60 -k 4 --count 200 --backend cpu ";

  @TempDir
  Path folder;

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      --high-pass 128                       | --high-pass needs --tr
      --high-pass 128 --tr 2 --drift 2      | give one, and not both
      --high-pass 0 --tr 2                  | must be a positive number of seconds
      --high-pass 0.008 --tr 2              | a period in seconds
      --high-pass 128 --tr 2 --model hrf    | belong to the scanner model
      """)
  void badOptionsAreNamed(String options, String cause) {
    Cli run = Cli.run(SEARCH + options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void theFilterSurvivesCheckpointsVerifyAndReport() throws IOException {
    Path out = folder.resolve("out.json");
    String search = SEARCH + "--tr 2 --json --checkpoint " + folder.resolve("state.json") + " --high-pass ";
    JsonNode design = Cli.run(search + "40 --out " + out).json().path("designs").path(0);
    assertThat(design.path("drift").asText()).isEqualTo("cosine");
    assertThat(design.path("high_pass").asDouble()).isEqualTo(40);
    assertThat(Cli.run(search + "40s").json().path("designs").path(0)).isEqualTo(design);
    assertThat(Cli.run(search + "50").code()).as("the checkpoint of another filter").isEqualTo(2);
    assertThat(Cli.run("verify " + out).out()).contains("bounded");
    Path page = folder.resolve("page.html");
    assertThat(Cli.run("report " + out + " --out " + page).code()).isZero();
    assertThat(Files.readString(page)).contains("a high-pass filter at 40 s", "--high-pass",
        "under other high-pass filters");
  }
}
