package io.lagzero.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.Lagzero;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.design.PackedDesigns;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Known;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The best of a packed batch are those that the reference finds among the same designs as objects. */
class PackedTaskTest {
  private static final List<Problem> PROBLEMS = List.of(Problem.hrf(65, 6),
      new Problem(65, 6, Model.HRF, Criterion.A, new Constraints(List.of(), 5, 0, Constraints.UNLIMITED)),
      new Problem(33, 3, Model.CONTRAST, Criterion.D),
      new Problem(40, 3, new ScannerModel(2, 0.3, 1, false), Criterion.A));

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void everyBackEndFindsTheBestOfTheReference(String name) {
    Backends.require(name);
    SplittableRandom random = new SplittableRandom(1);
    try (Lagzero fast = Lagzero.open(name); Lagzero reference = Lagzero.open("reference")) {
      for (Problem problem : PROBLEMS) {
        int types = problem.model().types();
        List<Design> designs = Stream.generate(() -> Known.random(random, problem.n(), types)).limit(1500).toList();
        PackedDesigns batch = PackedDesigns.of(problem.n(), types, designs).slice(3, designs.size());
        Result expected = reference.best(problem, batch.asList(), 7);
        Result actual = fast.best(problem, batch, 7);
        assertThat(actual.designs().stream().map(ScoredDesign::design))
            .containsExactlyElementsOf(expected.designs().stream().map(ScoredDesign::design).toList());
        assertThat(actual.stats().candidates()).isEqualTo(expected.stats().candidates());
        assertThat(actual.designs()).allMatch(each -> batch.get(Integer.parseInt(each.origin())).equals(each.design()));
      }
    }
  }

  @Test
  void aBatchMustFitTheProblem() {
    try (Lagzero lagzero = Lagzero.open("cpu")) {
      assertThatThrownBy(() -> lagzero.best(Problem.hrf(9, 2), PackedDesigns.wrap(8, 1, new long[1]), 1))
          .hasMessageContaining("8 time points, but N is 9");
      assertThatThrownBy(() -> lagzero.best(Problem.hrf(9, 2), PackedDesigns.wrap(9, 2, new long[2]), 1))
          .hasMessageContaining("packed for 2 types");
    }
  }
}
