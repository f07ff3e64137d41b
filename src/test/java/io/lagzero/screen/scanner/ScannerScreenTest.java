package io.lagzero.screen.scanner;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Design;
import io.lagzero.engine.Backend;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.ContraryCriterion;
import io.lagzero.screen.CrossCorrelations;
import io.lagzero.screen.Screens;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Known;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScannerScreenTest {
  @Test
  void theMatrixFromCorrelationsIsTheReferences() {
    SplittableRandom random = new SplittableRandom(1);
    for (int n : new int[] {31, 63, 64, 65, 127, 128, 129, 257}) {
      for (int round = 0; round < 9; round++) {
        ScannerModel model = ScannerProblems.model(random, 4).withContrasts(List.of()).withDetection(0, 2);
        model = round < 6 ? model : model.withHighPass(16 * (round - 5), 2);
        int room = n - Math.max(4, model.baseline().terms(n, 2));
        Problem problem = new Problem(n, 1 + random.nextInt(Math.min(70, room / model.types())), model, Criterion.A);
        Design design = Known.random(random, n, model.types());
        ScanSetup scan = new ScanSetup(problem);
        double[] fast = new ScannerGram(scan).of(design.symbols());
        double[][] expected = Reference.information(problem, design);
        double error = 0;
        for (int i = 0; i < scan.order; i++) {
          for (int j = 0; j <= i; j++) {
            double ridge = i == j ? scan.ridge[0] : 0;
            error = Math.max(error, Math.abs(fast[i * scan.order + j] - expected[i][j] - ridge));
          }
        }
        assertThat(error).as("%s", problem).isLessThan(1e-11);
      }
    }
  }

  @Test
  void correlationsAreExactAcrossWordsAndChunks() {
    SplittableRandom random = new SplittableRandom(6);
    for (int[] size : new int[][] {{256, 63}, {257, 64}, {300, 65}, {513, 128}, {520, 256}}) {
      for (boolean prescan : new boolean[] {true, false}) {
        ScanSetup scan = new ScanSetup(new Problem(size[0], size[1], new ScannerModel(2, 0, 0, prescan), Criterion.A));
        byte[] symbols = Known.random(random, scan.n, 2).symbols();
        int[] expected = new int[scan.newCorrelations().size()];
        for (int t = 0; t < scan.n; t++) {
          for (int lag = 0; symbols[t] != 0 && lag <= scan.k; lag++) {
            int earlier = scan.symbol(symbols, t - lag);
            if (earlier != 0) {
              expected[((symbols[t] - 1) * 2 + earlier - 1) * (scan.k + 1) + lag]++;
            }
          }
        }
        int[] counts = new int[expected.length];
        scan.newCorrelations().compute(symbols, counts);
        assertThat(counts).isEqualTo(expected);
      }
    }
  }

  @Test
  void theDenseBoundIsJustBelowTheReferenceAndTheSineBoundBelowThat() {
    SplittableRandom random = new SplittableRandom(2);
    for (int round = 0; round < 100; round++) {
      ScannerModel model = ScannerProblems.model(random, 4).withDetection(0, 2);
      Problem problem = new Problem(90, random.nextInt(1, 7), model, ScannerProblems.criterion(random, model));
      Design design = Known.random(random, 90, model.types());
      ScanSetup scan = new ScanSetup(problem);
      double[] matrix = new ScannerGram(scan).of(design.symbols());
      double value = Reference.score(problem, design).value();
      assertThat(new DenseBound(scan, problem.criterion()).estimation(matrix, Double.POSITIVE_INFINITY))
          .as("%s", problem).isBetween(value - 1e-4 * Math.abs(value), value);
      assertThat(new SineBound(scan, problem.criterion()).estimation(matrix)).isLessThanOrEqualTo(value);
    }
  }

  /** Both lane bounds for the designs, which have the drift's higher terms left out. */
  private static double[][] laneBounds(Problem problem, List<Design> designs, double ceiling) {
    ScanSetup scan = new ScanSetup(problem);
    LaneBound lanes = new LaneBound(scan, problem.criterion());
    CrossCorrelations correlations = scan.newCorrelations();
    int[] counts = new int[scan.newCorrelations().size()];
    return Stream.of(true, false).map(rough -> {
      for (int lane = 0; lane < designs.size(); lane++) {
        correlations.compute(designs.get(lane).symbols(), counts);
        lanes.put(lane, designs.get(lane).symbols(), counts);
      }
      return lanes.bounds(rough, ceiling);
    }).toArray(double[][]::new);
  }

  @Test
  void theLaneBoundsNeverExceedTheReference() {
    SplittableRandom random = new SplittableRandom(5);
    for (int round = 0; round < 60; round++) {
      Problem problem = ScannerProblems.problem(random, round % 20 == 0 ? 1500 : random.nextInt(30, 300));
      List<Design> designs = awkward(problem, 8);
      double[] values = designs.stream().mapToDouble(design -> Reference.score(problem, design).value()).toArray();
      for (double[] bounds : problem.criterion() instanceof Criterion.Type1 ? new double[0][]
          : laneBounds(problem, designs, Math.min(values[0], Double.MAX_VALUE))) {
        assertThat(IntStream.range(0, values.length)).as("%s", problem).noneMatch(i -> bounds[i] > values[i]);
      }
    }
  }

  @Test
  void theFineLaneBoundIsTightWithoutDrift() {
    for (boolean prescan : new boolean[] {true, false}) {
      ScannerModel plain = new ScannerModel(3, 0.4, 0, prescan);
      ScannerModel compared = plain.withContrasts(List.of(Contrast.parse("1,-1,0"), Contrast.parse("1,1,-2")));
      for (Problem problem : List.of(new Problem(100, 6, plain, Criterion.A), new Problem(100, 6, plain, Criterion.E),
          new Problem(100, 5, compared, Criterion.D), new Problem(100, 5, compared.withDetection(0.3, 2), Criterion.A),
          new Problem(100, 6, plain.withDetection(1, 2), Criterion.D), new Problem(100, 6, plain, Criterion.MS))) {
        List<Design> designs = awkward(problem, 1);
        double value = Reference.score(problem, designs.get(0)).value();
        double[][] bounds = laneBounds(problem, designs, 0.99 * value);
        assertThat(bounds[1][0]).as("%s", problem).isGreaterThan(0.99 * value).isLessThan(value);
        assertThat(laneBounds(problem, designs, 0.5 * value)[0][0]).as("%s", problem).isGreaterThan(0.5 * value);
      }
    }
  }

  @Test
  void keepsTheExactTopOverSeveralLaneWidths() {
    assertExactTop(new Problem(40, 4, new ScannerModel(2, 0.3, 2, false), Criterion.A), Backend.cpu(2), 5000);
    // At K = 1 in white noise the best designs tie by the hundred.
    assertExactTop(new Problem(30, 1, new ScannerModel(1, 0, 0, false), Criterion.MS), Backend.cpu(2), 2000);
  }

  @Test
  void keepsTheExactTopOfEveryKindOfProblem() {
    SplittableRandom random = new SplittableRandom(3);
    for (int round = 0; round < 40; round++) {
      Problem problem = ScannerProblems.problem(random, random.nextInt(30, 70));
      assertExactTop(problem, Backend.cpu(1), 150);
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void noBoundIsUsedThatTheCriterionDoesNotAllow(String name) {
    try (Backend backend = Backends.open(name)) {
      for (Criterion criterion : ContraryCriterion.values()) {
        assertExactTop(new Problem(65, 5, new ScannerModel(3, 0.3, 2, false), criterion), backend, 200);
      }
    }
  }

  @Test
  void aHighPassFilterKeepsTheExactTop() {
    SplittableRandom random = new SplittableRandom(7);
    for (int round = 0; round < 12; round++) {
      assertExactTop(ScannerProblems.highPass(random, 120), Backend.cpu(1), 120);
    }
  }

  /** Among them are designs without rests, without a type, sparse ones and repeats, so many are singular or tie. */
  static List<Design> awkward(Problem problem, int count) {
    SplittableRandom random = new SplittableRandom(count);
    int types = problem.model().types();
    List<Design> batch = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      batch.add(switch (i % 8) {
        case 1 -> Design.of(problem.n(), t -> 1 + random.nextInt(types));
        case 2 -> Known.random(random, problem.n(), types - 1);
        case 3 -> Design.of(problem.n(), t -> random.nextInt(8) == 0 ? 1 + random.nextInt(types) : 0);
        case 4 -> batch.get(i - 4).map(symbol -> symbol == 0 ? 0 : symbol % types + 1);
        default -> Known.random(random, problem.n(), types);
      });
    }
    return batch;
  }

  static void assertExactTop(Problem problem, Backend backend, int count) {
    List<Design> batch = awkward(problem, count);
    BestDesigns expected = new BestDesigns(problem, 5);
    for (int i = 0; i < count; i++) {
      expected.offer(batch.get(i), i);
    }
    BestDesigns best = new BestDesigns(problem, 5);
    try (WorkerPool<Counts> crew = backend.prepare(Screens.task(problem, index -> batch.get((int) index), best))) {
      crew.run(Ranges.of(0, count), (from, to, outcome) -> {}, () -> false);
    }
    assertThat(best.entries()).as("%s", problem).isEqualTo(expected.entries());
  }
}
