package io.lagzero;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.testing.Known;
import io.lagzero.theory.Verdict;
import java.nio.file.Path;
import java.time.Duration;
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
  void optionsThatASearchCannotHonourAreRefused() {
    assertThatThrownBy(() -> lagzero.design(Problem.hrf(63, 9), THREE.withShard(0, 2)))
        .isInstanceOf(BadInputException.class).hasMessageContaining("shard");
    assertThatThrownBy(() -> THREE.withTime(Duration.ZERO)).isInstanceOf(BadInputException.class);
  }
}
