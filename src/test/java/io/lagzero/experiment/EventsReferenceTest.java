package io.lagzero.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagzero.Lagzero;
import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Noise;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Score;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.files.ExperimentFiles;
import io.lagzero.format.ReadOptions;
import io.lagzero.result.ScoredDesign;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventsReferenceTest {
  private static final Path NILEARN = Path.of("src/test/resources/nilearn");
  private static final AssessSettings QUICK = new AssessSettings(1, 0.001, 0, 1);

  private static Experiment nilearn(String basis) {
    return new ExperimentFiles(List.of(NILEARN.resolve("events.tsv").toString()),
        new ReadOptions().tr(new BigDecimal("1.5"))).volumes(List.of(120))
        .analysis(Analysis.DEFAULT.withBasis(Basis.named(basis))).read(note -> {});
  }

  private static SimpleMatrix matrix(String name) throws IOException {
    return new SimpleMatrix(Files.readAllLines(NILEARN.resolve(name + ".tsv")).stream().skip(1)
        .map(line -> Stream.of(line.split("\t")).mapToDouble(Double::parseDouble).toArray()).toArray(double[][]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"spm", "glover"})
  void theRegressorsAreNilearns(String basis) throws IOException {
    var ours = new SimpleMatrix(nilearn(basis).regressors(0));
    var theirs = matrix(basis).cols(0, 3);
    for (int type = 0; type < 3; type++) {
      assertThat(ours.getColumn(type).minus(theirs.getColumn(type)).normF() / theirs.getColumn(type).normF())
          .isLessThan(0.005);
    }
  }

  /** nilearn orthogonalises the derivative, and takes it as a difference over 0.1 s. */
  @Test
  void theDerivativeSpansNilearns() throws IOException {
    var ours = new SimpleMatrix(nilearn("spm+derivative").regressors(0));
    var theirs = matrix("spm-derivative");
    for (int column = 0; column < 6; column++) {
      var pair = ours.cols(column / 2 * 2, column / 2 * 2 + 2);
      var target = theirs.getColumn(column);
      assertThat(pair.mult(pair.solve(target)).minus(target).normF() / target.normF()).isLessThan(0.04);
    }
  }

  @Test
  void theNilearnEventsHaveTheirKnownValue() {
    assertThat(Lagzero.assess(nilearn("spm"), QUICK).phi().a()).isCloseTo(19.94939, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"spm+derivative", "glover+derivative"})
  void theDerivativeIsTheSlopeAndTheTableIsClose(String name) {
    Basis basis = Basis.named(name);
    Basis table = basis.tabulated();
    for (double duration : new double[] {0, 0.3, 20}) {
      for (double time = -1.013; time < 55; time += 0.37) {
        double slope = (basis.response(0, time + 1e-5, duration) - basis.response(0, time - 1e-5, duration)) / 2e-5;
        assertThat(basis.response(1, time, duration)).isCloseTo(slope, within(1e-8));
        for (int column = 0; column < 2; column++) {
          assertThat(table.response(column, time, duration))
              .isCloseTo(basis.response(column, time, duration), within(1e-7));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(delimiter = ';', value = {"0;-1;", "0.3;2;", "-0.2;0;1,-1,0", "0.5;cosine;1,-1,0 0,1,-1 1,0,-1"})
  void impulsesUnderFirGiveTheScannerModel(double rho, String drift, String weights) {
    Random random = new Random(7);
    int[] symbols = random.ints(150, 0, 4).toArray();
    double tr = 0.7;
    List<Contrast> contrasts = weights == null ? List.of()
        : Stream.of(weights.split(" ")).map(Contrast::parse).toList();
    Drift baseline = drift.equals("cosine") ? new Drift.Cosine(40) : Drift.ofDegree(Integer.parseInt(drift));
    ScannerModel model = new ScannerModel(3, new Noise(rho), baseline, false, contrasts, tr, 0);
    Design design = Design.of(150, volume -> symbols[volume]);
    List<Event> events = IntStream.range(0, 150).filter(volume -> symbols[volume] > 0)
        .mapToObj(volume -> new Event(volume * 7 / 10.0, 0, "t" + symbols[volume])).toList();
    Experiment experiment = new Experiment(tr, List.of("t1", "t2", "t3"), List.of(new Run(150, events)),
        new Analysis(new Basis.Fir(tr, 3.5), model.noise(), baseline, 0), contrasts);
    Problem problem = new Problem(150, 5, model, Criterion.A, Constraints.NONE);
    Score score = ScoredDesign.assess(problem, design, "").score();
    Assessment.Phi phi = Lagzero.assess(experiment, QUICK).phi();
    assertThat(new double[] {phi.a(), phi.d(), phi.e()})
        .containsExactly(new double[] {score.phiA(), score.phiD(), score.phiE()}, within(1e-11));
    if (weights == null) {
      var ours = new SimpleMatrix(new EventsReference(experiment).information(experiment.runs()).full());
      assertThat(ours.minus(new SimpleMatrix(Reference.information(problem, design))).elementMaxAbs())
          .isLessThan(1e-10);
    }
  }

  @Test
  void runsAddAndAmplitudesScale() {
    Experiment one = nilearn("spm");
    Run run = one.runs().get(0);
    Run faint = new Run(120, run.events().stream()
        .map(event -> new Event(event.onset(), event.duration(), event.type(), 1e-9)).toList());
    double phi = Lagzero.assess(one, QUICK).phi().a();
    assertThat(Lagzero.assess(one.withRuns(List.of(run, run)), QUICK).phi().a()).isCloseTo(phi / 2, within(1e-10));
    assertThat(Lagzero.assess(one.withRuns(List.of(faint)), QUICK).phi().a())
        .isCloseTo(phi * 1e18, withinPercentage(1e-8));
  }

  @Test
  void samplingLaterIsStartingEarlier() {
    Experiment one = nilearn("glover");
    Analysis usual = one.analysis();
    Experiment later = one.withAnalysis(new Analysis(usual.basis(), usual.noise(), usual.drift(), 0.5));
    Run earlier = new Run(120, one.runs().get(0).events().stream().map(each -> each.at(each.onset() - 0.75)).toList());
    assertThat(Lagzero.assess(later, QUICK).phi().a())
        .isCloseTo(Lagzero.assess(one.withRuns(List.of(earlier)), QUICK).phi().a(), within(1e-9));
  }
}
