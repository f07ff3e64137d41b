package io.lagzero.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.Lagzero;
import io.lagzero.experiment.plan.Plan;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.result.AssessmentFile;
import io.lagzero.result.Invocation;
import io.lagzero.result.PlanFile;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
  @TempDir
  Path folder;

  private Path example() throws IOException {
    return Files.writeString(folder.resolve("e.yaml"), Cli.run("plan --example").out());
  }

  @Test
  void theExampleIsPlannedAndSummarised() throws IOException {
    Path result = folder.resolve("plan.json");
    Cli cli = Cli.run("plan --moves 2e4 --top 2 --criterion d --out", result, example());
    assertThat(cli.code()).as(cli.err()).isZero();
    assertThat(cli.out().replaceAll("\\s+", " ")).contains("Each run has 48 trials", "std. error", "has D = ",
        "of the scan time", "a better one may exist", "Tried 20,000 moves").doesNotContain("optimal");
    assertThat(PlanFile.read(result).plans()).hasSize(2).allSatisfy(plan ->
        assertThat(Lagzero.assess(plan.experiment(), plan.assessment().settings())).isEqualTo(plan.assessment()));
    assertThat(AssessmentFile.read(result).madeBy()).isEqualTo(Invocation.Kind.PLAN);
  }

  @Test
  void aStoredPlanOpensWhole() {
    Path stored = Path.of("src/test/resources/format-2/plan.json");
    Plan plan = PlanFile.read(stored).best();
    assertThat(plan.protocol().timing().breaks()).isEqualTo(new Protocol.Breaks(4, 10));
    assertThat(plan.peaks()).extracting(Plan.Peak::seconds).containsExactly(4.0, 4.5, 5.0);
    assertThat(plan.costs()).extracting(Plan.Cost::rule).contains("max_repeat");
    assertThat(Cli.run("verify", stored).out()).contains("rules (1)", "What was rechecked is true");
  }

  @Test
  void aTimeEndsTheSearch() throws IOException {
    Cli cli = Cli.run("plan --time 20ms --json", example());
    assertThat(PlanFile.parse(cli.out().getBytes(StandardCharsets.UTF_8)).interrupted()).isFalse();
  }

  @Test
  void mistakesAreNamed() throws IOException {
    assertThat(Cli.run("plan").err()).contains("plan --example");
    assertThat(Cli.run("plan --time 1s --moves 5", example()).err()).contains("not both");
    assertThat(Cli.run("plan --criterion MS", example()).err()).contains("A, D or E");
    assertThat(Cli.run("plan", folder.resolve("none.yaml")).err()).contains("none.yaml: no such file");
    assertThat(Cli.run("plan", Files.writeString(folder.resolve("bad.yaml"), "tr: 2\nvolums: 9")).err())
        .contains("bad.yaml: line 2: unknown key 'volums'. The nearest is 'volumes'");
  }

  @Test
  void figuresThatSayNothingAreNotStated() throws IOException {
    Path file = Files.writeString(folder.resolve("one.yaml"), """
        tr: 2
        conditions: {a: {count: 20, duration: 1}}
        iti: 11
        peak: {min: 4, max: 5}
        analysis: {drift: 1}
        """);
    Path result = folder.resolve("plan.json");
    assertThat(Cli.run("plan --moves 100 --out", result, file).out().replaceAll("\\s+", " "))
        .contains("At none of 3 peaks from 4 to 5 s", "costs no contrast more than 1%").doesNotContain("100.0%");
    Cli.run("report --out", folder.resolve("page.html"), result);
    assertThat(folder.resolve("page.html")).content().contains("worst relative efficiency over responses with 3 peaks");
  }
}
