package io.lagzero.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.Lagzero;
import io.lagzero.SearchOptions;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.report.Report;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.search.Monitor;
import io.lagzero.workflow.Verification;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What score, verify, export and report do, done through the library alone. */
class DesignFilesTest {
  private static final String PALEY = "0010111";
  private static final String BLOCK = "0001111";

  private final Lagzero lagzero = Lagzero.open("cpu");

  @TempDir
  private Path folder;

  @AfterEach
  void close() {
    lagzero.close();
  }

  private Path plain(String... designs) throws IOException {
    return Files.write(folder.resolve("designs.txt"), List.of(designs));
  }

  @Test
  void eachDesignIsScoredAtItsOwnLength() throws IOException {
    Problem like = Problem.hrf(100, 3).withCriterion(Criterion.D);
    List<ScoredDesign> scored = new ArrayList<>();
    Result result = lagzero.score(DesignFiles.of(plain(PALEY, "01101")).problem(like), scored::add);
    assertThat(result.stats().candidates()).isEqualTo(2);
    assertThat(scored).extracting(ScoredDesign::problem).containsExactly(like.withN(7), like.withN(5));
    assertThat(scored.get(0).score()).isEqualTo(Lagzero.score(like.withN(7), Design.parse(PALEY)).score());
  }

  @Test
  void aScannerModelTakesTheTrThatIsKnown() throws IOException {
    DesignFiles files = new DesignFiles(List.of(plain(PALEY).toString()), new ReadOptions().tr(new BigDecimal("0.8")))
        .problem(new Problem(7, 2, new ScannerModel(1, 0.3, 0, true), Criterion.A));
    assertThat(lagzero.best(files, SearchOptions.DEFAULT).best().problem().model().asScanner().tr()).isEqualTo(0.8);
  }

  @Test
  void streamedScoresVerifyAndCanBeScoredForAnotherProblem() throws IOException {
    Path out = folder.resolve("scores.json");
    lagzero.score(DesignFiles.of(plain(BLOCK, PALEY)).k(3), out);
    assertThat(ResultFile.read(out).claims()).extracting(claim -> claim.design().toString())
        .containsExactly(BLOCK, PALEY);
    assertThat(Lagzero.verify(DesignFiles.of(out)).proven()).isTrue();
    Verification again = Lagzero.verify(DesignFiles.of(out).k(2));
    assertThat(again.designs()).hasSize(2).allMatch(each -> each.problem().k() == 2);
    assertThat(again.notes()).singleElement().asString().contains("not for the problem that the file states");
  }

  @Test
  void aRankingThatIsStoppedKeepsWhatItHasRead() throws IOException {
    DesignFiles files = DesignFiles.of(plain(BLOCK, PALEY)).k(3);
    assertThat(lagzero.best(files, SearchOptions.DEFAULT).best().design()).hasToString(PALEY);
    Result stopped = lagzero.best(files, SearchOptions.DEFAULT.withMonitor(new Monitor() {
      @Override
      public boolean stopRequested() {
        return true;
      }
    }));
    assertThat(stopped.best().design()).hasToString(BLOCK);
    assertThat(stopped.stats().complete()).isFalse();
  }

  @Test
  void aPageShowsTheVerdictOfASearchThatOnlyARerunProves() {
    Path file = folder.resolve("result.json");
    ResultFile.write(lagzero.searchExhaustive(Problem.hrf(14, 9), SearchOptions.DEFAULT), file);
    DesignFiles files = DesignFiles.of(file);
    assertThat(Lagzero.verify(files).proven()).isFalse();
    assertThat(lagzero.rerun(files, SearchOptions.DEFAULT).proven()).isTrue();
    Path page = folder.resolve("page.html");
    Report report = Lagzero.report(files, new ReportOptions().plots(folder.resolve("plots")), page);
    assertThat(report.html()).contains("rests on an exhaustive search");
    assertThat(page).content(StandardCharsets.UTF_8).isEqualTo(report.html());
    assertThat(folder.resolve("plots/eigenvalues.svg")).exists();
  }

  @Test
  void anExportChoosesDistinctRunsAndIsReadBack() throws IOException {
    Path input = plain("0110100", BLOCK, BLOCK, PALEY);
    DesignFiles files = new DesignFiles(List.of(input.toString()), new ReadOptions().tr(BigDecimal.ONE)).k(3);
    ExportOptions options = new ExportOptions(TimingFormat.BIDS).first(2).runs(2).folder(true);
    Path[] tables = Lagzero.export(files, options, folder.resolve("runs")).files().stream()
        .filter(file -> file.toString().endsWith(".tsv")).toArray(Path[]::new);
    assertThat(Lagzero.verify(DesignFiles.of(tables).k(3)).designs()).extracting(each -> each.design().toString())
        .containsExactly(BLOCK, PALEY);
  }

  @Test
  void noOutputReplacesAnInput() throws IOException {
    Path input = plain(PALEY);
    DesignFiles files = new DesignFiles(List.of(input.toString()), new ReadOptions().tr(BigDecimal.ONE)).k(3);
    assertThatThrownBy(() -> lagzero.score(files, input)).hasMessageContaining("would overwrite its input");
    assertThatThrownBy(() -> Lagzero.report(files, new ReportOptions(), input))
        .hasMessageContaining("would overwrite its input");
    assertThatThrownBy(() -> Lagzero.export(files, new ExportOptions(TimingFormat.FSL).force(true), input))
        .hasMessageContaining("would overwrite its input");
    assertThat(Files.readAllLines(input)).containsExactly(PALEY);
  }

  @Test
  void anErrorNamesTheSettingOfTheLibrary() throws IOException {
    DesignFiles files = DesignFiles.of(plain(PALEY));
    assertThatThrownBy(() -> Lagzero.verify(files)).isInstanceOf(BadInputException.class)
        .hasMessageContaining("give `k`");
    assertThatThrownBy(() -> new ExportOptions(TimingFormat.FSL).runs(0)).hasMessageStartingWith("`runs` must be");
  }
}
