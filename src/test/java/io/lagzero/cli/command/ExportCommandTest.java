package io.lagzero.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.lagzero.format.TimingFormat;
import io.lagzero.testing.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import us.hebi.matlab.mat.format.Mat5;

class ExportCommandTest {
  /** Starts and ends with an event. Its pre-scan period at K=4 is 101. */
  private static final String DESIGN = "1001101";

  @TempDir
  Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli export(String designs, String options, String out) throws IOException {
    return Cli.run("export " + options, write("d.txt", designs), "--out", folder + File.separator + out);
  }

  private List<String> rows(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name)).stream().filter(line -> !line.startsWith("#"))
        .map(line -> line.strip().replaceAll(" +", " ")).toList();
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", textBlock = """
      fsl  => -6\t0.1\t1|-2\t0.1\t1|0\t0.1\t1|6\t0.1\t1|8\t0.1\t1|12\t0.1\t1 => negative onsets
      afni => 0 4 6 12 14 18      => -CENSORTR '*:0-2'
      1d   => 1|0|1|1|0|0|1|1|0|1 => censor the first 3 volumes
      """)
  void thePreScanPeriodIsWrittenAsTheToolTakesIt(String format, String rows, String note) throws IOException {
    assertThat(export(DESIGN, "-k 4 --tr 2 --format " + format, "e.txt").out()).contains(note);
    assertThat(String.join("|", rows("e.txt"))).isEqualTo(rows);
  }

  @Test
  void bidsEventsAreSortedAndTheirSidecarDescribesEveryLevel() throws IOException {
    export("1020", "-k 3 --tr 0.8 --duration 500ms --names go,stop --format bids", "task-x_events.tsv");
    assertThat(rows("task-x_events.tsv"))
        .containsExactly("onset\tduration\ttrial_type", "-1.6\t0.5\tstop", "0\t0.5\tgo", "1.6\t0.5\tstop");
    JsonNode sidecar = new JsonMapper().readTree(folder.resolve("task-x_events.json").toFile());
    assertThat(sidecar.fieldNames()).toIterable().containsExactly("trial_type");
    assertThat(sidecar.at("/trial_type/Levels").fieldNames()).toIterable().containsExactly("go", "stop");
  }

  @Test
  void aParadigmFileMergesRestsAndHasNoComment() throws IOException {
    export("10020", "-k 2 --tr 2 --duration 1.5 --names a,b --format par", "e.par");
    assertThat(folder.resolve("e.par")).content().doesNotContain("#");
    assertThat(rows("e.par")).containsExactly("-2.0000 0 2.0000 1.0000 NULL", "0.0000 1 1.5000 1.0000 a",
        "1.5000 0 4.5000 1.0000 NULL", "6.0000 2 1.5000 1.0000 b", "7.5000 0 2.5000 1.0000 NULL");
  }

  @Test
  void aPsychoPyFileHasPlainHeadersAndARowATrial() throws IOException {
    assertThat(export("0101", "-k 3 --tr 2 --duration 1 --names =1+1 --format psychopy", "e.csv").out())
        .contains("2 s of rest before its first row", "written as '=1+1", "loopType to sequential and nReps to 1");
    assertThat(rows("e.csv").get(0).split(",")).allMatch(name -> name.matches("[A-Za-z]\\w*"));
    assertThat(rows("e.csv").subList(1, 4))
        .containsExactly("2,1,'=1+1,1,3,1,2,4,2", "6,1,'=1+1,1,3,0,2,4,2", "10,1,'=1+1,1,1,0,2,4,2");
  }

  @Test
  void anSpmFileHasCellRowsAndNoNegativeOnset() throws IOException {
    assertThat(export("1020", "-k 3 --tr 2 --names a,b --format spm", "e.mat").out()).contains("censor the first 2");
    try (var file = Mat5.readFromFile(folder.resolve("e.mat").toFile())) {
      for (String name : List.of("names", "onsets", "durations")) {
        assertThat(file.getCell(name).getDimensions()).containsExactly(1, 2);
      }
      var onsets = file.getCell("onsets").getMatrix(1);
      assertThat(IntStream.range(0, onsets.getNumElements()).mapToDouble(onsets::getDouble)).containsExactly(0.0, 8.0);
    }
  }

  @Test
  void fslGetsAShiftedClockWhereItWouldDropEvents() throws IOException {
    assertThat(export("1".repeat(20), "-k 16 --tr 2 --format fsl", "a.txt").out()).doesNotContain("censor");
    assertThat(rows("a.txt")).hasSize(35).startsWith("-30\t0.1\t1");
    assertThat(export("1".repeat(20), "-k 17 --tr 2 --format fsl", "b.txt").out()).contains("censor the first 16");
    assertThat(rows("b.txt")).hasSize(36).startsWith("0\t0.1\t1");
  }

  @Test
  void aTypeWithoutEventsAndALoneOnsetAreMarked() throws IOException {
    String runs = "0100\n1210\n";
    assertThat(export(runs, "--no-prescan --tr 2 --format afni", "e").out()).contains("Run 1 has no events of type2");
    assertThat(rows("e_1_type1.1D")).containsExactly("2 *", "0 4");
    assertThat(rows("e_2_type2.1D")).containsExactly("* *", "2 *");
    assertThat(export(runs, "--no-prescan --tr 2 --format fsl", "e").out()).contains("shape Empty");
    assertThat(rows("e_run-01_2_type2.txt")).containsExactly("0\t0\t0");
  }

  @ParameterizedTest
  @EnumSource
  void everyCommandReadsAnExportOfAProvenDesign(TimingFormat format) {
    Path result = folder.resolve("result.json");
    JsonNode design = Cli.run("construct paley -n 31 -k 5 --json --out", result).json().at("/designs/0");
    Path file = folder.resolve("timing.dat");
    assertThat(Cli.run("export --tr 2 --format " + format, result, "--out", file).err()).isEmpty();
    String options = " -k 5 --tr 2 -n 31";
    JsonNode scored = Cli.run("score --json" + options, file).json();
    assertThat(scored.at("/designs/0/sequence")).isEqualTo(design.get("sequence"));
    assertThat(scored.toString()).doesNotContain("the score assumes");
    assertThat(Cli.run("verify" + options, file).code()).isZero();
    assertThat(Cli.run("report" + options, file, "--out", folder.resolve("page.html")).code()).isZero();
    assertThat(Cli.run("export --format par" + options, file, "--out", folder.resolve("a.par")).err()).isEmpty();
    Cli.run("export --tr 2 --format par", result, "--out", folder.resolve("b.par"));
    assertThat(Cli.run("score --json" + options, folder.resolve("a.par")).json().at("/designs/0/sequence"))
        .isEqualTo(design.get("sequence"));
  }

  @Test
  void theRunsOfASearchKeepTheirCountsAndEndInTime() throws IOException {
    Path result = folder.resolve("result.json");
    List<String> best = Cli.run("search random -n 60 -k 4 --counts 17,11 --no-prescan --count 200 --top 3 --json "
        + "--backend cpu --out", result).json().get("designs").findValuesAsText("sequence");
    Cli run = Cli.run("export --format bids --tr 1.5 --runs 3 --names a,b", result, "--out",
        folder.resolve("task-x_events.tsv"));
    assertThat(run.out()).contains("17 x a, 11 x b", "no pre-scan period");
    for (int i = 0; i < 3; i++) {
      String name = "task-x_run-0" + (i + 1) + "_events.tsv";
      List<String[]> events = rows(name).stream().skip(1).map(row -> row.split("\t")).toList();
      assertThat(events).hasSize(28).filteredOn(event -> event[2].equals("a")).hasSize(17);
      assertThat(events).allSatisfy(event -> assertThat(Double.parseDouble(event[0])).isBetween(0.0, 88.5));
      JsonNode scored = Cli.run("score -k 4 --types 2 --no-prescan --json", folder.resolve(name)).json();
      assertThat(scored.at("/designs/0/sequence").asText()).isEqualTo(best.get(i));
      assertThat(scored.toString()).contains("vif_1", "vif_2");
    }
    assertThat(Cli.run("export --format par --tr 2 --runs 4", result, "--out", folder).err()).contains("3 distinct");
  }

  @Test
  void nothingIsOverwrittenWithoutForceAndTheInputNever() throws IOException {
    Path second = write("e_run-02.par", "earlier");
    String options = "-k 2 --tr 2 --format par";
    Cli refused = export("0110\n1011\n", options, "e.par");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("e_run-02.par", "--force");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("d.txt", "e_run-02.par");
    assertThat(second).hasContent("earlier");
    assertThat(export("0110\n1011\n", options + " --force", "e.par").code()).isZero();
    assertThat(second).content().contains("NULL");
    assertThat(export(DESIGN, options + " --force", "d.txt").err()).contains("its input");
    assertThat(folder.resolve("d.txt")).hasContent(DESIGN);
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", textBlock = """
      bids --duration 2   => spm      => each 0 s long   => 2 s was not kept
      bids --duration 0   => fsl      => each 0.1 s long => 0 s was not kept
      bids --duration 0.5 => fsl      => each 0.5 s long => window of 8 s
      spm                 => psychopy => each 2 s long   => would show no stimulus
      fsl                 => psychopy => each 0.1 s long => give the length of a stimulus
      """)
  void aConversionKeepsOnlyADurationThatServes(String from, String to, String duration, String note)
      throws IOException {
    export(DESIGN, "-k 4 --tr 2 --format " + from, "from.dat");
    assertThat(Cli.run("export -k 4 -n 7 --tr 2 --format " + to, folder.resolve("from.dat"), "--out",
        folder.resolve("to")).out()).contains(duration, note);
  }

  @Test
  void aDesignMadeForADurationIsExportedWithIt() {
    Path result = folder.resolve("result.json");
    Cli.run("search random -n 40 -k 3 --tr 2 --duration 3 --count 100 --backend cpu --out", result);
    assertThat(Cli.run("export --format bids", result, "--out", folder).out()).contains("each 3 s long", "Warning");
    assertThat(Cli.run("export --format spm", result, "--out", folder).out()).contains("each 0 s long");
  }

  @Test
  void spmRegressorsTakeKFromAResultWithoutAPreScanPeriod() throws IOException {
    Path result = folder.resolve("result.json");
    Cli.run("score -k 3 --no-prescan", write("d.txt", DESIGN), "--out", result);
    assertThat(Cli.run("export --tr 2 --format spm", result, "--out", folder.resolve("a.mat")).out())
        .contains("a_regressors.mat", "3 lags of each type.");
    assertThat(Cli.run("score -k 3", folder.resolve("a_regressors.mat")).err()).contains("give the conditions file");
    assertThat(export(DESIGN, "--no-prescan --tr 2 --format spm", "b.mat").out()).contains("Give -k");
    assertThat(folder.resolve("b_regressors.mat")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"bids, e.csv, .tsv", "bids, e.XLSX, .tsv", "bids, e.tsv.gz, .tsv", "fsl, e.mat, .txt", "afni, e.par, .1D",
      "1d, e.csv, .1D", "par, e.json, .par", "spm, e.txt, .mat", "psychopy, e.xls, .csv or .xlsx"})
  void anExtensionThatPromisesAnotherFormatIsRefused(String format, String name, String advice) throws IOException {
    Cli run = export(DESIGN, "-k 4 --tr 2 --format " + format, name);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(name, "end the name with " + advice);
    assertThat(folder.toFile().list()).containsExactly("d.txt");
  }

  @ParameterizedTest
  @CsvSource({"score, scores.xlsx, .json", "score, scores.csv, .json", "report, page.pdf, .html"})
  void otherCommandsRefuseSuchAnExtensionToo(String command, String name, String advice) throws IOException {
    Cli run = Cli.run(command + " -k 3", write("d.txt", DESIGN), "--out", folder.resolve(name));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(name, "end the name with " + advice);
    assertThat(folder.toFile().list()).containsExactly("d.txt");
  }

  @Test
  void aPsychoPyFileIsWhatItsExtensionSays() throws IOException {
    String options = "-k 2 --tr 0.8 --duration 0.5 --names =1+1,[1] --format psychopy";
    export("1020", options, "e.tsv");
    assertThat(rows("e.tsv").get(1)).isEqualTo("0.8\t0.5\t'=1+1\t1\t1.1\t0\t0.8\t4\t1");
    export("1020", options, "e.xlsx");
    try (ReadableWorkbook book = new ReadableWorkbook(folder.resolve("e.xlsx").toFile())) {
      List<Row> rows = book.getFirstSheet().read();
      assertThat(rows).map(row -> row.getCell(2).asString()).containsExactly("trial_type", "=1+1", "'[1]");
      assertThat(rows).allMatch(row -> row.getCell(2).getType() == CellType.STRING);
      assertThat(rows.get(2).getCell(0).asNumber()).isEqualByComparingTo("2.4");
    }
    assertThat(Cli.run("score -k 2 --model contrast --json", folder.resolve("e.xlsx")).json().at("/designs/0/sequence")
        .asText()).isEqualTo("1020");
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", textBlock = """
      bids     => face,null  => missing value
      bids     => face,None  => missing value
      psychopy => face,<NA>  => missing value
      bids     => 01,02      => as numbers
      bids     => 1,2.5      => as numbers
      bids     => true,false => True and False
      psychopy => face,1e3   => as a number
      psychopy => face,1_2   => as a number
      psychopy => face,a\\nb  => line break
      """)
  void aNameThatPandasOrPsychoPyWouldChangeIsRefused(String format, String names, String cause) throws IOException {
    Cli run = export("1020", "-k 2 --tr 2 --format " + format + " --names " + names, "e");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("cannot name a type", cause);
  }

  @ParameterizedTest
  @CsvSource(delimiter = ' ', value = {"bids none,Null", "bids 1,2", "bids 0.5,1.5", "bids 01,face", "bids True,False",
      "psychopy true,lure", "spm null,01"})
  void aNameThatArrivesUnchangedIsTaken(String format, String names) throws IOException {
    assertThat(export("1020", "-k 2 --tr 2 --format " + format + " --names " + names, "e").code()).isZero();
  }

  @Test
  void leavingOutThePreScanPeriodOfAResultWarns() {
    Path result = folder.resolve("result.json");
    Cli.run("construct paley -n 31 -k 5 --out", result);
    assertThat(Cli.run("export --tr 2 --format afni --no-prescan", result, "--out", folder).out())
        .contains("no longer hold");
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", textBlock = """
      1001101 => --tr 2                     => -k
      1001101 => -k 3                       => --tr
      1001101 => -k 3 --tr 2000             => --tr is in seconds
      1001101 => -k 7 --tr 2                => K must be less than N
      1001101 => -k 0 --tr 2                => K must be between
      1001101 => -k 3 --tr 2 --duration 2.5 => the run ends
      1001100 => -k 3 --tr 2 --duration 2.5 => the next
      1201101 => -k 3 --tr 2 --names a      => --names
      1201101 => -k 3 --tr 2 --names a,A    => --names that differ
      1001101 => -k 3 --tr 2 --names n/a    => cannot name a type
      1007101 => -k 3 --tr 2                => --types 7
      1001101 => -k 3 --tr 2 --first 2      => from design 2 on
      """)
  void aRefusalLeavesNothingBehind(String design, String options, String message) throws IOException {
    Cli run = export(design, "--format bids " + options, "new" + File.separator);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.toFile().list()).containsExactly("d.txt");
  }
}
