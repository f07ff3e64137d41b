package io.lagzero.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.cli.Main;
import io.lagzero.cli.option.BackendOptions;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.result.ResultFile;
import io.lagzero.screen.BestDesigns;
import io.lagzero.search.Draft;
import io.lagzero.search.Phase;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Real processes and signals. Each step waits for what the process shows, and never for a time. */
@EnabledOnOs(OS.LINUX)
@Timeout(300)
class InterruptionTest {
  private static final String SEQUENCE = "0010111";

  @TempDir
  Path folder;

  @TempDir
  Path logs;

  private Process process;

  /** A search whose scoring never ends. */
  @CommandLine.Command(name = "design")
  static final class Stuck implements Callable<Integer> {
    @CommandLine.Mixin
    private BackendOptions where;

    @CommandLine.Mixin
    private OutputOptions output;

    public static void main(String[] args) {
      Interruption.install();
      new CommandLine(CommandLine.Model.CommandSpec.create()).addSubcommand(new Stuck()).execute(args);
    }

    @Override
    public Integer call() throws InterruptedException {
      Problem problem = new Problem(7, 3, Model.HRF, Criterion.A);
      BestDesigns board = new BestDesigns(problem, 1);
      board.offer(Design.parse(SEQUENCE), 0);
      where.openLibrary();
      ProgressDisplay progress = output.searchProgress(1);
      progress.draft(() -> Draft.of(problem, board, "cpu"));
      progress.phase(Phase.SCORING);
      new CountDownLatch(1).await();
      return 0;
    }
  }

  @AfterEach
  void endProcess() {
    if (process != null) {
      process.destroyForcibly();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "opencl"})
  void aSecondInterruptExitsAndKeepsTheSequence(String backend) throws Exception {
    startStuck(backend, List.of());
    interrupt();
    awaitError("interrupted while scoring with the reference");
    interrupt();
    assertThat(process.waitFor()).isEqualTo(130);
    assertThat(assertUnscored().design()).hasToString(SEQUENCE);
    assertThat(Cli.run("score --json", result()).json().at("/designs/0/optimality/status").asText())
        .isEqualTo("optimal");
    assertThat(Cli.run("verify", result()).code()).isNotIn(1, 2);
    assertThat(Cli.run("export --format fsl --tr 2", result(), "--out", folder.resolve("a.txt")).code()).isZero();
  }

  @Test
  void oneInterruptEndsWorkThatCannotBeStopped() throws Exception {
    startStuck("cpu", List.of("-Dlagzero.patience=1"));
    interrupt();
    assertThat(process.waitFor()).isEqualTo(130);
    assertUnscored();
  }

  @Tag("slow")
  @Test
  void theLargestDesignIsKeptUnscored() throws Exception {
    start(Cli.process(List.of("-Dlagzero.columns=120", "-Dlagzero.patience=1"),
        "design -n 4096 -k 256 --types 8 --time 2s --threads 1 --out", result()));
    awaitError(Phase.SCORING.label());
    interrupt();
    assertThat(process.waitFor()).isEqualTo(130);
    assertThat(assertUnscored().design().length()).isEqualTo(4096);
  }

  @Test
  void anInterruptWhileReadingLeavesNoFile() throws Exception {
    start(Cli.process(List.of(), "score - -k 3 --out", result()));
    while (files().isEmpty()) {
      pause();
    }
    interrupt();
    assertThat(process.waitFor()).isEqualTo(130);
    assertThat(files()).isEmpty();
  }

  @Test
  void anInterruptedRankingKeepsTheBestSoFar() throws Exception {
    start(Cli.process(List.of("-Dlagzero.patience=200000"), "score - -k 3 --top 1 --backend cpu --out", result()));
    try (OutputStream designs = process.getOutputStream()) {
      // This is more than the pipe and the reader's buffers hold, so the first designs have been ranked.
      designs.write((SEQUENCE + "\n" + "0000111\n".repeat(100_000) + "00").getBytes(StandardCharsets.US_ASCII));
      designs.flush();
      interrupt();
      awaitError("interrupted while ranking");
    }
    assertThat(process.waitFor()).isEqualTo(130);
    ResultFile file = ResultFile.read(result());
    assertThat(file.stats().complete()).isFalse();
    assertThat(file.claims().get(0).design()).hasToString(SEQUENCE);
  }

  @Test
  void anInterruptedSearchWithoutADesignLeavesTheOldResult() throws Exception {
    Files.writeString(result(), "old");
    start(Cli.process(List.of("-Dlagzero.columns=120", "-Dlagzero.patience=200000"),
        "search exhaustive -n 60 -k 59 --ideal --backend cpu --threads 1 --out", result()));
    awaitError("%");
    interrupt();
    assertThat(process.waitFor()).isEqualTo(130);
    assertThat(result()).hasContent("old");
    assertThat(logs.resolve("err")).content().contains("was left as it is");
  }

  private void startStuck(String backend, List<String> options) throws Exception {
    ProcessBuilder builder = Backends.require(backend,
        Cli.process(Stream.concat(options.stream(), Stream.of("-Dlagzero.columns=120")).toList(),
            "design --backend " + backend + " --out", result()));
    builder.command().replaceAll(word -> word.equals(Main.class.getName()) ? Stuck.class.getName() : word);
    start(builder);
    awaitError(Phase.SCORING.label());
  }

  /** A background job hands down that Ctrl-C is ignored, and env undoes that. */
  private void start(ProcessBuilder builder) throws IOException {
    builder.command().addAll(0, List.of("env", "--default-signal=INT"));
    process = builder.redirectOutput(logs.resolve("out").toFile()).redirectError(logs.resolve("err").toFile()).start();
  }

  private void interrupt() throws Exception {
    assertThat(new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor()).isZero();
  }

  private void awaitError(String text) throws Exception {
    while (!Files.readString(logs.resolve("err")).contains(text)) {
      pause();
    }
  }

  private void pause() throws Exception {
    assertThat(process.isAlive()).as(Files.readString(logs.resolve("err"))).isTrue();
    Thread.sleep(20);
  }

  private ResultFile.Claim assertUnscored() throws IOException {
    assertThat(files()).containsExactly(result());
    ResultFile file = ResultFile.read(result());
    assertThat(file.stats().complete()).isFalse();
    assertThat(file.claims().get(0).phi()).isEmpty();
    assertThat(file.claims().get(0).verdict().efficiency()).isNull();
    return file.claims().get(0);
  }

  private Path result() {
    return folder.resolve("result.json");
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
