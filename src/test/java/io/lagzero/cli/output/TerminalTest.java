package io.lagzero.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.cli.Main;
import io.lagzero.result.ResultFile;
import io.lagzero.testing.Cli;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalTest {
  private static final String SEQUENCE = "0010111010".repeat(10);

  @TempDir
  static Path folder;

  @BeforeAll
  static void writeInputs() throws IOException {
    Files.writeString(folder.resolve("plain"), SEQUENCE + "\n" + "0".repeat(100) + "\n0010111\n");
    Files.writeString(folder.resolve("events"), "onset\tduration\ttrial_type\n1.5\t1\t" + "a long name ".repeat(8)
        + "\n9\t2\t" + "顔".repeat(18) + "\n22\t1\tb\n");
    Files.writeString(folder.resolve("experiment"),
        "{tr: 2, iti: {min: 2, max: 8}, conditions: {a: &a {count: 4, duration: 1}, b: *a}}");
    Cli.run("search random -n 90 -k 4 --count 9 --shard 0/2 --backend cpu --out", folder.resolve("shard"));
  }

  private static List<String> shown(int width, Consumer<Terminal> printing) {
    StringWriter text = new StringWriter();
    printing.accept(new Terminal(text, width, true));
    return text.toString().lines().toList();
  }

  private static String[] words(String command) {
    return Stream.of(command.split(" ")).map(word -> word.replace("@", folder + File.separator))
        .toArray(String[]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"design --tr 2 --minutes 10 --hrf 8", "design -n 31 -k 3 --out @design.json",
      "design -n 3..12 -k 3", "design -n 90 -k 4 --types 2 --rho 0.3 --max-run 3 --time 20ms",
      "score @plain -k 3", "score @plain -k 3 --rho 0.3 --top 2", "assess @events --tr 2 --volumes 60 --shuffles 3",
      "plan @experiment --moves 500 --top 2", "search random -n 16384 -k 2 --count 2 --top 2 --backend reference",
      "search local -n 15 -k 3", "search exhaustive -n 10 -k 4 --backend cpu", "construct paley -n 131 -k 9",
      "families -n 15 -k 3 --count 9 --criterion phi:2.5 --end-rests 2 --time 20ms", "verify @shard",
      "verify @plain -k 3", "merge @shard", "export @shard --format fsl --tr 2 --out @ev/ --force",
      "report @plain -k 3 --out @page.html --svg @plots", "bench --backend cpu --only random --time 1ms",
      "search exhaustive -n 99 -k 3", "design --no-such-option", "help nonsense"})
  void noCommandPrintsALineWiderThanTheScreen(String command) {
    for (int width : List.of(80, 50)) {
      assertFits(shown(width, screen -> Main.run(screen, screen, words(command))), width);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"devices", "selftest", "bench --time 1ms"})
  void norDoThoseThatStartEveryDevice(String command) {
    noCommandPrintsALineWiderThanTheScreen(command);
  }

  @ParameterizedTest
  @MethodSource("io.lagzero.cli.HelpTest#commands")
  void norDoesAnyHelp(String command) {
    noCommandPrintsALineWiderThanTheScreen(command + " --help");
  }

  /** What cannot be broken is a word, or in a command an option with its value. */
  private static void assertFits(List<String> lines, int width) {
    assertThat(lines).isNotEmpty().filteredOn(line -> Terminal.widthOf(line) > width)
        .allMatch(line -> line.matches("\\S+| +(--\\S+ )?\\S+( \\\\)?"));
  }

  @Test
  void theExampleOfAnExperimentFitsToo() {
    assertFits(Cli.run("plan --example").out().lines().toList(), 80);
  }

  @Test
  void aScreenGetsALongSequenceAloneAndAPipeGetsOneLineForEachRow() {
    List<String> screen = shown(80, out -> Main.run(out, out, words("score @plain -k 3")));
    assertThat(screen).contains(SEQUENCE).anyMatch(line -> line.matches("# +N +K +Phi_A .* efficiency"));
    List<String> pipe = Cli.run("", (Object[]) words("score @plain -k 3")).out().lines().toList();
    assertThat(pipe.get(2)).isEqualTo(
        "#    N      K    Phi_A            Phi_D            Phi_E            verdict  efficiency   sequence");
    assertThat(pipe.get(3)).matches("1    100    3    (0\\.\\d{10,} +){3}bounded  >= [\\d.]+% +" + SEQUENCE);
  }

  @Test
  void aBrokenCommandIsTheSameCommand() {
    assertThat(shown(30, out -> out.command(2, "lagzero export 'it'\\''s a b.json' --tr 2 --force --out x.tsv")))
        .containsExactly("  lagzero export \\", "    'it'\\''s a b.json' \\", "    --tr 2 --force --out x.tsv");
  }

  @Test
  void aFigureStaysWithItsName() {
    assertThat(shown(22, out -> new Columns(out, 1).below(List.of("vif_1 1.3", "vif_2 1.2", "c 3"))))
        .containsExactly("   vif_1 1.3,", "   vif_2 1.2, c 3");
  }

  @Test
  void aWarningErasesTheBar() {
    StringWriter text = new StringWriter();
    Terminal err = new Terminal(text, 80, true);
    err.status("50%");
    err.warn("look");
    assertThat(text.toString()).isEqualToNormalizingNewlines("\r50%\r     \rlagzero: look\n");
  }

  @Test
  void theVariableColumnsSetsTheWidth() {
    ProcessBuilder process = Cli.process(List.of("-Dlagzero.out.columns=200"), "help");
    process.environment().put("COLUMNS", "50");
    assertFits(Cli.finish(process).out().lines().toList(), 50);
  }

  @EnabledOnOs(OS.LINUX)
  @Test
  void aClosedPipeEndsQuietlyAndCostsNoResultFile() throws IOException, InterruptedException {
    Path file = folder.resolve("scores.json");
    Process process = Cli.process(List.of(), "score - -k 3 --out", file).start();
    process.getInputStream().close();
    try (OutputStream designs = process.getOutputStream()) {
      designs.write("0010111\n0000111\n".getBytes(StandardCharsets.US_ASCII));
    }
    assertThat(process.getErrorStream()).isEmpty();
    assertThat(process.waitFor()).isEqualTo(141);
    assertThat(ResultFile.read(file).claims()).hasSize(2);
  }

  @Test
  void anyOtherFailureToWriteIsAnError() {
    PrintWriter closed = new PrintWriter(Writer.nullWriter());
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(Main.run(closed, new PrintWriter(err), words("score @plain -k 3"))).isOne();
    assertThat(err.toString()).contains("cannot write to standard output");
  }
}
