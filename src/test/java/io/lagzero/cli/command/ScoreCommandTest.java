package io.lagzero.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.screen.Screens;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Cli;
import io.lagzero.testing.Known;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScoreCommandTest {
  @TempDir
  Path folder;

  @Test
  void scoresEveryDesignInFileOrder() throws IOException {
    Path file = write(Known.table1(151), Known.table1(132), "0".repeat(20));
    Path out = folder.resolve("out.json");
    Cli run = Cli.run("score -k 9 --json", file, "--out", out);
    JsonNode designs = run.json().get("designs");
    assertThat(designs.findValues("n")).map(JsonNode::asInt).containsExactly(151, 132, 20);
    assertThat(designs.at("/0/phi/A").asDouble()).isCloseTo(0.0265011119348, within(1e-13));
    assertThat(designs.at("/1/phi/E").asDouble()).isCloseTo(1 / 33.0, within(1e-15));
    assertThat(designs.at("/2/phi/A").isNull()).isTrue();
    assertThat(out).hasContent(run.out());
    assertThat(Cli.run("score --json", out).json().get("designs").findValues("phi"))
        .isEqualTo(designs.findValues("phi"));
    assertThat(Cli.run("score -k 9", file).out()).contains("0.02650111193", "singular", file + ":2");
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void theTopAreThoseOfTheReferenceWhateverTheirLengths(String backend) throws IOException {
    Backends.open(backend).close();
    SplittableRandom random = new SplittableRandom(1);
    Path file = write(IntStream.range(0, 3000).mapToObj(i -> Known.random(random, 63 + i % 2, 1)).toArray());
    JsonNode expected = Cli.run("score -k 5 --top 40 --json --backend reference", file).json().get("designs");
    assertThat(expected).hasSize(40);
    assertThat(Cli.run("score -k 5 --top 40 --json --backend", backend, file).json().get("designs"))
        .isEqualTo(expected);
  }

  @Test
  void copiesUnderSymmetryTakeOnePlace() throws IOException {
    Design design = Known.table1(151);
    Path file = write(design.rotate(5), design.reverse(), design.map(s -> 1 - s), Known.table1(132));
    assertThat(Cli.run("score -k 9 --top 3 --json", file).json().findValuesAsText("origin"))
        .containsExactly(file + ":1", file + ":4");
  }

  @Test
  void theLargestDegenerateDesignsAreSingular() throws IOException {
    Path file = write("0".repeat(Limits.MAX_N), "01".repeat(Limits.MAX_N / 2));
    assertThat(Cli.run("score -k 256 --top 2 --json", file).json().findValues("A")).hasSize(2)
        .allMatch(JsonNode::isNull);
  }

  @Test
  void badInputLeavesAnEarlierResultFileAlone() throws IOException {
    Path file = write("0010111", "0012111");
    Path out = Files.writeString(folder.resolve("out.json"), "earlier");
    Cli run = Cli.run("score -k 3 --json", file, "--out", out);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(file.toString()).containsPattern("2\\D+4").hasLineCount(1);
    assertThat(out).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void streamsMoreThanTheHeapHolds() throws IOException {
    Path file = folder.resolve("many.txt");
    LongFunction<Design> candidates = Screens.uniform(Problem.hrf(63, 9), 1);
    Files.write(file, (Iterable<String>) LongStream.range(0, 1_500_000)
        .mapToObj(i -> candidates.apply(i).toString())::iterator);
    JsonNode result = Cli.finish(Cli.process(List.of("-Xmx48m"), "score - -k 9 --top 5 --json")
        .redirectInput(file.toFile())).json();
    assertThat(result.at("/stats/candidates").asLong()).isEqualTo(1_500_000);
    assertThat(result.findValuesAsText("sequence")).isEqualTo(
        Cli.run("search random -n 63 -k 9 --count 1.5e6 --seed 1 --top 5 --json").json().get("designs")
            .findValuesAsText("sequence"));
  }

  private Path write(Object... lines) throws IOException {
    return Files.write(folder.resolve("designs.txt"), Arrays.stream(lines).map(String::valueOf).toList());
  }
}
