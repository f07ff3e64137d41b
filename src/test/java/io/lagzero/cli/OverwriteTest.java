package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In the commands, {@code @} stands for the test's folder. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class OverwriteTest {
  private static final String TABLE = "onset\tduration\n0\t1\n4\t1\n6\t1\n";
  private static final String SCAN = " --tr 2 -n 8 -k 2 --no-prescan";
  private static final String SEARCH = "search random -n 12 -k 3 --count 9 --backend cpu";

  @TempDir
  Path folder;

  @BeforeEach
  void makeFiles() throws IOException {
    Path designs = Files.writeString(folder.resolve("d.txt"), "0010111\n");
    Files.createSymbolicLink(folder.resolve("soft.txt"), designs);
    Files.createLink(folder.resolve("hard.txt"), designs);
    Files.createSymbolicLink(folder.resolve("linked"), folder);
    Files.createSymbolicLink(folder.resolve("dangling.json"), Path.of("new.json"));
    Files.createSymbolicLink(Files.createDirectory(folder.resolve("plots")).resolve("sequence.svg"), designs);
    Files.createSymbolicLink(folder.resolve("alias.tsv"), Files.writeString(folder.resolve("x_events.tsv"), TABLE));
    Files.writeString(folder.resolve("x_events.json"), "{\"onset\": {}}");
    Files.writeString(folder.resolve("bare_events.tsv"), TABLE);
    Files.writeString(folder.resolve("t.tsv"), TABLE);
    Files.writeString(folder.resolve("t.txt"), TABLE);
    Files.writeString(folder.resolve("t.json"), "{\"onset\": {}, \"format\": {}}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"score @d.txt -k 3 --out @d.txt", "score @d.txt -k 3 --out @soft.txt",
      "score @soft.txt -k 3 --out @d.txt", "score @d.txt -k 3 --out @hard.txt", "score @d.txt -k 3 --out @linked/d.txt",
      "score @t.tsv @d.txt -k 3 --out @plots/../d.txt", "score @x_events.tsv --out @x_events.json" + SCAN,
      "score @alias.tsv --out @x_events.json" + SCAN, "score @bare_events.tsv --out @linked/bare_events.json" + SCAN,
      "score @t.tsv --out @t.json" + SCAN, "verify @x_events.tsv --out @x_events.json" + SCAN,
      "score @t.txt --out @t.json" + SCAN,
      "verify @d.txt -k 3 --out @hard.txt", "merge @t.json @x_events.json --out @x_events.json",
      "report @d.txt -k 3 --out @soft.txt", "report @d.txt -k 3 --out @page.html --svg @plots",
      "report @d.txt -k 3 --out @sequence.svg --svg @linked", "report @d.txt -k 3 --out @new --svg @new",
      "export @d.txt -k 3 --tr 2 --format fsl --force --out @hard.txt",
      "export @x_events.tsv --format bids --force --out @x_events.txt" + SCAN,
      SEARCH + " --out @new.json --checkpoint @linked/new.json",
      SEARCH + " --out @dangling.json --checkpoint @new.json",
      "search exhaustive -n 9 -k 3 --out @t.json --checkpoint @t.json"})
  void aClashIsRefusedAndChangesNothing(String command) throws IOException {
    Map<Path, String> before = content();
    assertRefused(Cli.run("", words(command)));
    assertThat(content()).isEqualTo(before);
  }

  @Test
  void redirectedStreamsCountAsFiles() throws Exception {
    Map<Path, String> before = content();
    assertRefused(Cli.finish(Cli.process(List.of(), "",
        words("export - --format bids --force --out @x_events.tsv" + SCAN))
        .redirectInput(folder.resolve("x_events.tsv").toFile())));
    assertThat(Cli.process(List.of(), "", words("score @d.txt -k 3"))
        .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("d.txt").toFile())).start().waitFor())
        .isEqualTo(2);
    assertThat(content()).isEqualTo(before);
  }

  @Test
  void aResultReplacesAResultAndACheckpointIsResumed() throws IOException {
    Files.delete(folder.resolve("t.json"));
    for (int round = 0; round < 2; round++) {
      assertThat(Cli.run("", words("score @t.tsv --out @t.json" + SCAN)).code()).isZero();
      assertThat(Cli.run("", words("verify @t.txt --out @t.json" + SCAN)).err()).isEmpty();
      assertThat(Cli.run("", words("export @d.txt -k 3 --tr 2 --format bids --force --out @d.tsv")).code()).isZero();
      assertThat(Cli.run("", words(SEARCH + " --out @result.json --checkpoint @state.json")).code()).isZero();
    }
  }

  private static void assertRefused(Cli run) {
    assertThat(run.err()).contains("would overwrite");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  private Object[] words(String command) {
    return Arrays.stream(command.split(" ")).map(word -> word.replace("@", folder + "/")).toArray();
  }

  private Map<Path, String> content() throws IOException {
    Map<Path, String> content = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        content.put(file, Files.isRegularFile(file) ? Files.readString(file) : "");
      }
    }
    return content;
  }
}
