package io.lagzero.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.design.Design;
import java.util.List;
import org.junit.jupiter.api.Test;

class DriftTest {
  private static final Design DESIGN = Design.parse("11220022002102011100222120120001201120100200110222"
      + "02012020021100111211221021211011220120121121220012");

  private static void assertScores(ScannerModel model, double a, double d, double e) {
    Score score = Reference.score(new Problem(100, 6, model, Criterion.A), DESIGN);
    assertThat(new double[] {score.phiA() / a, score.phiD() / d, score.phiE() / e})
        .containsExactly(new double[] {1, 1, 1}, within(1e-10));
  }

  /** The values are from generalised least squares in NumPy, with the noise's full covariance matrix. */
  @Test
  void cosinesGiveNumPysValues() {
    assertScores(new ScannerModel(2, 0.3, 0, false).withHighPass(128, 2),
        0.07819463809105016, 0.0559781167687306, 0.2823408062392349);
    assertScores(new ScannerModel(2, -0.4, 0, true).withHighPass(10, 2),
        3.837306864127948, 0.28787964559808493, 24.211051740849374);
    assertScores(new ScannerModel(2, 0.6, 0, false).withContrasts(List.of(Contrast.parse("1,-1")))
        .withHighPass(23, 1.15), 0.1043750679079846, 0.06472485653354774, 0.3460771774361358);
  }

  @Test
  void theNumberOfCosinesIsExact() {
    assertThat(new Drift.Cosine(128).terms(300, 2)).isEqualTo(10);
    assertThat(new Drift.Cosine(23).terms(100, 1.15)).as("2·100·1.15/23 is 10, and less in binary").isEqualTo(11);
    assertThat(new Drift.Cosine(128).terms(31, 2)).isEqualTo(1);
    assertThat(new Drift.Cosine(1e-300).terms(50, 2)).isEqualTo(50);
  }

  @Test
  void theReleasedAccessorsStay() {
    ScannerModel model = new ScannerModel(1, 0.3, 2, true);
    assertThat(model.baseline()).isEqualTo(new Drift.Polynomial(2));
    assertThat(model.drift()).isEqualTo(2);
    assertThat(model.rho()).isEqualTo(0.3);
    assertThat(new ScannerModel(1, -0.0, ScannerModel.NO_DRIFT, true).drift()).isEqualTo(ScannerModel.NO_DRIFT);
    assertThat(model.withHighPass(128, 2).withDetection(1, 2).withContrasts(List.of()).baseline())
        .isEqualTo(new Drift.Cosine(128));
  }

  @Test
  void tooManyCosinesAreRefused() {
    ScannerModel model = new ScannerModel(1, 0, 0, true);
    assertThatThrownBy(() -> new Problem(100, 6, model.withHighPass(0.008, 2), Criterion.A))
        .hasMessageContaining("raise `highPass`, which is a period in seconds");
    assertThatThrownBy(() -> new Problem(4000, 6, model.withHighPass(32, 2), Criterion.A))
        .hasMessageContaining("at most 256 drift terms");
  }
}
