package io.lagzero.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.cli.CheckpointTest;
import io.lagzero.result.ResultFile;
import io.lagzero.testing.Cli;
import java.math.BigInteger;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergeCommandTest {
  private static final String EXHAUSTIVE = "search exhaustive -n 22 -k 13 --top 4 --json";

  @TempDir
  Path folder;

  @ParameterizedTest
  @ValueSource(strings = {EXHAUSTIVE, "search exhaustive -n 20 -k 7 --ideal --top 3 --json",
      "search random -n 40 -k 4 --count 1e5 --top 7 --json",
      "search random -n 40 -k 4 --count 3000 --top 3 --types 2 --rho 0.3 --max-run 2 --json"})
  void shardsInAnyOrderGiveTheUnbrokenAnswer(String search) {
    JsonNode merged = Cli.run("merge --json", shard(search, "2/3"), shard(search, "0/3"), shard(search, "1/3")).json();
    assertThat(CheckpointTest.outcome(merged)).isEqualTo(CheckpointTest.outcome(Cli.run(search).json()));
  }

  @Test
  void missingShardsAreNamedAndNothingIsProven() {
    Path partial = folder.resolve("partial.json");
    Cli run = Cli.run("merge --out", partial, shard(EXHAUSTIVE, "0/4"), shard(EXHAUSTIVE, "2/4"));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("Missing shards: 1/4, 3/4.");
    ResultFile result = ResultFile.read(partial);
    assertThat(result.stats().complete()).isFalse();
    assertThat(result.stats().covered()).isLessThan(BigInteger.TWO.pow(22));
    assertThat(result.claims()).isNotEmpty().noneMatch(claim -> claim.verdict().isOptimal());
    assertThat(Cli.run("merge --json", partial, shard(EXHAUSTIVE, "1/4"), shard(EXHAUSTIVE, "3/4")).json()
        .at("/designs/0/optimality/status").asText()).isEqualTo("optimal");
  }

  @Test
  void repeatedAndForeignShardsAreNamed() {
    Path first = shard(EXHAUSTIVE, "0/2");
    Cli repeated = Cli.run("merge", first, shard(EXHAUSTIVE, "1/2"), first);
    assertThat(repeated.code()).isEqualTo(2);
    assertThat(repeated.err()).contains("repeated", "shard 0/2");

    Path stray = shard(EXHAUSTIVE.replace("13", "12"), "1/3");
    Cli foreign = Cli.run("merge", stray, first, shard(EXHAUSTIVE, "1/2"));
    assertThat(foreign.code()).isEqualTo(2);
    assertThat(foreign.err()).contains("foreign", stray + " (its K is 12, not 13)");
  }

  private Path shard(String search, String shard) {
    Path file = folder.resolve(shard.replace('/', '-') + ".json");
    assertThat(Cli.run(search + " --shard " + shard + " --out", file).json().at("/stats/complete").asBoolean())
        .isFalse();
    return file;
  }
}
