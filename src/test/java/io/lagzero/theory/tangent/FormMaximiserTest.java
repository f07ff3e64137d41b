package io.lagzero.theory.tangent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.screen.scanner.ScannerProblems;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FormMaximiserTest {
  private static final int ANY = Constraints.UNLIMITED;
  private static final int N = 10;
  private static final List<Design> ALL = ScannerProblems.all(N, 1);

  /** The forms are indefinite, and few states leave lags to the crude bound, which no small problem would. */
  @Test
  void noAdmittedSequencePassesTheMaximum() {
    SplittableRandom random = new SplittableRandom(1);
    int exact = 0;
    for (int round = 0; round < 300; round++) {
      int k = random.nextInt(1, 7);
      int minGap = random.nextInt(3);
      Constraints limits = new Constraints(List.of(), random.nextBoolean() ? ANY : random.nextInt(1, 4), minGap,
          random.nextBoolean() ? ANY : minGap + random.nextInt(2)).withEndRests(random.nextInt(2));
      ScannerModel model = new ScannerModel(1, random.nextDouble(-0.9, 0.9), 0, random.nextBoolean());
      Problem problem = new Problem(N, k, model, Criterion.A, limits);
      double[][] gamma = new double[k][k];
      for (int term = 0; term < 3; term++) {
        Matrices.addSquare(gamma, random.nextDouble(-1, 1), random.doubles(k, -1, 1).toArray());
      }
      double centre = random.nextDouble(0.6);
      double price = random.nextDouble(-1, 1);
      Points points = new Points(problem);
      FormMaximiser maximiser = new FormMaximiser(points, minGap, random.nextBoolean() ? 4 : 64);
      BandedForm form = new BandedForm(points, maximiser.memory(), gamma, centre, price);
      FormMaximiser.Maximum maximum = maximiser.maximise(form, limits.maxRun(), limits.maxGap());

      double most = ALL.stream().filter(limits::admits)
          .mapToDouble(design -> byDefinition(model, design, gamma, centre) - price * design.count(1)).max()
          .orElseThrow();
      assertThat(maximum.value).as("%s", problem).isGreaterThan(most - 1e-9);
      if (maximiser.memory() == k && !model.prescan() && limits.maxGap() == ANY && limits.maxRun() == ANY
          && minGap <= k) {
        assertThat(maximum.value).as("%s", problem).isCloseTo(most, within(1e-9));
        exact++;
      }
      Moments moments = form.moments(maximum.sequence);
      assertThat(Matrices.inner(gamma, moments.centred(centre)) - price * N * moments.density()).as("%s", problem)
          .isCloseTo(maximum.value, within(1e-9));
    }
    assertThat(exact).isGreaterThan(10);
  }

  private static double byDefinition(ScannerModel model, Design design, double[][] gamma, double centre) {
    double[][] shifts = new double[gamma.length][N];
    for (int lag = 0; lag < gamma.length; lag++) {
      for (int t = 0; t < N; t++) {
        shifts[lag][t] = (t >= lag || model.prescan() ? design.symbol((t - lag + N) % N) : 0) - centre;
      }
      shifts[lag] = model.noise().whiten(shifts[lag]);
    }
    double sum = 0;
    for (int i = 0; i < gamma.length; i++) {
      for (int j = 0; j < gamma.length; j++) {
        for (int t = 0; t < N; t++) {
          sum += gamma[i][j] * shifts[i][t] * shifts[j][t];
        }
      }
    }
    return sum;
  }
}
