package io.lagzero.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.design.Design;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.scanner.ScannerProblems;
import io.lagzero.testing.Known;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class ScannerReferenceTest {
  private static final Percentage CLOSE = Percentage.withPercentage(1e-7);

  private static Map<String, Double> figures(Problem problem, Design design) {
    return Reference.figures(problem, design, Reference.score(problem, design));
  }

  private static ScannerModel compared(ScannerModel model, String... contrasts) {
    return model.withContrasts(Stream.of(contrasts).map(Contrast::parse).toList());
  }

  @Test
  void reproducesTheDesignsToBeat() {
    assertThat(ScannerProblems.toBeat()).hasSize(4).allSatisfy(row ->
        assertThat(Reference.score(row.problem(), row.design()).phiA()).isCloseTo(row.phiA(), CLOSE));
  }

  /** The expected values come from NumPy, by least squares and a pseudo-inverse, with C M⁻ C′ formed as written. */
  private static void assertAsInNumPy(int k, ScannerModel model, String sequence, double... expected) {
    Problem problem = new Problem(sequence.length(), k, model, Criterion.A);
    Score score = Reference.score(problem, Design.parse(sequence));
    Map<String, Double> figures = figures(problem, Design.parse(sequence));
    double[] actual = {score.phiA(), score.phiD(), score.phiE(), figures.get("optseq2_eff"),
        figures.get("neurodesign_fe"), figures.get("detection_power"), figures.get("vif_1"),
        figures.get("detection_vif_1")};
    assertThat(actual).containsExactly(expected, within(1e-9));
  }

  @Test
  void agreesWithNumPy() {
    assertAsInNumPy(7, new ScannerModel(3, 0.4, 3, false),
        "123300330131131122003332311301013011302103011103230212312013"
            + "121012131233102231101233023113222233002302333023101003233311",
        0.0958482521609, 0.0586120942246, 0.438574318031, 0.591448890570, 10.4331584297, 13.2810832461, 2.52602399311,
        1.90533603029);
    assertAsInNumPy(6, compared(new ScannerModel(3, -0.3, ScannerModel.NO_DRIFT, true), "1,-1,0", "1/2,1/2,2"),
        "213032121331102233333001133122301213331302102330331033100131022021202121201231022201331203",
        0.446808370966, 0.224416668541, 1.65797606275, 0.204953840451, 2.23809593772, 28.1067518592, 2.84175690229,
        1.87602784750);
  }

  @Test
  void containsThePapersModels() {
    SplittableRandom random = new SplittableRandom(1);
    for (Model model : List.of(Model.HRF, Model.CONTRAST)) {
      Design design = Known.random(random, 70, model.types());
      assertThat(Reference.score(new Problem(70, 6, ScannerModel.of(model), Criterion.A), design).spectrum()
          .eigenvalues()).containsExactly(
              Reference.score(new Problem(70, 6, model, Criterion.A), design).spectrum().eigenvalues(), within(1e-10));
    }
  }

  @Test
  void tellsRotationsReversalsAndComplementsApart() {
    Problem problem = new Problem(60, 5, new ScannerModel(1, 0.3, 2, false), Criterion.A);
    Design design = Known.random(new SplittableRandom(2), 60, 1);
    BestDesigns board = new BestDesigns(problem, 4);
    List.of(design, design.rotate(7), design.reverse(), design.map(s -> 1 - s)).forEach(each -> board.offer(each, 0));
    assertThat(board.entries()).extracting(BestDesigns.Entry::rank).hasSize(4).doesNotHaveDuplicates();
  }

  @Test
  void dependentContrastsScoreTheirMeanVariance() {
    ScannerModel model = new ScannerModel(3, 0.3, 1, true);
    Design design = Known.random(new SplittableRandom(3), 80, 2).map(symbol -> symbol + 1);
    ToDoubleFunction<ScannerModel> phiA = each -> Reference.score(new Problem(80, 4, each, Criterion.A), design).phiA();
    String[] pairs = {"1,-1,0", "0,1,-1", "1,0,-1"};
    assertThat(phiA.applyAsDouble(compared(model, pairs))).isFinite().isCloseTo(
        Stream.of(pairs).map(pair -> compared(model, pair)).mapToDouble(phiA).average().orElseThrow(), CLOSE);
  }

  @Test
  void weightsDetectionGeometrically() {
    Problem problem = new Problem(80, 8, new ScannerModel(2, 0.3, 1, false).withDetection(0.25, 2), Criterion.A);
    Design design = Known.random(new SplittableRandom(4), 80, 2);
    Map<String, Double> figures = figures(problem, design);
    assertThat(1 / Reference.score(problem, design).value()).isCloseTo(
        Math.pow(figures.get("neurodesign_fe"), 0.75) * Math.pow(figures.get("detection_power"), 0.25), CLOSE);
  }

  @Test
  void measuresCounterbalance() {
    Problem problem = new Problem(12, 1, new ScannerModel(2, 0, 0, true), Criterion.A);
    // Each type has 4 events and half the share. The four pairs 11, 12, 21, 22 occur 0, 4, 3, 0 and 2, 2, 1, 2 times.
    assertThat(figures(problem, Design.parse("120120120120")).get("counterbalance")).isEqualTo((1 + 1 + 0.5 + 1) / 4);
    assertThat(figures(problem, Design.parse("110220110220")).get("counterbalance")).isEqualTo(0.5 / 4);
  }
}
