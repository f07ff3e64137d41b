package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.testing.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoppedSearchTest {
  @TempDir
  Path folder;

  /** At K=2 one random design in a few is optimal by theory, and at K=30 none of these is. */
  @ParameterizedTest
  @CsvSource({"2,true", "30,false"})
  void noCommandSaysBothOptimalAndProvesNothing(int k, boolean optimal) {
    Path shard = folder.resolve("shard.json");
    Cli search = Cli.run("search random -n 60 --count 2000 --shard 0/2 --backend cpu -k", k, "--out", shard);
    Path part = folder.resolve("part.json");
    for (Cli run : List.of(search, Cli.run("merge", shard, "--out", part))) {
      String text = run.out() + run.err();
      assertThat(text.contains(" optimal  ")).as(text).isEqualTo(optimal);
      assertThat(text.contains("proves nothing")).as(text).isEqualTo(!optimal);
    }
    assertThat(Cli.run("verify", part).out()).contains(optimal ? "Optimality is proven" : "no proof")
        .doesNotContain(optimal ? "proves nothing" : "Optimality is proven");
  }
}
