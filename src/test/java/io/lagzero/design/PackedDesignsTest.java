package io.lagzero.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.testing.Known;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackedDesignsTest {
  @Test
  void designsComeBackAsTheyWentIn() {
    SplittableRandom random = new SplittableRandom(1);
    for (int n : new int[] {2, 7, 63, 64, 65, 128, 255}) {
      for (int types : new int[] {1, 2, 3, 4, 9, 35}) {
        List<Design> designs = Stream.generate(() -> Known.random(random, n, types)).limit(9).toList();
        PackedDesigns batch = PackedDesigns.of(n, types, designs);
        assertThat(batch.asList()).isEqualTo(designs);
        assertThat(batch.slice(2, 8).slice(1, 3).asList()).isEqualTo(designs.subList(3, 5));
        assertThat(batch.slice(1, 9).select(4, 0).asList()).containsExactly(designs.get(5), designs.get(1));
        long[] words = Arrays.copyOf(batch.array(), 9 * PackedDesigns.wordsPerDesign(n, types));
        assertThat(PackedDesigns.wrap(n, types, words).asList()).isEqualTo(designs);
        assertThat(PackedDesigns.builder(n, 35).addAll(batch.slice(4, 9)).build().asList())
            .isEqualTo(designs.subList(4, 9));
      }
    }
  }

  @Test
  void theLayoutIsTheDocumentedOne() {
    assertThat(PackedDesigns.wrap(5, 2, new long[] {0b00101, 0b10010, 0b1, 0}).asList())
        .containsExactly(Design.parse("12102"), Design.parse("10000"));
  }

  @Test
  void wordsThatAreNoDesignsAreRefused() {
    assertThatThrownBy(() -> PackedDesigns.wrap(65, 1, new long[3])).hasMessageContaining("takes 2 words");
    assertThatThrownBy(() -> PackedDesigns.wrap(5, 1, new long[] {1, 32})).hasMessageContaining("design 1 has bits");
    for (int types = 1; types <= Limits.MAX_TYPES; types++) {
      int allowed = types;
      long[] words = new long[PackedDesigns.wordsPerDesign(9, types)];
      for (int symbol = types + 1; symbol < 1 << words.length; symbol++) {
        long bits = symbol;
        Arrays.setAll(words, plane -> (bits >> plane & 1) << 4);
        assertThatThrownBy(() -> PackedDesigns.wrap(9, allowed, words)).hasMessageContaining("symbol " + symbol);
      }
    }
  }

  @Test
  void aDesignThatDoesNotFitIsRefused() {
    PackedDesigns.Builder builder = PackedDesigns.builder(4, 1).add(Design.parse("0110"));
    assertThatThrownBy(() -> builder.add(Design.parse("011"))).hasMessageContaining("design 1 has 3 time points");
    assertThatThrownBy(() -> builder.add(Design.parse("0120"))).hasMessageContaining("the symbol 2");
    assertThatThrownBy(() -> builder.addAll(PackedDesigns.builder(4, 2).build())).hasMessageContaining("does not fit");
    assertThat(builder.build().size()).isEqualTo(1);
  }
}
