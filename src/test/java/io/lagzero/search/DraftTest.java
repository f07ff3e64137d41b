package io.lagzero.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Design;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.search.local.StagedBackend;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.workflow.Designer;
import io.lagzero.workflow.FamilyComparison;
import io.lagzero.workflow.Sweeps;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** When the reference starts to score, a search must already be able to give the designs that it will return. */
class DraftTest implements Monitor {
  private static final Problem PLAIN = new Problem(80, 9, Model.HRF, Criterion.A);
  private static final Problem SCANNER = new Problem(40, 3, new ScannerModel(2, 0.3, 1, false), Criterion.A);

  private Supplier<Draft> source;
  private Draft beforeScoring;

  @Override
  public void draft(Supplier<Draft> designs) {
    source = designs;
  }

  @Override
  public void phase(Phase phase) {
    if (phase == Phase.SCORING) {
      beforeScoring = source.get();
    }
  }

  @Test
  void aSweepHasItsLeaders() {
    assertDrafted((backend, venue) -> SweepRun.run(Sweeps.of(SweepSpec.random(PLAIN, 50, 1, 3)), backend, this));
  }

  @Test
  void aLocalSearchHasItsChoice() {
    assertDrafted((backend, venue) -> Designer.designEach(List.of(PLAIN), briefly(3), venue, this));
    assertDrafted((backend, venue) -> Designer.designEach(List.of(SCANNER), briefly(3), venue, this));
  }

  @Test
  void finishedSizesKeepTheirScores() {
    assertDrafted((backend, venue) -> Designer.designEach(List.of(PLAIN, SCANNER), briefly(1), venue, this));
    assertThat(beforeScoring.scored()).extracting(ScoredDesign::problem).containsExactly(PLAIN);
  }

  @Test
  void aComparisonHasItsFinishedRows() {
    FamilyComparison.Settings settings = new FamilyComparison.Settings(List.of("block"), 1, Duration.ofMillis(50), 1);
    try (Backend backend = Backend.cpu(1)) {
      Result result = FamilyComparison.run(List.of(PLAIN), settings, backend, this);
      assertThat(source.get().scored()).isNotEmpty().isEqualTo(result.designs());
    }
  }

  private static LocalSettings briefly(int top) {
    return new LocalSettings(top, 1, Duration.ofMillis(50));
  }

  private void assertDrafted(BiFunction<Backend, StagedBackend, Result> search) {
    try (Backend backend = Backend.cpu(1); StagedBackend venue = StagedBackend.of(backend)) {
      List<Design> returned = search.apply(backend, venue).designs().stream().map(ScoredDesign::design).toList();
      assertThat(Stream.concat(beforeScoring.scored().stream().map(ScoredDesign::design),
          beforeScoring.unscored().stream().map(ResultFile.Claim::design)))
          .isNotEmpty().containsExactlyInAnyOrderElementsOf(returned);
    }
  }
}
