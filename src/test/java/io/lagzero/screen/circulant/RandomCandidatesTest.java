package io.lagzero.screen.circulant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomCandidatesTest {
  @ParameterizedTest
  @CsvSource({"5,false", "64,false", "65,false", "255,false", "5,true", "64,true", "129,true"})
  void theBitTricksAddAsTheSymbolsDo(int n, boolean ternary) {
    SequenceShape shape = new SequenceShape(n, 3, ternary);
    RandomCandidates candidates = new RandomCandidates(shape, 7);
    long[] packed = new long[shape.planes() * shape.words()];
    for (long index : new long[] {0, 1, 255, 256, 1000, 1L << 40, Long.MAX_VALUE}) {
      shape.pack(candidates.design(index), packed);
      assertThat(candidates.planes(index)).isEqualTo(packed);
    }
  }

  /** Pearson's statistic over all sequences, whose mean is its degrees of freedom for pairwise independent draws. */
  @ParameterizedTest
  @CsvSource({"12,false,4096", "7,true,2187"})
  void everySequenceIsEquallyLikely(int n, boolean ternary, int sequences) {
    RandomCandidates candidates = new RandomCandidates(new SequenceShape(n, 3, ternary), 1);
    Map<Design, Integer> seen = new HashMap<>();
    int each = 30;
    for (int index = 0; index < each * sequences; index++) {
      seen.merge(candidates.design(index), 1, Integer::sum);
    }
    assertThat(seen).hasSize(sequences);
    assertThat(seen.values().stream().mapToDouble(count -> Math.pow(count - each, 2) / each).sum())
        .isCloseTo(sequences, withinPercentage(15));
  }

  /** The sum of a row and a column must not make good designs rarer or commoner than independent draws do. */
  @Test
  void idealSignaturesComeAsOftenAsAmongAllSequences() {
    int n = 16;
    Problem problem = Problem.hrf(n, 4);
    Predicate<Design> ideal = design -> {
      Signature signature = ((Model.Circulant) problem.model()).signature(design, 4);
      return IntStream.range(1, 4).allMatch(lag -> signature.scaledEntry(lag) == 0);
    };
    long all = IntStream.range(0, 1 << n).mapToObj(bits -> Design.of(n, i -> bits >> i & 1)).filter(ideal).count();
    RandomCandidates candidates = new RandomCandidates(SequenceShape.of(problem), 3);
    long drawn = LongStream.range(0, 4L << n).mapToObj(candidates::design).filter(ideal).count();
    assertThat((double) drawn).isCloseTo(4.0 * all, within(4 * Math.sqrt(4.0 * all)));
  }
}
