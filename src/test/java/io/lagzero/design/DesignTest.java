package io.lagzero.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.numeric.SplitMix64;
import io.lagzero.testing.Known;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DesignTest {
  @Test
  void readsWhatItWrites() {
    assertThat(Design.parse("019aZ")).hasToString("019az").extracting(Design::highestSymbol).isEqualTo(35);
    assertThatThrownBy(() -> Design.parse("01?")).isInstanceOf(BadInputException.class)
        .hasMessageContaining("column 3");
    assertThatThrownBy(() -> Design.of(new byte[] {0, -1})).isInstanceOf(BadInputException.class);
  }

  @Property(tries = 200, seed = "5")
  void packsItsBits(@ForAll @IntRange(min = 1, max = 200) int n, @ForAll @IntRange(max = 3) int types,
      @ForAll long seed) {
    Design design = Known.random(new SplittableRandom(seed), n, types);
    assertThat(design.highestSymbol()).isEqualTo(IntStream.range(0, n).map(design::symbol).max().orElseThrow());
    assertThat(Design.of(n, i -> (int) ((design.bits(0, i / 64) >>> i & 1) + 2 * (design.bits(1, i / 64) >>> i & 1))))
        .isEqualTo(design);
  }

  /** OEIS A000011. */
  @Test
  void theBinaryClassesOfLength16AreAsManyAsKnown() {
    assertThat(IntStream.range(0, 1 << 16).mapToObj(x -> Symmetry.BINARY.canonical(Design.of(16, i -> x >> i & 1)))
        .distinct().count()).isEqualTo(1162);
  }

  @Test
  void theTernarySymmetryLeavesRestsAlone() {
    assertThat(Symmetry.TERNARY.canonical(Design.parse("2201"))).hasToString("0112");
  }

  @Test
  void splitMixGivesThePublishedStream() {
    assertThat(SplitMix64.word(7, 3)).isEqualTo(new SplittableRandom(7).longs(3).toArray()[2]);
  }
}
