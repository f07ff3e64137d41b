package io.lagzero.screen;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.engine.Backend;
import io.lagzero.result.Legend;
import io.lagzero.result.ScoredDesign;
import io.lagzero.testing.PreciseOrder;
import io.lagzero.workflow.TopScores;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BestDesignsTest {
  private static final Problem CLOSE = new Problem(18, 6, Model.HRF, new Criterion.Phi(100));
  /** The first is better by a relative 1.5e-18. */
  private static final Design BETTER = Design.parse("000001001110111101");
  private static final Design WORSE = Design.parse("000000010011101011");

  @Test
  void keepsADesignThatRoundingRanksJustPastTheCut() {
    Rank rank = Reference.score(CLOSE, WORSE).rank();
    Rank past = new Rank(rank.value() * (1 + 1e-12), 0);
    BestDesigns best = new BestDesigns(CLOSE, 1);
    best.offer(WORSE, rank, 0);
    assertThat(best.wants(past, 1)).isTrue();
    best.offer(BETTER, past, 1);
    assertThat(best.entries()).extracting(BestDesigns.Entry::design).containsExactly(BETTER);
  }

  @Test
  void aStreamIsRankedExactly() {
    try (Backend backend = Backend.cpu(1); TopScores scores = new TopScores(CLOSE, 1, backend)) {
      scores.add(WORSE, () -> "first", () -> Legend.NONE);
      scores.add(BETTER, () -> "second", () -> Legend.NONE);
      assertThat(scores.result().designs()).extracting(ScoredDesign::origin).containsExactly("second");
    }
  }

  @ParameterizedTest
  @CsvSource({"ONE_TYPE,14,5,phi:50", "ONE_TYPE,18,4,phi:300.25", "ONE_TYPE,15,4,E", "TWO_TYPES,10,3,phi:150",
      "TWO_TYPES,9,3,MS"})
  void holdsTheExactlyBestInWhateverOrderTheyCome(Model.Circulant model, int n, int k, String criterion) {
    Problem problem = new Problem(n, k, model, Criterion.parse(criterion));
    List<Design> designs = LongStream.range(0, 300).mapToObj(Screens.uniform(problem, 5)).toList();
    Set<Design> classes = new HashSet<>();
    List<Design> expected = designs.stream().filter(design -> classes.add(model.symmetry().canonical(design)))
        .sorted(new PreciseOrder(model, k).under(problem.criterion())).limit(12).toList();
    List<Integer> ordinals = new ArrayList<>(IntStream.range(0, designs.size()).boxed().toList());
    for (int seed = 0; seed < 3; seed++) {
      Collections.shuffle(ordinals, new Random(seed));
      BestDesigns best = new BestDesigns(problem, expected.size());
      ordinals.forEach(ordinal -> best.offer(designs.get(ordinal), ordinal));
      assertThat(best.entries()).extracting(BestDesigns.Entry::design).isEqualTo(expected);
    }
  }
}
