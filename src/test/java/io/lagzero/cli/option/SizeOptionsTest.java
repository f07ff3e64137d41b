package io.lagzero.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.testing.Cli;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizeOptionsTest {
  @ParameterizedTest
  @ValueSource(strings = {"design", "search local", "search random --count 9", "search exhaustive",
      "families --only paley", "construct paley --insert 1"})
  void everyCommandTakesItsSizeFromTheScan(String command) {
    JsonNode design = Cli.run(command + " --tr 2500ms --minutes 0.5 --hrf 5s --json").json().at("/designs/0");
    assertThat(design.get("n").asInt()).isEqualTo(12);
    assertThat(design.get("k").asInt()).isEqualTo(3);
    assertThat(design.get("tr").asDouble()).isEqualTo(2.5);
  }

  /** The last four are Java's spellings of a double, which released commands took. */
  @ParameterizedTest
  @ValueSource(strings = {"2", "2.", "+2.0", ".2e1", "2s", "2 s", "2000ms", "2d", " 2 ", "0x1p1", "200e-002"})
  void secondsHaveOneGrammar(String text) {
    assertThat(new Values.Seconds().convert(text)).isEqualByComparingTo("2");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      -n 12..14 -k 3                | -n takes one number here
      -n 12 -k 3,4                  | -k takes one number here
      -n 12 -k 3 --tr 0             | --tr takes a number above 0
      -n 12 -k 3 --tr -2            | not a number of seconds
      -n 12 -k 3 --tr NaN           | not a number of seconds
      -n 12 -k 3 --tr 1e999         | not a number of seconds
      -k 3 --tr 2 --minutes 1s      | not a number such as
      -k 3 --tr 1e-300 --minutes 10 | N is --minutes * 60 / --tr
      -n 12 --hrf 5                 | --hrf needs --tr
      """)
  void refusesWithTheCause(String options, String cause) {
    Cli run = Cli.run("search exhaustive " + options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
