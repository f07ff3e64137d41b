package io.lagzero.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.testing.Cli;
import io.lagzero.testing.Known;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstructCommandTest {
  @Test
  void givesThePapersTable() {
    assertThat(Cli.run("construct paley -n 151").out().strip()).isEqualTo(Known.table1(151).toString());
    String extended = Cli.run("construct paley -n 131 --insert 1").out().strip();
    assertThat(extended).hasSize(132);
    assertThat(extended.repeat(2)).contains(Known.table1(132).toString());
  }

  @ParameterizedTest
  @CsvSource({"paley -n 131 --insert 1, 132, 9, 2.3", "paley -n 131 --insert 2, 133, 9, Lemma 2.5",
      "paley -n 131 --insert 2 --model contrast, 133, 9, Theorem 3.3", "m-sequence -n 255 --insert 1, 256, 8, 2.3",
      "hall -n 127 -k 17, 127, 17, Theorem 2.2", "twin-prime -n 143 -k 9 --model contrast, 143, 9, Theorem 3.2"})
  void provesWhatTheTheoremsSay(String words, int n, int k, String theorem) {
    JsonNode design = Cli.run("construct --json " + words).json().at("/designs/0");
    assertThat(design.get("n").asInt()).isEqualTo(n);
    assertThat(design.get("k").asInt()).isEqualTo(k);
    assertThat(design.at("/optimality/status").asText()).isEqualTo("optimal");
    assertThat(design.at("/optimality/by").asText()).contains(theorem);
    assertThat(design.get("sequence").asText()).matches(words.contains("contrast") ? "[12]+" : "[01]+");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {"paley -n 150 | 139 and 151", "paley -n 132 | -n 131 --insert 1",
      "sidelnikov -n 50 | 46 and 58", "hall -n -5 | nearest is 31", "m-sequence -n 2147483647 | nearest is 16383",
      "gold -n 31 | twin-prime", "paley -n 7 --insert 3 | 1 or 2", "sidelnikov -n 26 --insert 1 | Hadamard",
      "m-sequence -n 16383 --insert 2 | at most 16384", "m-sequence -n 15 --polynomial x^4+x^2+1 | x^4+x+1",
      "m-sequence -n 15 --polynomial x^3+x+1 | degree 4", "m-sequence -n 15 --polynomial y | is written like",
      "m-sequence -n 15 --decimate 3 | no factor", "paley -n 7 --at 3 | needs --insert",
      "paley -n 7 -k 7 | less than N",
      "paley -n 31 --types 2 | only m-sequence", "m-sequence -n 81 --types 2 | 80 and 242"})
  void refusesWithTheCause(String words, String cause) {
    Cli run = Cli.run("construct " + words);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
