package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.result.Json;
import io.lagzero.result.ResultFile;
import io.lagzero.result.SweepJson;
import io.lagzero.result.SweepState;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CheckpointTest {
  private static final String SMALL = "search random -n 40 -k 9 --count 1e4 --top 3 --json";

  @TempDir
  Path folder;

  /** Searches that take the reference minutes and the other back ends a moment. */
  static List<String> searches() {
    return List.of("search random -n 63 -k 9 --count 3e7 --top 5 --json",
        "search exhaustive -n 30 -k 16 --top 5 --json");
  }

  /** The designs and counts of a result. */
  static List<JsonNode> outcome(JsonNode result) {
    // How many designs an exhaustive search examines depends on how soon its cut-off falls.
    String count = result.at("/stats/covered").isMissingNode() ? "/stats/candidates" : "/stats/covered";
    return Stream.of("/designs", "/stats/complete", count, "/stats/optimal_count").map(result::at).toList();
  }

  @ParameterizedTest
  @MethodSource("searches")
  void killedRunsResumeOnAnotherBackEndToTheSameAnswer(String search) throws Exception {
    Path file = folder.resolve("state.json");
    SplittableRandom random = new SplittableRandom(1);
    for (int kill = 0; kill < 2; kill++) {
      Process process = startAndAwaitProgress(search + " --backend reference --threads 1", file);
      Thread.sleep(random.nextInt(300));
      process.destroyForcibly().waitFor();
    }
    assertThat(state(file).isWhole()).isFalse();
    assertThat(outcome(Cli.run(search + " --backend cpu --checkpoint", file).json()))
        .isEqualTo(outcome(Cli.run(search).json()));
    assertThat(state(file).isWhole()).isTrue();
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void anInterruptSavesAndPrintsAnIncompleteResult(String backend) throws Exception {
    Backends.open(backend).close();
    Path file = folder.resolve("state.json");
    Process process =
        startAndAwaitProgress("search random -n 255 -k 16 --count 1e15 --json --backend " + backend, file);
    process.destroy(); // The JVM takes this signal as it takes Ctrl-C, which a background job would ignore.
    assertThat(process.waitFor()).isEqualTo(143);
    ResultFile result = ResultFile.read(folder.resolve("stdout"));
    assertThat(result.stats().complete()).isFalse();
    assertThat(result.notes()).anyMatch(note -> note.contains("proves nothing"));
    assertThat(state(file)).isEqualTo(result.sweep());
  }

  @Test
  void aDamagedCheckpointIsRefusedAndLeftAlone() throws IOException {
    Path file = folder.resolve("state.json");
    Cli.run(SMALL + " --checkpoint", file).json();
    String good = Files.readString(file);
    List<String> damaged = List.of("", "[]", good.substring(0, good.length() / 2),
        good.replace("\"to\" : \"10000\"", "\"to\" : \"9\""), good.replace("\"format\" : 1", "\"format\" : 2"),
        good.replaceFirst("(\"sequence\" : \"0*)1", "$10"));
    for (String bad : damaged) {
      assertThat(bad).isNotEqualTo(good);
      assertRefused(Files.writeString(file, bad), SMALL, "cannot resume");
    }
  }

  @ParameterizedTest
  @CsvSource({"-n 40,-n 41,N is 40", "--top 3,--top 4,--top is 3", "1e4,2e4,--count is 10000",
      "--json,--seed 1,--seed is 0", "--json,--criterion D,criterion is A", "--json,--model contrast,problem",
      "--json,--max-run 3,problem", "--json,--shard 1/2,shard is 0/1"})
  void aCheckpointOfAnotherSearchIsRefusedAndLeftAlone(String old, String changed, String cause) throws IOException {
    Path file = folder.resolve("state.json");
    Cli.run(SMALL + " --checkpoint", file).json();
    assertRefused(file, SMALL.replace(old, changed), cause);
  }

  private static void assertRefused(Path file, String search, String cause) throws IOException {
    String before = Files.readString(file);
    Cli run = Cli.run(search + " --checkpoint", file);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause, file.toString());
    assertThat(Files.readString(file)).isEqualTo(before);
  }

  private Process startAndAwaitProgress(String search, Path file) throws IOException, InterruptedException {
    long before = Files.exists(file) ? state(file).done().size() : 0;
    Process process = Cli.process(List.of(), search + " --checkpoint", file)
        .redirectOutput(folder.resolve("stdout").toFile()).redirectError(folder.resolve("stderr").toFile()).start();
    while (!Files.exists(file) || state(file).done().size() == before) {
      assertThat(process.isAlive()).as(Files.readString(folder.resolve("stderr"))).isTrue();
      Thread.sleep(50);
    }
    return process;
  }

  private static SweepState state(Path file) {
    return Json.read(file, SweepJson::read);
  }
}
