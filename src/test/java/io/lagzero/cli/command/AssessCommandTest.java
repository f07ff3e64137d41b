package io.lagzero.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lagzero.Lagzero;
import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.Event;
import io.lagzero.result.AssessmentFile;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssessCommandTest {
  private static final String CASES = "src/test/resources/cases/";
  private static final String EVENTS = "onset\tduration\ttrial_type\n1.5\t1\tno-go\n9\t2\tgo left\n22.25\t1\tno-go\n";

  @TempDir
  Path folder;

  private static double phi(String options, Object... files) {
    return Cli.run("assess --json --shuffles 0 " + options, files).json().at("/designs/0/phi/A").asDouble();
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  /** The values are from NumPy. */
  @ParameterizedTest
  @CsvSource(delimiter = ';', textBlock = """
      half-tr.tsv;                           40;                                                       3.89461367
      half-tr.tsv;                           40 --basis fir --step 1 --window 12 --rho 0 --drift none; 0.237273195
      close-onsets.tsv;                      30;                                                       71.7186635
      same-onset.tsv;                        30;                                                       8.92523761
      durations.tsv;                         80;                                                       1.83393726
      star-run-a.1D star-run-b.1D;           24;                                                       4.61462553
      modulator-task.txt modulator-gain.txt; 32 --input-format fsl;                                    5.12204005
      """)
  void theKnownCasesHaveTheirValues(String files, String options, double value) {
    assertThat(phi("--tr 2 --volumes " + options, Stream.of(files.split(" ")).map(name -> CASES + name).toArray()))
        .isCloseTo(value, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"ds007_stop,2,188,trial_type,0.91598699", "ds102_flanker,2,146,trial_type,0.68005669",
      "ds105_objects,2.5,121,trial_type,5.63545026", "ds108_regulation,2,196,trial_type,0.821593346",
      "ds101_simon,2,151,trial_type,", "ds000117_faces,2,208,stim_type,"})
  void everyPublicSampleIsAssessedInEightyColumns(String name, String tr, int volumes, String column, Double value) {
    Path file = Path.of(Objects.requireNonNullElse(System.getenv("LAGZERO_SAMPLES"), "samples"), name + "_events.tsv");
    assumeTrue(Files.exists(file), "LAGZERO_SAMPLES names no folder with " + file.getFileName());
    String options = "--tr " + tr + " --volumes " + volumes + " --type-column " + column;
    assertThat(Cli.run("assess --shuffles 5 " + options, file).out().lines()).hasSizeGreaterThan(15)
        .allMatch(line -> line.length() <= 80 || !line.contains(" "));
    if (value != null) {
      assertThat(phi(options, file)).isCloseTo(value, withinPercentage(1e-6));
    } else {
      assertThat(phi(options, file)).isPositive();
    }
  }

  @Test
  void aResultHoldsAllThatRecomputesIt() throws IOException {
    Path result = folder.resolve("result.json");
    Cli run = Cli.run("assess --tr 1.5 --volumes 40,50 --basis glover+derivative --slice-ref 0.5 --seed 9 --noise 0.7 "
        + "--shuffles 20 --out", result, write("a.tsv", EVENTS), write("b.tsv", EVENTS), "--contrast",
        "d=go left - no-go");
    assertThat(run.out().lines()).anyMatch(line -> line.startsWith("d  ")).allMatch(line -> line.length() <= 80);
    Assessment read = AssessmentFile.read(result).assessments().get(0);
    assertThat(read.experiment().runs().get(1).events()).contains(new Event(22.25, 1, "no-go"));
    assertThat(Lagzero.assess(read.experiment(), read.settings())).isEqualTo(read);
  }

  @Test
  void aResultOfFormatTwoStillOpens() {
    Assessment read = AssessmentFile.read(Path.of("src/test/resources/format-2/assess.json")).assessments().get(0);
    Assessment again = Lagzero.assess(read.experiment(), read.settings());
    assertThat(again.phi().a()).isCloseTo(read.phi().a(), within(1e-9)).isCloseTo(5.12204005, within(1e-7));
    assertThat(again.reshuffles().better()).isEqualTo(read.reshuffles().better());
  }

  @Test
  void theTrIsInheritedFromTheNearestSidecarThatApplies() throws IOException {
    Path events = write("sub-01/func/sub-01_task-x_run-1_events.tsv", EVENTS);
    assertThat(Cli.run("assess --volumes 30", events).err()).contains("--tr");
    write("task-x_bold.json", "{\"Other\": {\"RepetitionTime\": 9}, \"RepetitionTime\": 2.5}");
    write("sub-01/func/sub-01_task-x_run-1_bold.json", "{\"EchoTime\": 0.03}");
    write("sub-01/func/sub-01_task-x_run-2_bold.json", "{\"RepetitionTime\": 3}");
    assertThat(phi("--volumes 30", events)).isEqualTo(phi("--volumes 30 --tr 2.5", events));
    write("sub-01/sub-01_task-x_echo-1_bold.json", "\ufeff{\"RepetitionTime\": 1.2}");
    assertThat(phi("--volumes 30", events)).isEqualTo(phi("--volumes 30 --tr 1.2", events));
    assertThat(Cli.run("assess --volumes 30 --tr 2 --json", events).out()).contains("states a TR of 1.2 s");
    assertThat(Cli.run("assess --volumes 30", events, write("sub-01/func/sub-01_task-x_run-2_events.tsv", EVENTS))
        .err()).contains("need one TR");
  }

  @Test
  void whatIsLeftOutGetsANote() throws IOException {
    Path file = write("gaps.tsv", EVENTS + "n/a\t1\tno-go\n30\t1\tn/a\n900\t1\tno-go\n");
    assertThat(Cli.run("assess --tr 2 --volumes 30 --json", file).json().get("notes").toString())
        .contains("lack of an onset", "lack of a type", "1 of 4 events start after");
    assertThat(phi("--tr 2 --volumes 30", file)).isEqualTo(phi("--tr 2 --volumes 30", write("a.tsv", EVENTS)));
  }

  @Test
  void resavedFilesAndOtherFormatsGiveTheSameResult() throws IOException {
    String options = "--tr 2 --volumes 30";
    double expected = phi(options, write("a.tsv", EVENTS));
    List<List<Path>> copies = List.of(
        List.of(write("a.csv", "\ufeff" + EVENTS.replace('\t', ';').replace('.', ',').replace("\n", "\r\n"))),
        List.of(Files.writeString(folder.resolve("wide.txt"), EVENTS, StandardCharsets.UTF_16)),
        List.of(write("ms.csv", "condition,onset_ms,duration_ms\nb,22250,1000\na,9000,2000\nb,1500,1000\n")),
        List.of(write("go.1D", "9:2 *\n"), write("no.1D", "1.5:1 22.25:1\n")),
        List.of(write("a.par", "1.5 2 1 1 no\n9 1 2 1 go\n22.25 2 1 1 no\n")));
    for (List<Path> files : copies) {
      assertThat(phi(options, files.toArray())).as("%s", files).isCloseTo(expected, within(1e-10));
    }
    assertThat(phi(options + " --input-format fsl", write("run1_go.txt", "9 2 1\n"), write("run2_go.txt", "9 2 1\n"),
        write("run1_no.txt", "1.5 1 1\n22.25 1 1\n"), write("run2_no.txt", "1.5 1 1\n22.25 1 1\n")))
        .isCloseTo(expected / 2, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bids", "afni", "1d", "spm", "psychopy"})
  void anExportNeedsNoOptionsAndKeepsItsScore(String format) throws IOException {
    Path design = write("design.txt", "0110100011101001110000110100\n");
    String model = " --rho 0.3 --drift 1";
    double score = Cli.run("score -k 3 --no-prescan --json" + model, design).json().at("/designs/0/phi/A").asDouble();
    Path out = Files.createDirectory(folder.resolve("out"));
    Cli export = Cli.run("export -k 3 --no-prescan --tr 2 --format " + format, design, "--out", out.resolve("x"));
    assertThat(export.code()).as(export.err()).isZero();
    try (Stream<Path> files = Files.list(out)) {
      assertThat(phi("--basis fir --window 6" + model,
          files.filter(file -> !file.toString().endsWith(".json")).toArray())).isCloseTo(score, within(1e-10));
    }
  }

  @ParameterizedTest
  @CsvSource(delimiter = ';', textBlock = """
      --tr 2;                                                give the number of volumes with --volumes
      --tr 2 --volumes 30,30;                                but the files hold 1 run
      --tr 2 --volumes 99999;                                --volumes must be between 2 and 16384
      --tr 2 --volumes 30 --basis x;                         --basis is spm
      --tr 2 --volumes 30 --step 1;                          need --basis fir
      --tr 2 --volumes 30 --basis fir --step 2 --window 5;   whole number of times --step
      --tr 2 --volumes 30 --slice-ref 2;                     --slice-ref must be
      --tr 2 --volumes 30 --contrast d=1,2,3;                one weight for each type
      --tr 2 --volumes 9000 --high-pass 0.008;               --high-pass is a period in seconds
      """)
  void badInputNamesItsCause(String options, String cause) throws IOException {
    Cli run = Cli.run("assess " + options, write("a.tsv", EVENTS));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void scorePointsHereForEventsOffTheGrid() {
    assertThat(Cli.run("score -k 3 --tr 2 -n 40", CASES + "half-tr.tsv").err()).contains("`lagzero assess`");
  }
}
