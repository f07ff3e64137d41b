package io.lagzero.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the commands of the README and the guide, each page in a folder of its own. A block of {@code sh} holds
 * commands. A block of {@code console} holds one command and its output, in which … stands for any text.
 */
class GuideCommandsTest {
  /** Maven is running these tests, and SparkIT submits the jar. */
  private static final Pattern RUN_ELSEWHERE = Pattern.compile("(mvn|spark-submit) .*");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");
  private static final Pattern FILE = Pattern.compile("[a-z][\\w*/-]*(\\.\\w+|/)");

  @TempDir
  private Path folder;

  /** A command, or a whole script if it starts with #!, and what the page says that it prints. */
  private record Example(String command, String output) {
    boolean isScript() {
      return command.startsWith("#!");
    }

    void check(Cli run) {
      assertThat(run.code()).as("%s%n%s", command, run.err()).isZero();
      assertThat(oneLine(run.out())).as(command).matches(Stream.of(output.split("…", -1)).map(Example::oneLine)
          .map(Pattern::quote).collect(Collectors.joining(".*")));
    }

    private static String oneLine(String text) {
      return text.strip().replaceAll("\\s+", " ");
    }
  }

  static List<Page> pages() throws IOException {
    return Page.readmeAnd("docs/guide").stream().filter(page -> !examples(page).isEmpty()).toList();
  }

  private static List<Example> examples(Page page) {
    List<Example> examples = new ArrayList<>();
    for (Page.Block block : page.blocks()) {
      if (block.language().equals("console")) {
        String[] parts = block.code().substring("$ ".length()).split("\n", 2);
        examples.add(new Example(parts[0], parts[1]));
      } else if (block.code().startsWith("#!")) {
        examples.add(new Example(block.code(), "…"));
      } else if (block.language().equals("sh")) {
        block.code().lines().filter(RUN_ELSEWHERE.asMatchPredicate().negate())
            .forEach(line -> examples.add(new Example(line, "…")));
      }
    }
    return examples;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsWorkWithTheirSearchesCutShort(Page page) throws IOException {
    Workspace.in(folder);
    for (Example example : examples(page)) {
      if (!example.isScript()) {
        example.check(runHere(shortened(example.command().replaceFirst(" +#.*", ""))));
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsWorkInAShellAsTheyAreWritten(Page page) throws IOException {
    Workspace workspace = Workspace.in(folder);
    for (Example example : examples(page)) {
      example.check(workspace.shell(example.isScript() ? asSlurmJob(example.command()) : example.command()));
    }
  }

  /** The job gets the variables that Slurm sets, and seconds in place of its hours. */
  private static String asSlurmJob(String script) {
    return "SLURM_ARRAY_TASK_ID=7 SLURM_CPUS_PER_TASK=1\n" + script.replaceFirst("--time \\d+m", "--time 5s");
  }

  private static String shortened(String command) {
    if (command.startsWith("lagzero plan")) {
      return command + " --moves 2000";
    }
    return command.contains("--rho") ? command + " --time 1ms" : command.replaceFirst("--count \\S+", "--count 1e4");
  }

  /** Runs a command in this JVM, with a shell's quotes, wildcards and redirection, and with its files in the folder. */
  private Cli runHere(String command) throws IOException {
    assertThat(command).matches("(bin/)?lagzero .*");
    String[] sides = command.split(" > ");
    List<Object> words = new ArrayList<>();
    for (String word : WORD.matcher(sides[0]).results().skip(1)
        .map(match -> match.group(match.group(1) == null ? 0 : 1)).toList()) {
      words.addAll(FILE.matcher(word).matches() ? files(word) : List.of(word));
    }
    Cli run = Cli.run("", words.toArray());
    if (sides.length > 1) {
      Files.writeString(folder.resolve(sides[1]), run.out());
    }
    return run;
  }

  private List<String> files(String name) throws IOException {
    if (!name.contains("*")) {
      return List.of(folder + "/" + name);
    }
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> folder.getFileSystem().getPathMatcher("glob:" + name)
          .matches(folder.relativize(file))).map(Path::toString).sorted().toList();
    }
  }
}
