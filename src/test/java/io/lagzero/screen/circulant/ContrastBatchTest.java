package io.lagzero.screen.circulant;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The host's filter for contrast designs, against the reference. */
class ContrastBatchTest {
  @Test
  void theContrastFilterKeepsEveryTieAndDropsWhatIsClearlyWorse() {
    List<Criterion> criteria = List.of(Criterion.A, Criterion.D, Criterion.E, Criterion.MS, new Criterion.Phi(0.5),
        new Criterion.Phi(3), new Criterion.Type1("square", value -> 1 / (value * value)));
    SplittableRandom random = new SplittableRandom(2);
    for (int[] size : new int[][] {{5, 1}, {9, 3}, {12, 5}, {63, 9}, {64, 16}, {65, 2}, {200, 66}}) {
      Problem problem = new Problem(size[0], size[1], Model.CONTRAST, Criterion.A);
      List<Design> designs = IntStream.range(0, size[0] > 100 ? 8 : 80)
          .mapToObj(i -> withRests(random, size[0], i % 4)).toList();
      List<Spectrum> spectra = designs.stream().map(design -> Reference.score(problem, design).spectrum()).toList();
      criteria.forEach(criterion -> checkCutoffs(problem.withCriterion(criterion), designs, spectra));
    }
  }

  /** No rests and periodic rests make [j, E] rank-deficient. */
  static Design withRests(SplittableRandom random, int n, int kind) {
    return Design.of(n, i -> switch (kind) {
      case 0 -> random.nextInt(3);
      case 1 -> i == 0 ? 0 : 1 + random.nextInt(2);
      case 2 -> i % 3 == 0 ? 0 : 1 + random.nextInt(2);
      default -> 1 + random.nextInt(2);
    });
  }

  private static void checkCutoffs(Problem problem, List<Design> designs, List<Spectrum> spectra) {
    List<Rank> ranks = spectra.stream().map(problem.criterion()::rank).toList();
    for (Rank cutoff : ranks.subList(0, 4)) {
      boolean[] kept = ContrastBatch.mayReach(problem, designs, cutoff);
      for (int i = 0; i < kept.length; i++) {
        if (ranks.get(i).compareTo(cutoff) <= 0) {
          assertThat(kept[i]).as("%s keeps %s", problem, designs.get(i)).isTrue();
        } else if (Double.isFinite(ranks.get(i).value()) && ranks.get(i).value() > 1.05 * cutoff.value()) {
          assertThat(kept[i]).as("%s drops %s", problem, designs.get(i)).isFalse();
        }
      }
    }
  }
}
