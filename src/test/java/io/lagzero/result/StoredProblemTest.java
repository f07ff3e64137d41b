package io.lagzero.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Noise;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file gives back the problem that was written, or is refused. It never gives another. */
class StoredProblemTest {
  private static final Design DESIGN = Design.parse("110100111000101");

  @ParameterizedTest
  @ValueSource(strings = {"A", "d", "MS", "phi:2"})
  void anOwnCriterionIsNotTakenForOneOfTheSameName(String label) {
    Problem problem = Problem.hrf(15, 3).withCriterion(new Criterion.Type1(label, value -> 1 / Math.sqrt(value)));
    ScoredDesign scored = ScoredDesign.assess(problem, DESIGN, "given");
    assertThat(ResultFile.Claim.of(scored).phi()).containsEntry("A", scored.score().phiA());
    assertThatThrownBy(() -> readBack(problem)).isInstanceOf(BadInputException.class)
        .hasMessageContaining("own " + label);
  }

  @Test
  void negativeZeroIsTheCriterionD() {
    assertThat(readBack(Problem.hrf(15, 3).withCriterion(new Criterion.Phi(-0.0))).criterion()).isEqualTo(Criterion.D);
  }

  @Test
  void everyKindOfDriftIsReadBack() {
    List<Drift> drifts = List.of(Drift.NONE, new Drift.Polynomial(2), new Drift.Cosine(32));
    assertThat(drifts).<Class<?>>extracting(Drift::getClass)
        .containsExactlyInAnyOrder(Drift.class.getPermittedSubclasses());
    for (Drift drift : drifts) {
      ScannerModel model = new ScannerModel(1, new Noise(0.3), drift, true, List.of(), 2, 0);
      assertThat(readBack(new Problem(15, 3, model, Criterion.A)).model()).isEqualTo(model);
    }
  }

  private static Problem readBack(Problem problem) {
    List<ScoredDesign> designs = List.of(ScoredDesign.assess(problem, DESIGN, "given"));
    String json = ResultFile.toJson(new Result(designs, new Stats("cpu", 1, 0, true), List.of(), null), List.of());
    return ResultFile.parse(json.getBytes(StandardCharsets.UTF_8)).claims().get(0).problem();
  }
}
