package io.lagzero.search.exhaustive.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;
import java.util.function.LongFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checkpoints name units by their numbers, so each must keep its sequences. */
class ArcLayoutTest {
  private static final int UNITS = 200;

  private static long fingerprint(Tile.Slice slice) {
    return Arrays.stream(slice.halves().words, slice.from(), slice.to()).map(SplitMix64::mix).sum();
  }

  /** The lists of these sizes are cut into several slices. The fingerprints are those of the layout arcs-1. */
  @ParameterizedTest
  @CsvSource({"45, false, 6402204665057767924", "25, true, -355254050181728308"})
  void aUnitHasTheSameHalvesHoweverFinelyTheyAreSorted(int n, boolean ternary, long expected) {
    for (int leaf : new int[] {HalfTree.LEAF, 50, 5000}) {
      LongFunction<Tile> tiles = new ArcLayout(new CyclicWords(n, ternary), 12).tiles(leaf);
      long hash = 0;
      for (int unit = 0; unit < UNITS; unit++) {
        Tile tile = tiles.apply(unit);
        hash = SplitMix64.mix(hash + fingerprint(tile.left()) + 3 * fingerprint(tile.right()) + tile.covered());
      }
      assertThat(hash).isEqualTo(expected);
    }
  }
}
