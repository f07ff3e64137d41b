package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.Lagzero;
import io.lagzero.SearchOptions;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Limits;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.search.Monitor;
import io.lagzero.search.ScoringTime;
import io.lagzero.testing.Cli;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A clock would make these depend on the machine, so they count the work that is begun after the time is up. */
class TimeLimitTest {
  private static final Problem LARGEST = Problem.hrf(Limits.MAX_N, Limits.MAX_K);

  @TempDir
  Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "--model contrast", "--rho 0.3", "--max-run 12"})
  void noFamilyIsScreenedOnceTheTimeIsUp(String model) {
    JsonNode result = Cli.run("design -n 16384 -k 20 --time 0.000001ms --backend cpu --json " + model).json();
    assertThat(result.get("designs")).hasSize(1);
    assertThat(result.at("/designs/0/origin").asText()).doesNotContain("--decimate");
  }

  @Test
  void timeIsKeptForTheScoresOnceThereIsADesign() throws InterruptedException {
    Monitor monitor = ScoringTime.within(Duration.ofMillis(100), LARGEST, 10, Monitor.SILENT);
    monitor.progress(0, 1, 0.5);
    Thread.sleep(26);
    assertThat(monitor.stopRequested()).isTrue();
    assertThat(ScoringTime.within(Duration.ofDays(1), LARGEST, Limits.MAX_TOP, Monitor.SILENT).stopRequested())
        .isFalse();
  }

  @Test
  void aTimeAloneGivesTheRandomSearchOfTheCountThatItReached() {
    Result timed;
    Problem problem = Problem.hrf(40, 9);
    AtomicBoolean begun = new AtomicBoolean();
    SearchOptions options = SearchOptions.DEFAULT.withTop(3).withSeed(5);
    try (Lagzero lagzero = Lagzero.open("cpu")) {
      timed = lagzero.searchRandom(problem, options.withTime(Duration.ofDays(1)).withMonitor(new Monitor() {
        @Override
        public void progress(double fraction, long candidates, double best) {
          begun.set(candidates > 1000);
        }

        @Override
        public boolean stopRequested() {
          return begun.get();
        }
      }));
      assertThat(lagzero.searchRandom(problem, timed.stats().candidates(), options).designs())
          .extracting(ScoredDesign::design).isEqualTo(timed.designs().stream().map(ScoredDesign::design).toList());
    }
    Path file = folder.resolve("timed.json");
    ResultFile.write(timed, file);
    assertThat(timed.stats().complete()).isTrue();
    assertThat(Cli.run("verify --rerun --backend cpu", file).out()).contains("list (1)").doesNotContain("False");
    assertThat(Cli.run("search random -n 40 -k 9 --time 1ms --backend cpu").code()).isZero();
    assertThat(Cli.run("search random -n 40 -k 9 --time 1s --shard 0/2").err()).contains("needs --count");
  }
}
