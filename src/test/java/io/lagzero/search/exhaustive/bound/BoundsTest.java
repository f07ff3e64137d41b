package io.lagzero.search.exhaustive.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Spectrum;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.search.exhaustive.BruteForce;
import io.lagzero.search.exhaustive.ExhaustiveSearch;
import io.lagzero.search.exhaustive.layout.CyclicWords;
import io.lagzero.search.exhaustive.layout.Layout;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The hardest cut-off that a design must survive is its own rank. This reaches sizes that brute force cannot. */
class BoundsTest {
  @ParameterizedTest
  @EnumSource(Model.Circulant.class)
  void noBoundDropsADesignAtItsOwnRank(Model.Circulant model) {
    SplittableRandom random = new SplittableRandom(1);
    int longest = model.equals(Model.HRF) ? ExhaustiveSearch.MAX_BINARY : ExhaustiveSearch.MAX_TERNARY;
    for (int n : new int[] {6, 9, 14, 20, longest - 2, longest - 1, longest}) {
      for (int k : new int[] {1, 2, 3, 5, n / 2, n / 2 + 2, n - 1}) {
        Layout layout = Layout.of(SweepSpec.exhaustive(new Problem(n, k, model, Criterion.A), 1));
        for (int trial = 0; trial < (k < 10 ? 20 : 4); trial++) {
          long word = word(random, layout.cyclic());
          Spectrum spectrum =
              Reference.score(new Problem(n, k, model, Criterion.A), layout.cyclic().design(word)).spectrum();
          for (Criterion criterion : BruteForce.CRITERIA) {
            assertKept(new Problem(n, k, model, criterion), layout, word, criterion.rank(spectrum));
          }
        }
      }
    }
  }

  /** Half are uniform. The others repeat a short pattern with a few changes, which gives extreme entries. */
  private static long word(SplittableRandom random, CyclicWords cyclic) {
    int period = random.nextBoolean() ? cyclic.length : 1 + random.nextInt(4);
    int[] symbols = new int[cyclic.length];
    long word = 0;
    for (int i = 0; i < cyclic.length; i++) {
      int fresh = !cyclic.ternary ? random.nextInt(2) : random.nextInt(cyclic.length) == 0 ? 0 : 1 + random.nextInt(2);
      symbols[i] = i < period || random.nextInt(6) == 0 ? fresh : symbols[i % period];
      word = word << cyclic.width | symbols[i];
    }
    return word;
  }

  private static void assertKept(Problem problem, Layout layout, long word, Rank rank) {
    CyclicWords cyclic = layout.cyclic();
    LagCostTable costs = new LagCostTable(problem, layout, cyclic.rests(word), Math.abs(cyclic.sum(word)));
    costs.tighten(rank);
    long[] spent = new long[2];
    for (int lag : layout.lags().order) {
      spent[lag % 2] += costs.byLag[lag][cyclic.correlation(word, lag) + cyclic.length];
    }
    Supplier<String> which = () -> problem + " " + cyclic.design(word);
    assertThat(spent[0] + spent[1]).as(which).isLessThanOrEqualTo(costs.budget());
    for (int stride = 1; stride <= layout.lags().stride; stride++) {
      LeadingBlockBound blockBound = new LeadingBlockBound(problem, stride);
      assertThat(!blockBound.setCutoff(rank) || blockBound.admits(cyclic, word)).as(which).isTrue();
      assertThat(costs.moments.admits(word, stride)).as(which).isTrue();
    }
    if (layout.isInterleaved()) {
      assertThat(spent[1]).as(which).isLessThanOrEqualTo(costs.oddBudget(costs.moments.oddRoom()));
    }
    assertThat(cyclic.rests(word) == 0 || new RestBound(problem, cyclic).admits(word, rank)).as(which).isTrue();
  }

  @Test
  void theThirdMomentDropsWhatTheTracesKeep() {
    Problem problem = Problem.hrf(38, 18);
    Layout layout = Layout.of(SweepSpec.exhaustive(problem, 1));
    LagCostTable costs = new LagCostTable(problem, layout, 0, 0);
    costs.tighten(new Rank(0.12, 0));
    SplittableRandom random = new SplittableRandom(1);
    CyclicWords cyclic = layout.cyclic();
    long[] affordable = random.longs(100_000, 0, 1L << 38).filter(word -> cyclic.sum(word) == 0
        && Arrays.stream(layout.lags().order).mapToLong(lag -> costs.byLag[lag][cyclic.correlation(word, lag) + 38])
            .sum() <= costs.budget()).toArray();
    assertThat(Arrays.stream(affordable).filter(word -> costs.moments.admits(word, 1)).count())
        .isPositive().isLessThan(affordable.length / 4);
  }
}
