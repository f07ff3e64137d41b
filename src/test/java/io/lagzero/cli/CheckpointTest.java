package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.result.ResultFile;
import io.lagzero.result.json.Json;
import io.lagzero.result.json.SweepJson;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A search that is stopped and resumed ends as one that ran through. */
public class CheckpointTest {
  private static final String SMALL = "search random -n 40 -k 9 --count 1e4 --top 3 --json";

  @TempDir
  Path folder;

  /** Searches that take the reference minutes and the other back ends a moment. */
  static List<String> searches() {
    return List.of("search random -n 63 -k 9 --count 3e6 --top 5 --json",
        "search exhaustive -n 26 -k 16 --top 5 --json");
  }

  /** The designs and counts of a result. */
  public static List<JsonNode> outcome(JsonNode result) {
    // How many designs an exhaustive search examines depends on how soon its cut-off falls.
    String count = result.at("/stats/covered").isMissingNode() ? "/stats/candidates" : "/stats/covered";
    return Stream.of("/designs", "/stats/complete", count, "/stats/optimal_count").map(result::at).toList();
  }

  @ParameterizedTest
  @MethodSource("searches")
  void killedRunsResumeOnAnotherBackEndToTheSameAnswer(String search) throws Exception {
    Path file = folder.resolve("state.json");
    startAndAwaitProgress(search + " --threads 1", "reference", file).destroyForcibly().waitFor();
    assertThat(state(file).isWhole()).isFalse();
    assertResumes(search, file, List.of("cpu"));
  }

  /** The kills fall anywhere: in the start-up, in the seeding, between saves and during them. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"-n 44 -k 24 --top 3", "-n 39 -k 18 --criterion D"})
  void runsKilledAtRandomMomentsResumeToTheSameAnswer(String problem) throws Exception {
    String search = "search exhaustive --json " + problem;
    Path file = folder.resolve("state.json");
    SplittableRandom random = new SplittableRandom(2);
    for (int kill = 0; kill < 6; kill++) {
      Process process = start(search + " --threads " + (1 + kill % 2), "cpu", file);
      process.waitFor(random.nextInt(3000), TimeUnit.MILLISECONDS);
      process.destroyForcibly().waitFor();
    }
    assertResumes(search, file, Backends.fast());
  }

  private void assertResumes(String search, Path file, List<String> backends) throws IOException {
    List<JsonNode> unbroken = outcome(Cli.run(search + " --backend cpu").json());
    for (String backend : backends) {
      Backends.require(backend);
      Path copy = Files.copy(file, folder.resolve(backend + ".json"));
      assertThat(outcome(Cli.run(search + " --backend " + backend + " --checkpoint", copy).json())).isEqualTo(unbroken);
      assertThat(state(copy).isWhole()).isTrue();
    }
  }

  @Test
  void aRunThatIsOutOfTimeProvesNothingAndResumes() {
    Path file = folder.resolve("state.json");
    String search = "search exhaustive -n 22 -k 13 --json --checkpoint";
    JsonNode stopped = Cli.run(search, file, "--time", "0.000001s").json();
    assertThat(stopped.at("/stats/complete").asBoolean()).isFalse();
    assertThat(stopped.at("/stats/optimal_count").isTextual()).isFalse();
    assertThat(stopped.at("/designs/0/optimality/status").asText()).isEqualTo("bounded");
    assertThat(Cli.run(search, file).json().at("/designs/0/optimality/status").asText()).isEqualTo("optimal");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "opencl"})
  void anInterruptSavesAndPrintsAnIncompleteResult(String backend) throws Exception {
    Path file = folder.resolve("state.json");
    Process process = startAndAwaitProgress("search random -n 24 -k 3 --count 1e15 --json", backend, file);
    process.destroy(); // The JVM takes this signal as it takes Ctrl-C, which a background job would ignore.
    assertThat(process.waitFor()).isEqualTo(143);
    ResultFile result = ResultFile.read(folder.resolve("stdout"));
    assertThat(result.stats().complete()).isFalse();
    assertThat(result.notes()).anyMatch(note -> note.contains("is incomplete"));
    assertThat(state(file)).isEqualTo(result.sweep());
  }

  @Test
  void aDamagedCheckpointIsRefusedAndLeftAlone() throws IOException {
    Path file = folder.resolve("state.json");
    Cli.run(SMALL + " --checkpoint", file).json();
    String good = Files.readString(file);
    List<String> damaged = List.of("", "[]", good.substring(0, good.length() / 2),
        good.replace("\"to\" : \"10000\"", "\"to\" : \"9\""), good.replace("\"format\" : 2", "\"format\" : 99"),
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

  private Process start(String search, String backend, Path file) throws IOException {
    String line = search + " --backend " + backend + " --checkpoint";
    return Backends.require(backend, Cli.process(List.of("-XX:+UseSerialGC"), line, file))
        .redirectOutput(folder.resolve("stdout").toFile()).redirectError(folder.resolve("stderr").toFile()).start();
  }

  private Process startAndAwaitProgress(String search, String backend, Path file)
      throws IOException, InterruptedException {
    long before = Files.exists(file) ? state(file).done().size() : 0;
    Process process = start(search, backend, file);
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
