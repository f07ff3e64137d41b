package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
  @TempDir
  Path folder;

  /** Every command that does something, found as a user finds it. */
  static Stream<String> commands() {
    return below("");
  }

  private static Stream<String> below(String command) {
    String[] parts = Cli.run(command + " --help").out().split("(?m)^Commands:\\R");
    return parts.length == 1 ? Stream.of(command) : Pattern.compile("(?m)^  ([a-z]+)  ").matcher(parts[1]).results()
        .flatMap(match -> below((command + " " + match.group(1)).strip()));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theHelpHasAnExampleThatParses(String command) throws ClassNotFoundException {
    Cli help = Cli.run(command + " --help");
    assertThat(help.code()).isZero();
    List<String> examples = Pattern.compile("(?m)^  lagzero " + command + "\\b([^>|\\r\\n]*)").matcher(help.out())
        .results().map(match -> match.group(1)).toList();
    assertThat(examples).isNotEmpty();
    String name = command.substring(command.indexOf(' ') + 1);
    for (String example : examples) {
      CommandLine line = new CommandLine(Class.forName(Main.class.getPackageName() + ".command."
          + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command"));
      String[] words = Pattern.compile("[^ ']+").matcher(example).results().map(word -> word.group())
          .toArray(String[]::new);
      assertThatCode(() -> line.setCaseInsensitiveEnumValuesAllowed(true).parseArgs(words)).as(example)
          .doesNotThrowAnyException();
    }
    assertThat(help.out().substring(help.out().lastIndexOf("Example"))).as("no example is broken over lines")
        .doesNotContainPattern("(?m)^  lagzero .*\\R\\S");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpIsACommandToo(String command) {
    assertThat(Cli.run("help " + command)).isEqualTo(Cli.run(command + " --help"));
  }

  @Test
  void aMissingCommandShowsTheChoice() {
    assertThat(Cli.run("")).isEqualTo(Cli.run("--help")).isEqualTo(Cli.run("help"));
    assertThat(Cli.run("search")).isEqualTo(Cli.run("search --help"));
    assertThat(Cli.run("help search all").err()).contains("random, local, exhaustive");
    assertThat(Cli.run("desing").err()).contains("Did you mean design?");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aLongHelpLeadsWithItsCommonOptions(String command) {
    String help = Cli.run("help " + command).out();
    assertThat(help.substring(0, help.indexOf("\nExample")).lines().filter(line -> line.startsWith("  -")))
        .hasSizeBetween(2, 8);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aScanStatesTheSizeWhereverNAndKDo(String command) {
    List<String> listed = ListedOptionsTest.listed(command);
    assertThat(listed.containsAll(List.of("--tr", "--minutes", "--hrf"))).isEqualTo(listed.contains("-k"));
  }

  @Test
  void bashCompletesCommandsOptionsValuesAndFiles() throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "there is no bash");
    Files.writeString(folder.resolve("completion"), Cli.run("completion bash").out());
    Files.writeString(folder.resolve("try"), """
        source ./completion
        try() {
          COMP_WORDS=(lagzero "$@"); COMP_CWORD=$#; COMP_LINE="lagzero $*"; COMPREPLY=()
          _complete_lagzero 2>/dev/null; echo "${COMPREPLY[*]}"
        }
        try exp; try search ex; try search exhaustive --r
        try export --shi; try export --format ps; try score --input-format pl
        try score --layout c; try score --model sc; try search random --backend op
        try export --out compl; try score -k 9 compl
        """);
    assertThat(Cli.finish(new ProcessBuilder("/bin/bash", "try").directory(folder.toFile())).out().lines())
        .containsExactly("export", "exhaustive", "", "--shift", "psychopy", "plain", "columns", "scanner",
            "opencl", "completion", "completion");
  }

  @Test
  void anotherShellIsRefused() {
    assertThat(Cli.run("completion fish").code()).isEqualTo(2);
  }
}
