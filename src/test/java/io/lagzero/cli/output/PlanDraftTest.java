package io.lagzero.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.Lagzero;
import io.lagzero.experiment.plan.PlanCriterion;
import io.lagzero.experiment.plan.PlanSettings;
import io.lagzero.experiment.plan.Plans;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.result.AssessmentFile;
import io.lagzero.result.PlanFile;
import io.lagzero.search.ForwardingMonitor;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import io.lagzero.testing.Cli;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** What is left of a search for plans whose scoring cannot be waited for. */
class PlanDraftTest {
  private static final Protocol PROTOCOL = Protocol.parse(
      "{tr: 2, iti: {min: 2, max: 8}, peak: {min: 5, max: 6}, conditions: {a: &a {count: 5, duration: 1}, b: *a}}");

  @TempDir
  Path folder;

  /** Writes the draft as a signal would when the scoring starts, and then goes on to the finished plans. */
  @CommandLine.Command(name = "plan")
  static final class Abandoned implements Callable<Plans> {
    @CommandLine.Mixin
    private OutputOptions output;

    @Override
    public Plans call() {
      try (Lagzero lagzero = Lagzero.open("cpu"); ProgressDisplay progress = output.planProgress()) {
        return lagzero.plan(PROTOCOL, settings(2), new ForwardingMonitor(progress) {
          @Override
          public void phase(Phase phase) {
            if (phase == Phase.SCORING) {
              progress.abandon();
            }
          }
        });
      }
    }
  }

  private static PlanSettings settings(int top) {
    return new PlanSettings(PlanCriterion.A, Duration.ofDays(1), 3000L, 1, top, true, 1, 0.001);
  }

  @Test
  void theSchedulesAreWrittenAndEveryCommandTakesThem() {
    Path file = folder.resolve("plan.json");
    CommandLine line = new CommandLine(CommandLine.Model.CommandSpec.create()).addSubcommand(new Abandoned());
    line.setErr(new PrintWriter(Writer.nullWriter())).execute("plan", "--out", file.toString());
    Plans plans = line.getSubcommands().get("plan").getExecutionResult();

    assertThat(file).content().doesNotContain("\"phi\"");
    assertThat(AssessmentFile.read(file).assessments()).hasSize(2).zipSatisfy(plans.plans(), (read, plan) -> {
      assertThat(read.experiment()).isEqualTo(plan.experiment());
      assertThat(read.phi()).isEqualTo(plan.assessment().phi());
    });
    assertThat(Cli.run("export --format fsl", file, "--out", folder.resolve("ev.txt")).code()).isZero();
    assertThat(Cli.run("report", file, "--out", folder.resolve("plan.html")).code()).isZero();
    Cli verified = Cli.run("verify", file);
    assertThat(verified.code()).isEqualTo(3);
    assertThat(verified.out()).contains("without figures").doesNotContain("Rechecked");
  }

  /** The stored file was left by a {@code plan} that was killed, and is never made again. */
  @Test
  void aStoredScheduleWithoutFiguresOpensWhole() {
    Path stored = Path.of("src/test/resources/format-2/plan-unassessed.json");
    assertThat(AssessmentFile.read(stored).assessments()).singleElement().satisfies(read -> {
      assertThat(read.experiment().tr()).isEqualTo(2);
      assertThat(read.estimates()).singleElement().satisfies(estimate -> {
        assertThat(estimate.name()).isEqualTo("faces");
        assertThat(estimate.variance()).isPositive().isFinite();
      });
    });
    assertThat(Cli.run("export --format afni", stored, "--out", folder.resolve("times.1D")).code()).isZero();
    assertThat(folder.resolve("times_1_face.1D")).content().contains("0:1 18:1 21.6:1\n7.2:1 12:1 30:1");
    assertThat(folder.resolve("times_2_house.1D")).content().contains("7.2:1 12:1 30:1\n0:1 18:1 21.6:1");
    assertThat(Cli.run("report", stored, "--out", folder.resolve("plan.html")).code()).isZero();
    Cli verified = Cli.run("verify", stored);
    assertThat(verified.code()).isEqualTo(3);
    assertThat(verified.out()).contains("without figures");
  }

  @Test
  void aPlanThatWasStoppedAmongItsPeaksMakesNoFalseClaim() {
    Path file = folder.resolve("plan.json");
    try (Lagzero lagzero = Lagzero.open("cpu")) {
      PlanFile.write(lagzero.plan(PROTOCOL, settings(1), Monitor.SILENT.within(Duration.ZERO)), file);
    }
    assertThat(PlanFile.read(file).best().peaks()).isEmpty();
    assertThat(Cli.run("verify", file).code()).isEqualTo(3);
  }
}
