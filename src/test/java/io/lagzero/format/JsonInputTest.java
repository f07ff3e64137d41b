package io.lagzero.format;

import static io.lagzero.format.Inputs.grid;
import static io.lagzero.format.Inputs.refusal;
import static io.lagzero.format.Inputs.sequences;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonInputTest {
  @TempDir
  Path folder;

  private Path write(String text) {
    return new Inputs(folder).write("d.json", text);
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
      [0, 1, 1, 0]                                 => 0110
      [|  0,|  1,|  1,|  0|]|                      => 0110
      [0, 1,| 1, 0]                                => 0110
      [false, true, 1.0, "0"]                      => 0110
      [0, 1, 1]                                    => 011
      [[0], [1], [1], [0]]                         => 0110
      [-1, 1, 1, -1]                               => 0110
      [[0,1,1,0],[1,1,0]]                          => 0110 110
      [|[|0,|1,|1|],|[|1,|0,|1|]|]                 => 011 101
      [[0,1,1],[1,0,1],[1,1,0],[0,0,1],]           => 011 101 110 001
      ["0110", "1011"]                             => 0110 1011
      [0, 1, 1, 0]|[1, 0, 1, 1]                    => 0110 1011
      [{"id": "#1", "sequence": "0110"}, {"sequence": "1011", "more": [1]}] => 0110 1011
      """)
  void arraysOfEveryShapeAreRead(String text, String designs) {
    assertThat(sequences(new ReadOptions(), 1, write(text))).containsExactly(designs.split(" "));
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
      {"sequence": "0110"}    => d.json: it is a JSON object, but no result of lagzero; give designs as an array
      [[0,1,1],[1,0,2]]       => d.json:2:3: bad symbol '2'
      [[0,1,1],|[1,null,1]]   => d.json:2:4: a value is missing
      [[0,1,1],[]]            => the array is empty
      []                      => the array is empty
      ["0110", ""]            => a value is missing
      ["0110", "#110"]        => bad symbol '#'
      [[[0,1],[1,0]]]         => where a value should
      [[0,1,1],[1,0           => damaged or cut short
      [{"x": 1}, 0]           => mixes objects
      """)
  void aRefusalNamesThePlace(String text, String message) {
    assertThat(refusal(new ReadOptions(), 1, write(text))).contains(message);
  }

  @Test
  void objectsAreTheRowsOfATable() {
    Path events = write("[{\"onset\": 0, \"trial_type\": \"a, \\\"b\\\"\"}, {\"trial_type\": \"c\", \"onset\": 4.0}]");
    assertThat(sequences(grid("2", 4), 2, events)).containsExactly("1020");
  }

  @Test
  void optionsTurnAMatrix() {
    Path matrix = write("[[0,1],[1,0],[1,1]]");
    assertThat(sequences(new ReadOptions().n(3), 1, matrix)).containsExactly("011", "101");
    assertThat(sequences(new ReadOptions().layout(ReadOptions.Layout.COLUMNS), 1, matrix))
        .containsExactly("011", "101");
  }

  @Test
  void aLongArrayIsStreamed() {
    assertThat(sequences(new ReadOptions(), 1, write("[" + "[0,1,1],".repeat(50_100) + "[1,1,0]]"))).hasSize(50_101)
        .endsWith("110");
  }
}
