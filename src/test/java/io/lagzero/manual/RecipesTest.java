package io.lagzero.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lagzero.Lagzero;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.result.ScoredDesign;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each recipe of the guide in its own language, and checks the variables that it leaves. A few lines are added to
 * print them: the design, the onsets, the number of values, and the best and the last sequence with their values.
 */
@Tag("slow")
class RecipesTest {
  @TempDir
  private Path folder;

  @Test
  void python() throws IOException {
    check("python", "python3", "import numpy", """
        print("@", *design)
        print("@", *onsets)
        print("@", len(values))
        for i in (values.argmin(), -1):
            print("@", *mine[i])
            print("@", values[i])
        """);
  }

  @Test
  void r() throws IOException {
    check("r", "Rscript", "library(jsonlite)", """
        options(digits = 15, scipen = 9)
        show <- function(x) cat("@", x, "\\n")
        show(design); show(onsets); show(length(values))
        for (i in c(which.min(values), length(values))) { show(mine[i, ]); show(values[i]) }
        """);
  }

  @Test
  void matlabInOctave() throws IOException {
    check("matlab", "octave-cli", "jsondecode('1');", """
        show = @(x) fprintf('@%s\\n', sprintf(' %.15g', x));
        show(design); show(onsets); show(numel(values));
        [~, least] = min(values);
        for i = [least, numel(values)], show(mine(i, :)); show(values(i)); end
        """);
  }

  private void check(String language, String interpreter, String needs, String printing) throws IOException {
    Workspace workspace = Workspace.in(folder);
    Files.writeString(folder.resolve("needs"), needs + "\n");
    assumeTrue(workspace.shell(interpreter + " needs").code() == 0, interpreter + " cannot run: " + needs);

    Files.writeString(folder.resolve("recipe"), Page.of("docs/guide/recipes.md").code(language) + printing);
    Cli run = workspace.shell(interpreter + " recipe");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out()).containsPattern("(?m)^optimal 0\\.01333");
    List<String> printed = run.out().lines().filter(line -> line.startsWith("@ "))
        .map(line -> line.substring(2).strip()).toList();
    assertThat(printed).hasSize(7);

    assertThat(score(300, 17, printed.get(0)).verdict().isOptimal()).isTrue();
    assertThat(Stream.of(printed.get(1).split(" ")).map(Double::valueOf)).hasSize(60).isSorted()
        .doesNotHaveDuplicates().startsWith(0.0);
    assertThat(printed.get(2)).isEqualTo("1000000");
    for (int line : new int[] {3, 5}) {
      assertThat(Double.parseDouble(printed.get(line + 1)))
          .isCloseTo(score(100, 9, printed.get(line)).score().value(), withinPercentage(1e-7));
    }
  }

  private static ScoredDesign score(int n, int k, String symbols) {
    return Lagzero.score(Problem.hrf(n, k), Design.parse(symbols.replace(" ", "")));
  }
}
