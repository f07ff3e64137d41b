package io.lagzero.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Design;
import io.lagzero.screen.BestDesigns;
import io.lagzero.testing.Known;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VarietyTest {
  private static final Problem PROBLEM = new Problem(200, 4, new ScannerModel(2, 0.3, 0, true), Criterion.A);

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"63, 1", "64, 2", "129, 3", "300, 8", "300, 9"})
  void copiesAreAlikeHoweverTheyAreTurned(int n, int types) {
    for (int shift : new int[] {0, 1, 63, n / 2, n - 1}) {
      Design design = Known.random(random, n, types);
      Design edited = Design.of(n, t -> t % 8 == 0 ? 0 : design.symbol(t));
      Design relabelled = edited.map(symbol -> (symbol + 1) % (types + 1));
      assertThat(Likeness.alikeInPlace(design, edited)).isTrue();
      assertThat(List.of(edited, edited.reverse(), relabelled, relabelled.reverse()))
          .allMatch(copy -> Likeness.alike(design, copy.rotate(shift % n)));
      assertThat(Likeness.alike(design, Known.random(random, n, types))).isFalse();
    }
  }

  @Test
  void sharedRestsDoNotMakeSparseDesignsAlike() {
    Design first = Design.of(400, t -> random.nextInt(8) == 0 ? 1 : 0);
    assertThat(Likeness.alike(first, Design.of(400, t -> random.nextInt(8) == 0 ? 1 : 0))).isFalse();
    assertThat(Likeness.alike(first, first.rotate(77))).isTrue();
  }

  /** Offers designs with these values, in their order. */
  private static Variety.Choice choose(int top, List<Design> designs, double... values) {
    Variety variety = new Variety(PROBLEM, top);
    BestDesigns board = new BestDesigns(PROBLEM, top);
    for (int i = 0; i < values.length; i++) {
      variety.offer(designs.get(i), Rank.of(values[i], 0), i);
      board.offer(designs.get(i), Rank.of(values[i], 0), i);
    }
    return variety.choose(board);
  }

  @Test
  void theBetterOfTwoCopiesStays() {
    Design design = Known.random(random, 200, 2);
    Design other = Known.random(random, 200, 2);
    Variety.Choice choice = choose(2, List.of(design, other, design.rotate(9), design.reverse()), 1.01, 1.1, 1, 1.02);
    assertThat(choice.designs().entries()).extracting(BestDesigns.Entry::design)
        .containsExactly(design.rotate(9), other);
    assertThat(choice.notes()).isEmpty();
  }

  @Test
  void aPoorDesignYieldsToAShiftAndThatIsSaid() {
    Design design = Known.random(random, 200, 2);
    Design neighbour = Design.of(200, t -> t == 5 ? (design.symbol(t) + 1) % 3 : design.symbol(t));
    List<Design> offers = List.of(Known.random(random, 200, 2), design, neighbour, design.rotate(9));
    Variety.Choice choice = choose(2, offers, 1.12, 1, 1.001, 1.05);
    assertThat(choice.designs().entries()).extracting(BestDesigns.Entry::design)
        .containsExactly(design, design.rotate(9));
    assertThat(choice.notes()).singleElement().asString().startsWith("Design 2 may resemble");
    assertThat(choose(3, offers, 1.12, 1, 1.001, 1.05).designs().entries()).hasSize(3);
  }
}
