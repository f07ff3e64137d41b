package io.lagzero.format;

import static io.lagzero.format.Inputs.grid;
import static io.lagzero.format.Inputs.refusal;
import static io.lagzero.format.Inputs.sequences;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.cli.FlagNames;
import io.lagzero.testing.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A header settles the separator and the number of cells, and no row is dropped without a note. */
@ExtendWith(FlagNames.class)
class TableInputTest {
  private static final Path CASES = Path.of("src/test/resources/cases");
  private static final String SCANNER = "score --tr 2 -n 24 -k 4 --no-prescan --backend reference --json";

  @TempDir
  Path folder;

  private Path write(String text) {
    return new Inputs(folder).write("d.csv", text);
  }

  private static String notes(ReadOptions options, Path file) {
    return String.join("\n", Inputs.read(options, 1, List.of(file)).get(0).notes());
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", textBlock = """
      masks.csv             => --tr 2 -n 7                           => 1011001
      colours.csv           => --type-column stimulus                => 1011001
      colours.csv           => -n 7                                  => 1011001
      semicolon-in-cell.csv => --type-column stimulus                => 1011001
      named-rows.csv        => --type-column condition --events face => 1011001
      named-rows.csv        => --type-column condition --events all  => 1011001
      list.json             => -n 7                                  => 1011001 1110010
      """)
  void everyRowIsRead(String file, String options, String designs) {
    JsonNode result = Cli.run("score -k 2 --backend reference --json " + options, CASES.resolve(file)).json();
    assertThat(result.get("designs").findValuesAsText("sequence")).containsExactly(designs.split(" "));
  }

  /** The values are NumPy's. */
  @ParameterizedTest
  @CsvSource(delimiterString = "=>", textBlock = """
      twin-columns.tsv => --types 2                                                => 0.534087
      log.csv          => --types 2 --type-column kind --onset-column stim.started => 0.561024
      """)
  void theNamedColumnsAreScored(String file, String options, double phiA) {
    assertThat(Cli.run(SCANNER + " " + options, CASES.resolve(file)).json().at("/designs/0/phi/A").asDouble())
        .isCloseTo(phiA, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--type-column kind", "--type-column kind --events left", "--input-format psychopy",
      "--duration-column key.rt"})
  void aLogWithoutItsOptionIsRefusedWithTheOptionsName(String options) {
    Cli run = Cli.run(SCANNER + " --types 2 " + options, CASES.resolve("log.csv"));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("--onset-column");
  }

  @Test
  void blankRowsNeverPairOneRunWithAnother() {
    Path first = CASES.resolve("blank-run-a.1D");
    assertThat(refusal(grid("2", 24), 2, first, CASES.resolve("blank-run-b.1D")))
        .contains("blank-run-a.1D:2", "blank-run-b.1D:3", "blank rows");
    assertThat(notes(grid("2", 24), first)).contains("line 2 was blank");
    Inputs inputs = new Inputs(folder);
    assertThat(refusal(grid("2", 5), 2, inputs.write("a.1D", "|0 4|"), inputs.write("b.1D", "2 6||")))
        .contains("a.1D:1", "b.1D:2");
    assertThat(sequences(grid("2", 4), 2, inputs.write("a.1D", "0 4||2 6|"), inputs.write("b.1D", "2 6||0 4|||")))
        .containsExactly("1212", "2121");
  }

  @Test
  void aRunWithoutEventsIsLeftOutWithANote() {
    JsonNode result = Cli.run(SCANNER, CASES.resolve("star-run-a.1D")).json();
    assertThat(result.get("designs").findValuesAsText("sequence"))
        .containsExactly("010001000001000100000000", "001000100100000001000000");
    assertThat(result.get("notes").toString()).contains("run 2: it holds no events");
    assertThat(sequences(grid("2", 24), 2, CASES.resolve("star-run-a.1D"), CASES.resolve("star-run-b.1D"))).hasSize(3);
    Inputs inputs = new Inputs(folder);
    assertThat(sequences(grid("2", 3), 1, inputs.write("run1.txt", "0 2 1"), inputs.write("run2.txt", "0 0 0"),
        inputs.write("run3.txt", ""))).containsExactly("100");
    assertThat(refusal(grid("2", 3), 1, inputs.write("a.1D", "* *|* *"))).contains("holds no events");
  }

  @ParameterizedTest
  @ValueSource(strings = {
      "a,x|#f00,1|%,0|//,1", "a;x|#f00;1|b,c;0|# d;1", "a x|#f00 1|b 0|%% 1", "a\tx|b;c,d\t1|e f\t0|\"#g\"\t1",
      "a,x|no #1,1|[b] [c],0|it's: (d,1", "X,x|0,1|1,0|0,1", "id,x,y|1,1,3|2,0,3|3,1,3", "# t x|0 1|1 0|2 1",
      "#,x|1,1|2,0|3,1", "x list|a,x|b,1|c,0|d,1", "a;b,x|c,1|d,0|e,1", "\"x\"|\"4\" 1|\"7\" 0|\"9\" 1",
      "a,x|b,1  # first, of three|c,0|d,1", "x|1,0|0,0|1,0", "a,x|b,=\"101\"",
      "\"x\"|\"1\",1|\"2\",0|\"3\",1", "x|1|#checked|0|1", "a,x|\"Press \"\"1\"\",||# then wait\",1|5\" disc,0|d,1"})
  void otherColumnsDoNotDisturbTheChosenOne(String text) {
    assertThat(sequences(new ReadOptions().typeColumn("x"), 1, write(text))).containsExactly("101");
  }

  @Test
  void everyDesignOfAColumnOfSequencesIsRead() {
    assertThat(sequences(new ReadOptions(), 1, write("name,sequence|#1,0010111|#2,1001011")))
        .containsExactly("0010111", "1001011");
    assertThat(sequences(new ReadOptions(), 1, write("name,keys,sequence|a,2;1,0010111|b #2,1,1001011")))
        .containsExactly("0010111", "1001011");
    assertThat(sequences(new ReadOptions(), 1, write("score,sequence|.5,0010111|.2,1001011|.7,0110101"))).hasSize(3);
    assertThat(sequences(new ReadOptions(), 1, write("name,sequence|" + "a,0010111|".repeat(50_001) + "#z,1001011")))
        .hasSize(50_002).endsWith("1001011");
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", textBlock = """
      a,x|b,1|# a remark|c,0|d,1      => line 3 was passed over as a comment
      a,x|,|b,1|c,0|d,1               => such as line 2
      a,x|b,1|c,0|d,1|,               => such as line 5
      a,x,c|b,1,2|c,0|d,1,2           => line 3 was shorter than the header
      a,x|"b|c",1|d,0|e,1             => line 2 runs on to line 3
      start,x|4,1|10,0|14,1           => --onset-column
      """)
  void whatIsNoFullRowIsNoted(String text, String note) {
    assertThat(notes(new ReadOptions().typeColumn("x"), write(text))).contains(note);
  }

  @Test
  void aRowHasTheHeadersNumberOfCells() {
    assertThat(refusal(new ReadOptions().typeColumn("x"), 1, write("a,x|b,1|c,d,0")))
        .contains("d.csv:3", "the header names 2 columns");
    Path ragged = write("t1,t2,t3,t4|0,1,1,0|0,1,1");
    assertThat(refusal(new ReadOptions(), 1, ragged)).contains("d.csv:3", "the header names 4");
    assertThat(sequences(new ReadOptions().layout(ReadOptions.Layout.ROWS), 1, ragged)).containsExactly("0110", "011");
    assertThat(refusal(new ReadOptions().typeColumn("x"), 1, write("x,x|1,0|0,1"))).contains("two columns");
    assertThat(refusal(new ReadOptions().typeColumn("x"), 1, write("a,x|b,1|\"c,0|d,1")))
        .contains("d.csv:3", "never closed");
  }

  @Test
  void decimalCommasAreNoSeparators() {
    assertThat(sequences(grid("2", 3), 1, write("Faces, session 2|0;2;1|4,0;2;1"))).containsExactly("101");
    assertThat(sequences(grid("0.5", 6), 1, write("onset|1,5|2,5"))).containsExactly("000101");
  }

  @Test
  void optionsNameTheColumnsOfTimes() {
    Path log = write("start_ms,shown for,duration|None,,|0,4000,9|6000,500,9");
    ReadOptions options = grid("2", 5).onsetColumn("start_ms").durationColumn("shown for")
        .durations(ReadOptions.Durations.FILL);
    assertThat(sequences(options, 1, log)).containsExactly("11010");
    assertThat(notes(options, log)).contains("line 2 was left out for lack of an onset");
    assertThat(refusal(options.durationColumn("length"), 1, log)).contains("'length'", "'shown for'");
    assertThat(refusal(options.onsetColumn("begin"), 1, log)).contains("'begin'", "--onset-column");
    Path mixed = write("onset_ms,duration_s|0,4|6000,1");
    assertThat(refusal(grid("2", 5), 1, mixed)).contains("different units");
    assertThat(sequences(grid("2", 5).durationColumn("none"), 1, mixed)).containsExactly("10010");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x|a||a|\"\"", "x,y|a,b|,|a,b|,", "x;y|a;b|;|a;b|;||"})
  void theLengthTellsWhetherEmptyRowsAreRests(String text) {
    Path file = write(text);
    ReadOptions options = new ReadOptions().typeColumn("x").events("all");
    assertThat(refusal(options, 1, file)).contains("-n 4 if they are rests", "-n 2 if");
    assertThat(sequences(options.n(4), 1, file)).containsExactly("1010");
    assertThat(notes(options, file)).contains("2 lines, from line 3 on, were empty, and read as rest");
    assertThat(sequences(options.n(2), 1, file)).containsExactly("11");
    assertThat(notes(options, file)).contains("not counted as time points");
  }

  @Test
  void anObjectWithoutANameIsARest() {
    Path file = write("[{\"x\":\"a\"},{\"x\":null},{\"x\":\"a\"},{}]");
    assertThat(sequences(new ReadOptions().typeColumn("x").events("all"), 1, file)).containsExactly("1010");
  }

  @ParameterizedTest
  @ValueSource(strings = {"#,onset,trial_type|1,0,a|2,4,a", "# by hand|% correct;onset;condition|50;0;a|75;4;a",
      "# onset,duration,weight|0,1,1|4,1,1", "# 5\" discs, \"onset|0 1 1|4 1 1",
      "#\tonset\tduration\tweight|0\t1\t1|4\t1\t1"})
  void aHeaderThatStartsLikeACommentIsToldFromOne(String text) {
    assertThat(sequences(grid("2", 4), 1, write(text))).containsExactly("1010");
  }

  @Test
  void whatStandsForAValueNamesNoType() {
    Path events = write("onset,trial_type|0,#REF!|4,#REF!");
    assertThat(refusal(grid("2", 4), 1, events)).contains("d.csv:2:3", "no name of a type");
    Path points = write("[{\"x\":[\"a\"]},{\"x\":\"rest\"},{\"x\":[\"b\"]}]");
    assertThat(refusal(new ReadOptions().typeColumn("x").events("all"), 1, points)).contains("no name of a type");
  }

  @ParameterizedTest
  @CsvSource({"startMs, 4000", "start.ms, 4000", "start (ms), 4000", "items, 4", "STIMS, 4"})
  void theEndOfANameGivesTheUnit(String name, String onset) {
    assertThat(sequences(grid("2", 4).onsetColumn(name), 1, write("\"" + name + "\"|0|" + onset)))
        .containsExactly("1010");
  }

  @Test
  void namedRowsTakeSeveralTypesAndAPreScanPeriod() {
    Path file = write("shown,file|house,a|face,b|rest,|,c|house,d");
    ReadOptions options = new ReadOptions().typeColumn("shown");
    assertThat(refusal(options, 2, file)).contains("--events");
    assertThat(notes(options.events("face"), file)).contains("left out 2 of 3 events, of the types 'house'");
    assertThat(sequences(options.events("face,house"), 2, file)).containsExactly("21002");
    assertThat(sequences(options.censor(1), 2, file)).containsExactly("1002");
    assertThat(refusal(options.n(9), 2, file)).contains("5 rows");
  }

  @Test
  void aColumnWithoutANameIsCalledByItsPlace() {
    Path log = new Inputs(folder).write("log.csv", "a,,b|0,face,1|1,house,0|0,face,0");
    assertThat(Inputs.refusal(new ReadOptions(), 1, log)).contains("its column number 2 holds no symbols");
  }
}
