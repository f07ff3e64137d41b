package io.lagzero.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.testing.Cli;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomCommandTest {
  @Test
  void printsTheDocumentedJson() {
    JsonNode result = Cli.run("search random -n 63 -k 9 --count 1e5 --top 4 --backend cpu --json").json();
    assertThat(result.get("designs").findValues("A")).map(JsonNode::asDouble).hasSize(4).isSorted();
    assertThat(result.at("/designs/0/sequence").asText()).matches("[01]{63}");
    assertThat(result.at("/designs/0/model").asText()).isEqualTo("hrf");
    assertThat(result.at("/stats/backend").asText()).isEqualTo("cpu");
    assertThat(result.at("/stats/candidates").asLong()).isEqualTo(100_000);
    assertThat(result.at("/stats/complete").asBoolean()).isTrue();
  }

  @Test
  void theAnswerDependsOnTheSeedAndNotOnTheThreads() {
    List<JsonNode> answers = Stream.of("--threads 1", "--threads 3", "--seed 1")
        .map(more -> Cli.run("search random -n 40 -k 3 --count 3e5 --top 9 --json " + more).json().get("designs"))
        .toList();
    assertThat(answers.get(0)).isEqualTo(answers.get(1)).isNotEqualTo(answers.get(2));
  }

  @Test
  void memoryDoesNotGrowWithTheCount() {
    assertThat(Cli.finish(Cli.process(List.of("-Xmx24m"), "search random -n 64 -k 9 --count 2e8 --backend cpu --json"))
        .json().at("/stats/candidates").asLong()).isEqualTo(200_000_000);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {
      "-n 16385 -k 9 --count 1|16384", "-n 999 -k 257 --count 1|256", "-n 9 -k 9 --count 1|less than N",
      "-n 9 -k 0 --count 1|K must", "-n 9 -k 3 --count 1.5|whole number", "-n 9 -k 3 --count 1e99|whole number",
      "-n 9 -k 3 --count 1 --top 0|--top", "-n 9 -k 3 --count 1 --criterion phi:-1|criterion",
      "-n 9 -k 3 --count 1 --backend tpu|tpu", "-n 9 -k 3 --count 1 --shard 2/2|shard", "-n 9 -k 3|--count",
      "-n 9 -k 3 --count 1 --time soon|time", "-n 9 -k 3 --count 1 --out /no/such/folder/x.json|folder"})
  void refusesBadArguments(String arguments, String cause) {
    Cli run = Cli.run("search random " + arguments);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause).doesNotContain("Exception");
    assertThat(run.err().lines().count()).isLessThanOrEqualTo(2);
  }
}
