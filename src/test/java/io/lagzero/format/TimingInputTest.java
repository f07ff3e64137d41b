package io.lagzero.format;

import static io.lagzero.format.Inputs.grid;
import static io.lagzero.format.Inputs.refusal;
import static io.lagzero.format.Inputs.sequences;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lagzero.cli.FlagNames;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;

/** Timing files that other programs wrote. */
@ExtendWith(FlagNames.class)
class TimingInputTest {
  private static final String HEADER = "onset\tduration\ttrial_type|";

  @TempDir
  Path folder;

  private Path write(String name, String text) {
    return new Inputs(folder).write(name, text);
  }

  private static List<String> notes(ReadOptions options, Path file) {
    return Inputs.read(options, 1, List.of(file)).get(0).notes();
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", textBlock = """
      e.tsv => onset\tduration\ttrial_type|0\t2\tgo|4\tn/a\tgo|6.000\t.5\t go
      e.tsv => onset\ttrial_type|0\tcaf\u00e9|4\tcafe\u0301|6\tcaf\u00e9
      e.tsv => onset\tduration|6\t0|0\t0|4\t0
      e.csv => Condition,Onset (ms),Duration (ms)|go,0,500|go,4000,500|go,6000,500
      e.csv => "onset","duration"|"1",0,1|"2",4,1|"3",6,1
      e.txt => 0 2 1|4 2 1|6 2 1
      e.txt => 0.0e0 1.5 1.0|4 1.5 1|6 1.5 1|10 1.5 0
      e.1D  => 0 4 6
      e.1D  => 0 4 6 *
      e.1D  => 0*1:2 4*1:2 6*1:2
      e.1D  => 0|4|6
      e.1D  => 1|0|1|1|0|0|0|0
      e.par => 0.0000 1 2.000 1.0000 A|2.0000 0 2.000 1.0000 NULL|4.0000 1 2.000 1.0000 A|6.0000 1 2.000 1.0000 A
      e.txt => 0 1 2 A|4 1 2 A|6 1 2 A
      e.par => 0 1 2|4 1 2|6 1 2
      e.par => 0 1|2 0|4 1|6 1
      """)
  void everyFormatGivesTheSameDesignAndKeepsTheEventAtOnsetZero(String name, String text) {
    assertThat(sequences(grid("2", 8), 1, write(name, text))).containsExactly("10110000");
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
      e.txt => 0 2 1|4.3 2 1                             => e.txt:2: the onset 4.3 s is 0.3 s off the grid
      e.txt => 0 2 1|16 2 1                              => Give -n 9 or more
      e.txt => 0 2 1|4 6 1                               => --durations
      e.txt => 0 2 1|4 -2 1                              => negative
      e.txt => 0 2 1|4 2 0.5|6 2 1                       => --ignore-weights
      e.txt => 0 2 1|4 2|6 2 1                           => e.txt:2: an FSL row
      e.txt => 0 2 1|4 2 1|4 2 1|6 2 1|8 2 1             => shares a time point
      e.txt => 0 2 1|1e300 2 1                           => beyond any run
      e.txt => 0 2 1|10000000000 2 1                     => beyond any run
      e.txt => 0 4 99999999999999999999                  => beyond any run
      e.txt => -2 2 1|0 2 1|4 2 1                        => --ignore-prescan
      e.txt => 0 1 1|2 2 1|4 1 1|6 2 1                   => --input-format
      e.txt => 4 0 10 6                                  => --input-format afni
      e.txt => 0;2;1|1,000;2;1                           => --decimal
      e.tsv => onset\tduration\tkind|0\t2\tgo            => --type-column
      e.tsv => onset\ttrial_type|0\tgo|2\tstop           => --events
      e.tsv => onset\ttrial_type|0\tgo|2\tGo             => may be one
      e.tsv => onset\ttrial_type|0\tgo|2\tn/a            => e.tsv:3: the event has no type
      e.tsv => onset\ttrial_type|0\tgo|n/a\tgo           => e.tsv:3:1: the onset 'n/a' is not a number
      e.tsv => onset\ttrial_type\trun|0\tgo\t1|2\tgo\t2  => a file holds one run
      e.tsv => onset\tduration                           => holds no events
      e.csv => onset,duration|0,1,5                      => decimals need points
      e.par => 0 1 2 1 A|4 1 2 A                         => e.par:2
      e.1D  => 0|1|1|0|1                                 => -n and --censor
      """)
  void aRefusalNamesTheCauseOrTheOption(String name, String text, String message) {
    assertThat(refusal(grid("2", 8), 1, write(name, text))).contains(message);
  }

  @Test
  void whatAFileLeavesOpenIsAskedFor() {
    Path file = write("e.tsv", HEADER + "0\t1\ta|2.5\t1\tb|7.5\t1\ta");
    assertThat(refusal(new ReadOptions(), 1, file)).contains("--tr", "-n");
    assertThat(refusal(new ReadOptions().tr(new BigDecimal("2.5")), 2, file)).contains("-n", "at least 4");
  }

  /** A grid finer than the TR counts volumes that are never acquired. */
  @Test
  void noMessageAdvisesAnotherTr() {
    assertThat(refusal(grid("2", 8), 1, write("e.txt", "0 1 1|3 1 1"))).contains("--snap")
        .doesNotContain("--tr", "multiple");
    assertThat(refusal(grid("2", 8).snap(), 1, write("e.txt", "0 .2 1|0.5 .2 1"))).contains("shares a time point")
        .doesNotContain("--tr");
  }

  @Test
  void onsetsOffTheGridAreNeverMovedWithoutAWord() {
    Path jittered = write("e.txt", "0.2 1 1|3.7 1 1|6 1 1");
    assertThat(sequences(grid("2", 5).snap(), 1, jittered)).containsExactly("10110");
    assertThat(notes(grid("2", 5).snap(), jittered)).singleElement().asString().contains("2 of 3 onsets", "0.3 s");
    assertThat(notes(grid("0.7205", 5), write("e.txt", "0 .5 1|0.721 .5 1"))).singleElement().asString()
        .contains("moved");
    assertThat(notes(grid("0.1", 5), write("e.txt", "0 .1 1|0.30000000000000004 .1 1"))).isEmpty();
  }

  @Test
  void optionsChooseTypesDurationsAndClocks() {
    Path file = write("e.tsv", HEADER + "0\t2\tface_old|2\t2\thouse|4\t2\tface_new|8\t4\ttool");
    Supplier<ReadOptions> once = () -> grid("2", 7).durations(ReadOptions.Durations.ONSET);
    assertThat(sequences(once.get(), 4, file)).containsExactly("2310400");
    assertThat(sequences(once.get().events("tool+house,face*"), 2, file)).containsExactly("2120100");
    assertThat(sequences(once.get().typeColumn("none"), 1, file)).containsExactly("1110100");
    assertThat(sequences(grid("2", 7).events("all").durations(ReadOptions.Durations.FILL), 1, file))
        .containsExactly("1110110");
    assertThat(refusal(once.get().events("dog"), 1, file)).contains("'dog'", "'house'");
    assertThat(sequences(grid("2", 5).censor(2), 1, write("e.1D", "2 4 12"))).containsExactly("10001");
    assertThat(sequences(grid("2", 5).unit(ReadOptions.Unit.SCANS), 1, write("e.1D", "0 2 3")))
        .containsExactly("10110");
    assertThat(sequences(grid("2", 5).ignorePrescan().ignoreWeights(), 1, write("e.txt", "-2 2 1|0 2 1|4 2 3")))
        .containsExactly("10100");
    assertThat(sequences(grid("1.125", 3).decimal(ReadOptions.Mark.COMMA), 1, write("e.txt", "0;1;1|1,125;1;1")))
        .containsExactly("110");
  }

  @Test
  void filesOfOneTypeJoinIntoRuns() {
    assertThat(sequences(grid("2", 5), 2, write("a.1D", "0 4|* *|2 *"), write("b.1D", "2 8|6 *|0 4")))
        .containsExactly("12102", "00020", "21200");
    assertThat(sequences(grid("2", 4), 2, write("run1_a.txt", "0 2 1"), write("run2_a.txt", "0 0 0"),
        write("run1_b.txt", "6 2 1"), write("run2_b.txt", "2 2 1"))).containsExactly("1002", "0200");
    assertThat(refusal(grid("2", 5), 2, write("a.1D", "0 4|2 *"), write("b.1D", "2 6 8"))).contains("runs");
  }

  @Test
  void aFileWithoutThePreScanPeriodIsScoredWithANote() {
    ReadDesign read = Inputs.read(grid("2", 5), 1, List.of(write("e.1D", "0 4 8"))).get(0);
    assertThat(read.notes(Problem.hrf(5, 3))).singleElement().asString().contains("lacks 1", "--no-prescan");
  }

  @Test
  void namesInACodePageAreReadWithItsName() {
    Charset cyrillic = Charset.forName("windows-1251");
    Path file = new Inputs(folder).write("e.tsv", "onset\ttrial_type\n0\tлицо\n".getBytes(cyrillic));
    assertThat(notes(grid("2", 4), file)).singleElement().asString().contains("--encoding");
    assertThat(Inputs.read(grid("2", 4).encoding(cyrillic), 1, List.of(file)).get(0).typeNames())
        .containsExactly("лицо");
  }

  @Test
  void anSpmFileOfAnotherProgramNeedsItsUnit() throws IOException {
    var onsets = Mat5.newMatrix(2, 1);
    onsets.setDouble(1, 2);
    Path file = folder.resolve("conditions.mat");
    Mat5.writeToFile(Mat5.newMatFile().addArray("names", Mat5.newCell(1, 1).set(0, Mat5.newString("go")))
        .addArray("onsets", Mat5.newCell(1, 1).set(0, onsets))
        .addArray("durations", Mat5.newCell(1, 1).set(0, Mat5.newScalar(0))), file.toFile());
    assertThat(refusal(grid("2", 4), 1, file)).contains("--time-unit");
    assertThat(sequences(grid("2", 4).unit(ReadOptions.Unit.S), 1, file)).containsExactly("1100");
    assertThat(sequences(grid("2", 4).unit(ReadOptions.Unit.SCANS), 1, file)).containsExactly("1010");
  }

  /** The first run of sub-01 of three data sets of bids-examples, in the folder that LAGZERO_SAMPLES names. */
  @ParameterizedTest
  @CsvSource(delimiterString = "=>", textBlock = """
      ds101_simon    =>  96 => --tr 2.5 --events all -n 120
      ds102_flanker  =>  24 => --tr 2 --events all -n 146
      ds000117_faces =>  93 => --type-column stim_type --tr 2 --events all --snap -n 208
      """)
  void eachMessageOnAPublicSampleNamesTheNextOption(String name, int events, String options) {
    Path file = Path.of(Objects.requireNonNullElse(System.getenv("LAGZERO_SAMPLES"), "samples"), name + "_events.tsv");
    assumeTrue(Files.exists(file), "LAGZERO_SAMPLES names no folder with " + file.getFileName());
    String command = "score -k 9 --json";
    for (String option : options.split(" (?=-)")) {
      assertThat(Cli.run(command, file).err()).contains(option.split(" ")[0]);
      command += " " + option;
    }
    assertThat(Design.parse(Cli.run(command, file).json().at("/designs/0/sequence").asText()).count(1))
        .isEqualTo(events);
  }
}
