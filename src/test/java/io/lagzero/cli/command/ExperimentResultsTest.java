package io.lagzero.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lagzero.result.json.Json;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code export}, {@code verify} and {@code report} on experiments in seconds. */
class ExperimentResultsTest {
  private static final String HEADER = "onset\tduration\ttrial_type\tmodulation\n";
  private static final String FIRST = "0.3\t1.25\tface\t1\n7.1\t0.5\thouse\t1\n19\t2\tface\t1\n33.7\t4\thouse\t1\n";
  private static final String SECOND = "2\t1\thouse\t1\n11.05\t3\tface\t1\n30.5\t0.75\tface\t1\n";
  private static final String PLAN = """
      tr: 2
      runs: 2
      conditions:
        face: {count: 4, duration: 1}
        house: {count: 4, duration: 2.5}
      iti: {min: 2, max: 6}
      contrasts:
        faces: face - house
      """;

  @TempDir
  Path folder;

  private Path assessed(String... runs) throws IOException {
    List<Object> words = new ArrayList<>(List.of(folder.resolve("result.json")));
    for (String run : runs) {
      words.add(Files.writeString(folder.resolve("run" + words.size() + ".tsv"), HEADER + run));
    }
    Cli.run("assess --tr 2 --volumes 30 --shuffles 5 --json --out", words.toArray()).json();
    return folder.resolve("result.json");
  }

  private Path planned() throws IOException {
    Path result = folder.resolve("plan.json");
    Cli.run("plan --moves 2000 --top 2 --quiet --json --out", result,
        Files.writeString(folder.resolve("experiment.yaml"), PLAN)).json();
    return result;
  }

  private Cli export(String options, Path input) {
    return Cli.run("export " + options + " --out", folder.resolve("out") + "/", input);
  }

  private JsonNode assessExport(String options) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      return Cli.run("assess --tr 2 --shuffles 0 --json " + options, files.sorted().toArray()).json().at("/designs/0");
    }
  }

  private static JsonNode read(Path result) throws IOException {
    return Json.parse(Files.readAllBytes(result));
  }

  private void assertSameEvents(Path result, String format) throws IOException {
    Cli export = export("--format " + format, result);
    assertThat(export.code()).as(export.err()).isZero();
    JsonNode back = assessExport("--volumes 30");
    JsonNode own = read(result).at("/designs/0");
    for (String field : List.of("onset", "duration", "amplitude")) {
      assertThat(back.get("runs").findValues(field)).as(field).isEqualTo(own.get("runs").findValues(field));
    }
    assertThat(back.at("/phi/A").asDouble()).isCloseTo(own.at("/phi/A").asDouble(), withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bids", "fsl", "afni", "par", "spm", "psychopy"})
  void everyEventKeepsItsOnsetAndDuration(String format) throws IOException {
    assertSameEvents(assessed(FIRST, SECOND), format);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bids", "fsl", "afni", "par", "psychopy"})
  void amplitudesAndEarlyEventsSurvive(String format) throws IOException {
    assertSameEvents(assessed("-3.5\t1\thouse\t-0.25\n" + FIRST, SECOND), format);
  }

  @ParameterizedTest
  @CsvSource({"spm,41\t1\tface\t2,amplitudes other than 1", "par,34\t1\tface\t1,which lasts into the next",
      "psychopy,59\t3\tface\t1,beyond the end of the run", "1d,50\t1\tface\t1,a volume of its own"})
  void aFormatRefusesWhatItCannotHold(String format, String row, String cause) throws IOException {
    Cli export = export("--format " + format, assessed(FIRST + row + "\n"));
    assertThat(export.code()).isEqualTo(2);
    assertThat(export.err()).contains(cause, "use bids, fsl or afni");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fsl", "afni"})
  void aTypeThatWouldReadBackAsARunNeedsAnotherName(String format) throws IOException {
    Path result = assessed(FIRST.replace("house", "run 1"));
    assertThat(export("--format " + format, result).err()).contains("'run 1' would be read back as a run");
    assertThat(export("--names face,running --format " + format, result).code()).isZero();
  }

  @Test
  void timingFilesAreConvertedOnNoGrid() throws IOException {
    Path table = Files.writeString(folder.resolve("events.tsv"), HEADER + FIRST);
    assertThat(export("--format fsl --tr 2 --volumes 30", table).code()).isZero();
    assertThat(folder.resolve("out/design_1_face.txt")).content().startsWith("0.3\t1.25\t1\n19\t2\t1\n");
    assertThat(Cli.run("export --format bids --tr 2 --volumes 30 --force --out", table, table).code()).isEqualTo(2);
    assertThat(table).hasContent(HEADER + FIRST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bids", "fsl", "afni", "par", "spm", "psychopy"})
  void anExportedPlanHasThePlansFigures(String format) throws IOException {
    Path result = planned();
    JsonNode second = read(result).at("/designs/1");
    assertThat(export("--first 2 --format " + format, result).out()).contains("plan 2 went into the export");
    JsonNode back = assessExport("--contrast faces=face-house --volumes " + second.at("/runs/0/volumes"));
    assertThat(back.at("/phi/A").asDouble()).isCloseTo(second.at("/phi/A").asDouble(), withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"/phi,D", "/estimates/1,vif", "/estimates/0,detectable", "/correlations/0,r", "/reshuffles,median",
      "/predictability,after_one", "/runs/1/events/0,onset", "/analysis,rho", "'',noise"})
  void aChangedNumberIsRefutedAndGetsNoPage(String parent, String field) throws IOException {
    Path result = assessed(FIRST, SECOND);
    Cli honest = Cli.run("verify", result);
    assertThat(honest.code()).isEqualTo(3);
    assertThat(honest.out()).contains("Rechecked, and true: figure", "There is no proof of optimality.");
    change(result, parent, field);
    assertThat(Cli.run("verify", result).code()).isEqualTo(1);
    assertThat(Cli.run("report --out", folder.resolve("page.html"), result).err()).contains("false claim");
    assertThat(folder.resolve("page.html")).doesNotExist();
  }

  private static void change(Path result, String parent, String field) throws IOException {
    JsonNode root = read(result);
    ObjectNode node = (ObjectNode) root.at("/designs/0" + parent);
    node.put(field, node.get(field).asDouble() + 0.1);
    Files.writeString(result, root.toString());
  }

  @Test
  void verifyHoldsAPlanToItsRules() throws IOException {
    Path result = planned();
    assertThat(Cli.run("verify", result).out()).contains("rules (2)", "come from searches").doesNotContain("False");
    change(result, "/plan/experiment/conditions/face", "duration");
    Cli changed = Cli.run("verify", result);
    assertThat(changed.code()).isEqualTo(1);
    assertThat(changed.err()).contains("design 1, rules");
  }

  @Test
  void thePageHasFourPlotsAndKeepsNamesAsText() throws IOException {
    Path page = folder.resolve("page.html");
    Cli report = Cli.run("report --out", page, "--svg", folder.resolve("plots"),
        assessed(FIRST.replace("house", "<b>x</b>")));
    assertThat(report.out()).contains("events.svg, regressors.svg, correlations.svg, spectra.svg");
    assertThat(page).content().contains("&lt;b&gt;x", "filter at 128 s").doesNotContain("<b>", "annealing");
    assertThat(Cli.run("report --design 2 --out", page, planned()).code()).isZero();
    assertThat(page).content().contains("A plan for 2 runs", "For a methods section", "simulated annealing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"failed stop", "no-go", "recall.cue", "a_b", "Gesicht/groß",
      "a_name_of_just_30_characters_x"})
  void namesReadBackFromFslFiles(String name) throws IOException {
    Path result = assessed(FIRST.replace("house", name), SECOND.replace("house", name));
    assertSameEvents(result, "fsl");
    assertThat(assessExport("--volumes 30").get("runs").findValues("type"))
        .isEqualTo(read(result).at("/designs/0/runs").findValues("type"));
  }
}
