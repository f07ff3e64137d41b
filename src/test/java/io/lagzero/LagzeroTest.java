package io.lagzero;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.family.Family;
import io.lagzero.family.Recipe;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.testing.Known;
import io.lagzero.theory.Verdict;
import io.lagzero.workflow.diagnostics.Diagnostics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LagzeroTest {
  private static final SearchOptions THREE = SearchOptions.DEFAULT.withTop(3);

  private final Lagzero lagzero = Lagzero.open("cpu");

  @TempDir
  private Path folder;

  @AfterEach
  void close() {
    lagzero.close();
  }

  private static List<Design> designs(Result result) {
    return result.designs().stream().map(ScoredDesign::design).toList();
  }

  @Test
  void designAndLocalSearchEndInAProof() {
    assertThat(lagzero.backend()).isEqualTo("cpu");
    assertThat(lagzero.design(Problem.hrf(132, 9)).best().score().phiA()).isCloseTo(1 / 33.0, within(1e-12));
    assertThat(lagzero.searchLocal(Problem.hrf(50, 6), THREE).designs()).hasSize(3)
        .allMatch(each -> each.verdict().status() == Verdict.Status.OPTIMAL);
  }

  @Test
  void shardsMergeIntoTheWholeSearch() {
    Problem problem = Problem.hrf(63, 9);
    List<Path> files = List.of(folder.resolve("0.json"), folder.resolve("1.json"));
    for (int i = 0; i < 2; i++) {
      ResultFile.write(lagzero.searchRandom(problem, 10_001, THREE.withSeed(4).withShard(i, 2)), files.get(i));
    }
    assertThat(designs(Lagzero.merge(files))).hasSize(3)
        .isEqualTo(designs(lagzero.searchRandom(problem, 10_001, THREE.withSeed(4))))
        .isNotEqualTo(designs(lagzero.searchRandom(problem, 10_001, THREE)));
  }

  @Test
  void anExhaustiveProofIsConfirmedOnlyByRunningItAgain() {
    Path file = folder.resolve("result.json");
    Result result = lagzero.searchExhaustive(Problem.hrf(14, 9), THREE.withCheckpoint(folder.resolve("state.json")));
    ResultFile.write(result, file);
    assertThat(result.best().score().phiA()).isCloseTo(0.3436, within(1e-4));
    assertThat(folder.resolve("state.json")).exists();
    assertThat(Lagzero.verify(ResultFile.read(file)).proven()).isFalse();
    assertThat(lagzero.rerun(ResultFile.read(file), THREE).proven()).isTrue();
  }

  @Test
  void idealDesignsEndAtTheLargestK() {
    assertThat(lagzero.searchIdeal(Problem.hrf(12, 5), THREE).designs()).isNotEmpty();
    assertThat(lagzero.searchIdeal(Problem.hrf(12, 6), THREE).designs()).isEmpty();
  }

  @Test
  void batchesAreScoredAsSingleDesignsAre() {
    Problem problem = Problem.hrf(151, 9);
    Design paley = Known.table1(151);
    List<Design> batch = List.of(Design.of(151, i -> i / 10 % 2), paley);
    assertThat(lagzero.best(problem, batch, 1).best().score()).isEqualTo(Lagzero.score(problem, paley).score());
    assertThat(lagzero.signatures(problem, batch).signature(1).correlation(8)).isEqualTo(-1);
    assertThat(designs(lagzero.families(List.of(problem), 100, SearchOptions.DEFAULT))).contains(paley);
  }

  @Test
  void aTimeLimitLeavesASweepIncomplete() {
    Result result = lagzero.searchRandom(Problem.hrf(63, 9), Long.MAX_VALUE, THREE.withTime(Duration.ofMillis(20)));
    assertThat(result.stats().complete()).isFalse();
  }

  @Test
  void aScanAndARangeGiveTheirSizes() {
    assertThat(Sizes.ofScan(1.1, 5.5, 33).problems(Problem::hrf)).containsExactly(Problem.hrf(300, 31));
    assertThat(lagzero.design(Sizes.range(50, 52, 5).problems(Problem::hrf), SearchOptions.DEFAULT).designs())
        .allMatch(each -> each.verdict().isOptimal()).map(each -> each.design().length()).containsExactly(50, 51, 52);
    assertThatThrownBy(() -> Sizes.ofScan(0, 10, 32)).isInstanceOf(BadInputException.class).hasMessageContaining("TR");
    assertThatThrownBy(() -> Sizes.ofScan(2, Double.NaN, 32)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> Sizes.range(52, 50, 5)).isInstanceOf(BadInputException.class);
  }

  @Test
  void aComparisonTakesChosenRowsAndPossibleSizes() {
    List<String> notes = new ArrayList<>();
    List<Problem> problems = Sizes.range(8, 11, 9).possibleProblems(Problem::hrf, notes::add);
    assertThat(notes).singleElement().asString().contains("Skipped 2 pairs");
    assertThat(lagzero.families(problems, List.of("paley"), 1, SearchOptions.DEFAULT).designs())
        .map(ScoredDesign::origin).containsExactly("paley");
  }

  @Test
  void aConstructionIsProvenUpToItsLargestK() {
    Recipe recipe = new Recipe(Family.PALEY, 131, 1);
    assertThat(Lagzero.construct(recipe, Problem.hrf(132, 10)).best().verdict().isOptimal()).isFalse();
    ScoredDesign largest = Lagzero.constructForLargestK(recipe, Problem.hrf(132, 1)).best();
    assertThat(largest.problem()).isEqualTo(Problem.hrf(132, 9));
    assertThat(largest.verdict().isOptimal()).isTrue();
    assertThatThrownBy(() -> Lagzero.construct(recipe, Problem.hrf(131, 9))).hasMessageContaining("132 time points");
    Problem scanner = new Problem(132, 1, new ScannerModel(1, 0.3, 0, true), Criterion.A);
    assertThatThrownBy(() -> Lagzero.constructForLargestK(recipe, scanner)).hasMessageStartingWith("give `k`:");
  }

  @Test
  void diagnosticsCheckADevice() {
    Diagnostics machine = Lagzero.diagnostics("reference", 1, List.of());
    List<Diagnostics.Check> reported = new ArrayList<>();
    assertThat(machine.selfTest(machine.devices().get(0), reported::add)).isNotEmpty().isEqualTo(reported)
        .allMatch(Diagnostics.Check::passed);
  }

  @Test
  void optionsThatASearchCannotHonourAreRefused() {
    assertThatThrownBy(() -> lagzero.design(Problem.hrf(63, 9), THREE.withShard(0, 2)))
        .isInstanceOf(BadInputException.class).hasMessageContaining("shard");
    assertThatThrownBy(() -> lagzero.searchLocal(Problem.hrf(63, 9), THREE.withMemory(1)))
        .hasMessageContaining("at least 1 MB");
    assertThatThrownBy(() -> THREE.withMethod("luck")).hasMessageContaining("unknown method");
    assertThatThrownBy(() -> THREE.withTime(Duration.ZERO)).isInstanceOf(BadInputException.class);
  }
}
