package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of format 1 verify with the figures that its rules gave, but no false proof of theirs is confirmed. */
class VerifyFormatOneTest {
  private static final Path FILES = Path.of("src/test/resources/format-1");
  private static final String NOTE = "The file has format 1, in which ";

  @TempDir
  private Path folder;

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {"detection.json|3|under --detection|phi.A is 0.21372",
      "contrast.json|3|vif_contrast leaves out|vif_contrast is 1.172",
      "ms.json|0|an exhaustive search under MS|at least 0.9574",
      "phi50.json|3|designs whose values agree|the search gives 00001010111011",
      "phi200.json|1|designs whose values agree|it is 10, but the file says 40"})
  void anOutdatedFigureGetsANoteAndItsRightValue(String name, int code, String note, String right) {
    assertThat(Cli.run("verify", FILES.resolve(name)).code()).isIn(0, 3);
    Cli run = Cli.run("verify --rerun --backend cpu", FILES.resolve(name));
    assertThat(run.code()).as(run.out() + run.err()).isEqualTo(code);
    assertThat(run.out()).containsSubsequence(NOTE + note, "Not checked:", right);
  }

  @ParameterizedTest
  @CsvSource({"construct.json,0,optimal_up_to_k (1)", "families.json,0,family (", "ideal.json,3,note (1)"})
  void whatFormatOneSaysInWordsIsRechecked(String name, int code, String claim) {
    Cli run = Cli.run("verify --rerun --backend cpu", FILES.resolve(name));
    assertThat(run.code()).as(run.out() + run.err()).isEqualTo(code);
    assertThat(run.out()).containsSubsequence("Rechecked, and true", claim, "Not checked:").doesNotContain(NOTE);
  }

  @ParameterizedTest
  @CsvSource({"detection.json,'\"A\" : 0.167','\"A\" : 0.168'", "contrast.json,1.07679,1.07779",
      "ms.json,0.99999999999,0.9999", "detection.json,'\"format\" : 1','\"format\" : 2'",
      "ms.json,'\"format\" : 1','\"format\" : 2'", "phi200.json,'\"40\",','\"41\",'"})
  void onlyTheOldRuleIsExcusedAndOnlyInFormatOne(String name, String from, String to) throws IOException {
    String text = Files.readString(FILES.resolve(name)).replace("\"checksum\"", "\"ignored\"");
    assertThat(text).contains(from);
    Cli run = Cli.run("verify", Files.writeString(folder.resolve(name), text.replace(from, to)));
    assertThat(run.code()).as(run.out() + run.err()).isEqualTo(1);
  }

  @Test
  void aDesignThatRoundingCalledOptimalIsRefuted() {
    Path file = FILES.resolve("phi100.json");
    Cli plain = Cli.run("verify", file);
    assertThat(plain.code()).isEqualTo(3);
    assertThat(plain.out()).contains(NOTE, "its search counted a better design", "There is no proof of optimality");
    Cli run = Cli.run("verify --rerun --backend cpu", file);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("000001001110111101 is better", "compared rounded values");
    assertThat(run.out()).contains("it is 144, but the file says 216");
  }

  @ParameterizedTest
  @CsvSource({"phi100.json", "phi200.json"})
  void aReportDoesNotRepeatAProofThatTheRecordRefutes(String name) throws IOException {
    Path page = folder.resolve("page.html");
    assertThat(Cli.run("report --out " + page, FILES.resolve(name)).code()).isZero();
    assertThat(Files.readString(page)).doesNotContain("Proven optimal", "proven to be optimal");
  }

  @Test
  void aResultThatInheritsARoundedListIsNotCalledFalse() {
    Path merged = folder.resolve("merged.json");
    assertThat(Cli.run("merge --out " + merged, FILES.resolve("phi200.json")).out()).contains("but not listed");
    Cli run = Cli.run("verify --rerun --backend cpu", merged);
    assertThat(run.code()).as(run.out()).isEqualTo(3);
    assertThat(run.out()).containsSubsequence("optimal_count (1)", "Not checked:", "lacks the optimum", "0001011101");
  }

  @Test
  void aCheckpointPointsToMerge() {
    Cli run = Cli.run("verify", FILES.resolve("exhaustive-checkpoint.json"));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("checkpoint", "lagzero merge");
  }
}
