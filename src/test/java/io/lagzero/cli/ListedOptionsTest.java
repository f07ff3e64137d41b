package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.testing.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gives each command every option that its help lists, in sets that go together. */
class ListedOptionsTest {
  private static final String TABLE = "--input-format bids --type-column trial_type --onset-column onset --censor 0 "
      + "--duration-column duration --events a --time-unit s --decimal point --encoding utf-8 --skip 0 "
      + "--ignore-weights --durations onset --snap --ignore-prescan";
  /** Each starts with the kind of file that it needs, if the command reads timing files. */
  private static final List<String> SETS = List.of(
      "@events.tsv -n 11 -k 3 --tr 2 --model hrf --criterion D --top 1 --seed 1 --time 20ms --memory 16m --method walk "
          + "--threads 1 --json --quiet --debug --checkpoint @state.json --shard 0/1 --insert 1 --at 2 --decimate 2 "
          + "--only paley --rerun --names a --svg @plots --design 1 --values @values.npy --runs 1 --first 1 --shift "
          + "--noise 1 --alpha 0.01 --costs --basis fir --step 2 --window 4 --slice-ref 0 --shuffles 1 " + TABLE,
      "@events.xlsx --tr 2 --minutes 0.5 --hrf 4 --time 20ms --rerun --csv --sheet conditions --ideal --high-pass 20 "
          + "--polynomial 0x13",
      "@events.tsv -n 11 -k 3 --tr 2 --time 20ms --rerun --types 1 --rho 0.1 --drift 1 --no-prescan --contrast c=1 "
          + "--detection 0.5 --counts 6 --max-run 9 --max-repeat 9 --min-gap 0 --max-gap 9 --end-rests 0 --duration 1",
      "@plain.txt -k 3 --tr 2 --layout rows --signs plus");
  /** These replace the work of a command, need a device, or are tested with their command. */
  private static final Set<String> APART = Set.of("--help", "--example", "--device", "--moves", "--volumes");

  @TempDir
  Path folder;

  static List<String> listed(String command) {
    return Pattern.compile("(?m)^  (?:-h, )?(--?[a-z-]+)").matcher(Cli.run(command + " --help").out()).results()
        .map(match -> match.group(1)).toList();
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      design            |      | --backend cpu --out @out.json
      search random     |      | --backend cpu --out @out.json --count 9
      search local      |      | --backend cpu --out @out.json
      search exhaustive |      | --backend cpu --out @out.json
      families          |      | --backend cpu --out @out.json --count 9
      construct         | NAME | --out @out.json
      score             | FILE | --backend cpu --out @out.json
      verify            | FILE | --backend cpu --out @out.json
      report            | FILE | --out @out.html
      export            | FILE | --out @out.tsv --format bids --force
      assess            | FILE | --out @out.json --volumes 30
      plan              |      | --out @out.json @plan.yaml
      merge             |      | --out @out.json @whole.json
      """)
  void noCommandListsAnOptionThatItRefuses(String command, String parameter, String always) throws IOException {
    writeInputs();
    List<String> listed = listed(command);
    Set<String> given = new HashSet<>(List.of(always.split(" ")));
    for (String set : SETS) {
      List<String> options = Stream.of(set.split(" (?=-)")).filter(each -> listed.contains(each.split(" ")[0]))
          .toList();
      if (set.startsWith("@plain") && !listed.contains("--layout")) {
        continue;
      }
      String first = parameter == null ? "" : parameter.equals("FILE") ? set.split(" ")[0]
          : set.contains("--polynomial") ? "m-sequence" : "paley";
      String line = String.join(" ", command, first, always, String.join(" ", options));
      Cli run = run(command.equals("assess") ? line.replace("c=1", "c=a") : line);
      assertThat(run.code()).as("%s: %s", line, run.err()).isIn(0, 3);
      options.forEach(each -> given.add(each.split(" ")[0]));
    }
    given.addAll(APART);
    assertThat(listed).isNotEmpty().isSubsetOf(given);
  }

  @Test
  void norAValueThatItRefuses() {
    assertThat(Cli.run("help search exhaustive").out()).contains("--model hrf|contrast").doesNotContain("scanner|")
        .doesNotContain("|scanner");
    assertThat(Cli.run("help assess").out()).contains("--input-format bids|");
  }

  private void writeInputs() throws IOException {
    Files.writeString(folder.resolve("plain.txt"), "+-+--+++-+-\n");
    Files.writeString(folder.resolve("events.tsv"),
        "onset\tduration\ttrial_type\n0\t1\ta\n4\t1\ta\n10\t1\ta\n12\t1\ta\n14\t1\ta\n18\t1\ta\n");
    Files.writeString(folder.resolve("plan.yaml"),
        "{tr: 2, iti: {min: 2, max: 8}, conditions: {a: &a {count: 4, duration: 1}, b: *a}}");
    run("search random -n 15 -k 3 --count 9 --backend cpu --out @whole.json");
    run("export @whole.json --format psychopy --tr 2 --out @events.xlsx");
  }

  private Cli run(String line) {
    return Cli.run("", Stream.of(line.split(" ")).map(word -> word.replace("@", folder + File.separator)).toArray());
  }
}
