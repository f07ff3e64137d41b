package io.lagzero.experiment.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.criteria.Contrast;
import io.lagzero.design.BadInputException;
import io.lagzero.experiment.Event;
import io.lagzero.experiment.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolTest {
  private static final Path EXPERIMENTS = Path.of("src/test/resources/experiments");
  private static final String BASE =
      "tr: 2\nconditions:\n  a: {count: 45, duration: 1}\n  b: {count: 45, duration: 1}\n";

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '"', value = {
      "iti: {min: 2, max: 8};volumes: 240 | 90 trials need 535 s, but the run has 480 s",
      "iti: {min: 2, max: 8};minutes: 9 | of which lead_in and lead_out take 16 s",
      "iti: 2;max_repaet: 3 | line 6: unknown key 'max_repaet'. The nearest is 'max_repeat'",
      "iti: {min: 2, max: 8, distribution: expo nential} | line 5: unknown distribution 'expo nential'. The nearest is",
      "iti: 2;analysis:;  rho: 2 | line 7: rho must be between",
      "iti: 2;contrasts:;  d: a - c | line 7: the contrast 'd' needs a type",
      "iti: 2;iti: 3 | line 6: the key 'iti' comes twice",
      "iti: 2;grid: 0 | line 6: grid must be from 0.001 s",
      "iti: 2;lead_out: -1 | line 6: lead_out must be from 0 s",
      "iti: .nan | line 5: iti must be a number",
      "iti: {min: 8, max: 2} | line 5: min is 8 s, which is above",
      "iti: {min: 2, max: 8, distribution: exponential, mean: 6} | at most 5 s, and not 6 s",
      "iti: {min: 2, max: 8, mean: 4} | mean needs 'distribution: exponential'",
      "iti: 2.05 | iti cannot be kept with onsets on a grid of 0.1 s",
      "iti: 2;volumes: 300;minutes: 10 | line 7: give volumes or minutes",
      "iti: 2;peak: {min: 4, max: 7};analysis: {basis: fir} | takes no peak",
      "  c: {count: 200, duration: 1};iti: 2;max_repeat: 2 | need 99 other trials between them, but there are 90",
      "iti: 2;---;tr: 1 | line 6: a second document",
      "iti: [2 | this is not YAML",
      "runs: 2 | needs the key 'iti'"})
  void aBadFileIsRefusedWithItsCause(String lines, String message) {
    String text = BASE + (lines.startsWith("c:") ? "  " : "") + lines.replace(';', '\n');
    assertThatThrownBy(() -> Protocol.parse(text)).isInstanceOf(BadInputException.class).hasMessageContaining(message);
  }

  @Test
  void oversizedFilesAreRefused() {
    assertThatThrownBy(() -> Protocol.parse("a: " + "[".repeat(100_000))).hasMessageContaining("nested more than");
    assertThatThrownBy(() -> Protocol.parse("#".repeat(2_000_000))).hasMessageContaining("at most 1 MiB");
    String aliases = IntStream.range(1, 40)
        .mapToObj(i -> "k" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]")
        .collect(Collectors.joining("\n", "k0: &a0 1\n", ""));
    assertThatThrownBy(() -> Protocol.parse(aliases)).hasMessageContaining("more than 100000 values");
    assertThatThrownBy(() -> Protocol.parse("# nothing")).hasMessageContaining("empty");
  }

  @Test
  void namesStayAsTheyAreWritten() {
    Protocol protocol = Protocol.parse("""
        tr: 2
        iti: 2
        conditions: {no: &c {count: 4, duration: 1}, 1: *c, 01: *c, null: *c}
        contrasts: {yes: no - 1, 2: 01}
        """);
    assertThat(protocol.types()).containsExactly("no", "1", "01", "null");
    assertThat(protocol.contrasts()).containsExactly(new Contrast("yes", List.of(1.0, -1.0, 0.0, 0.0)),
        new Contrast("2", List.of(0.0, 0.0, 1.0, 0.0)));
  }

  @Test
  void theTrialsDecideTheVolumes() {
    assertThat(new Timetable(Protocol.parse(BASE + "iti: {min: 2, max: 8}")).volumes()).isEqualTo(276);
    assertThat(new Timetable(Protocol.parse(BASE + "iti: 2\nbreaks: {every: 30, duration: 10}")).volumes())
        .isEqualTo((90 + 89 * 2 + 2 * 10 + 16) / 2);
  }

  @Test
  void gapsTakeUpWhatAnEventLeavesOfAStepOfTheGrid() {
    Timetable timetable = new Timetable(Protocol.parse(BASE + "iti: {min: 0.5, max: 6}\ngrid: 2"));
    assertThat(timetable.pools().get(Timetable.ITI).ticks()).as("gaps of 1, 3 and 5 s").containsOnly(0, 1, 2);
  }

  @Test
  void theExamplesAreValid() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("docs/examples"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".yaml")).map(Protocol::read)).hasSize(3);
    }
  }

  private static List<Event> events(String name) throws IOException {
    return Files.readAllLines(EXPERIMENTS.resolve(name + ".tsv")).stream().skip(1).map(line -> line.split("\t"))
        .map(cells -> new Event(Double.parseDouble(cells[0]), Double.parseDouble(cells[1]), cells[2])).toList();
  }

  private static List<String> broken(Protocol protocol, List<Event> events) {
    return new PlanRules(protocol).broken(protocol.experiment(List.of(new Run(protocol.volumes(), events))));
  }

  /** Another program made these schedules from the same definitions. */
  @ParameterizedTest
  @ValueSource(strings = {"three-uniform", "three-free", "fast-tr", "cue-probe"})
  void independentSchedulesKeepTheRules(String name) throws IOException {
    assertThat(broken(Protocol.read(EXPERIMENTS.resolve(name + ".json")), events(name))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {"repeat\": 4 | repeat\": 2 | breaks max_repeat",
      "balance\": 0 | balance\": 1 | is not counterbalanced", "out\": 0 | out\": 50 | breaks lead_out",
      "\"max\": 600 | \"max\": 9 | breaks lead_in", "\"max\": 8 | \"max\": 7 | gaps between trials",
      "\"count\": 30 | \"count\": 29 | counts", "\"tr\": 2 | \"tr\": 2, \"grid\": 0.5 | off the grid"})
  void eachBrokenRuleIsFound(String given, String other, String fault) throws IOException {
    String text = Files.readString(EXPERIMENTS.resolve("three-uniform.json")).replace(given, other);
    assertThat(broken(Protocol.parse(text.replace("  ", "\t")), events("three-uniform")))
        .anyMatch(sentence -> sentence.contains(fault));
  }
}
