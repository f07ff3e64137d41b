package io.lagzero.screen.circulant;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.screen.SignatureSpectrum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowFilterTest {
  /** The cut-offs are the ranks of the candidates themselves, so one always lies on the edge. */
  @ParameterizedTest
  @CsvSource({"6,1,A", "9,2,A", "14,9,A", "30,20,D", "63,9,E", "64,5,MS", "130,70,A", "255,16,A", "257,16,phi:12",
      "600,33,E", "2100,9,A", "16384,40,A"})
  void keepsWhateverTheTraceFilterKeeps(int n, int k, String criterion) {
    Problem problem = Problem.hrf(n, k).withCriterion(Criterion.parse(criterion));
    SequenceShape shape = SequenceShape.of(problem);
    RandomCandidates candidates = new RandomCandidates(shape, 5);
    RowFilter filter = new RowFilter(candidates);
    SequenceBlock block = new SequenceBlock(shape);
    TraceFilter traces = new TraceFilter();
    int[] columns = new int[RandomCandidates.COLUMNS];
    int fewest = RandomCandidates.COLUMNS;
    for (int row = 0; row < 4; row++) {
      for (int column = 0; column < RandomCandidates.COLUMNS; column++) {
        block.put(column, candidates.planes(row * RandomCandidates.COLUMNS + column));
      }
      traces.filter(block, RandomCandidates.COLUMNS, new Thresholds(shape, problem.criterion(), Rank.WORST));
      List<Rank> ranks = IntStream.range(0, RandomCandidates.COLUMNS).limit(k > 32 ? 64 : 256)
          .mapToObj(slot -> problem.criterion().rank(SignatureSpectrum.of(block.signature(slot)))).sorted().toList();
      for (int place : new int[] {0, 1, 2, 5, 20, 63}) {
        Thresholds thresholds = new Thresholds(shape, problem.criterion(), ranks.get(place));
        int passed = filter.filter(candidates.row(row), thresholds, columns);
        int kept = traces.filter(block, RandomCandidates.COLUMNS, thresholds);
        assertThat(kept).isGreaterThan(place);
        assertThat(Arrays.copyOf(columns, passed)).contains(IntStream.range(0, kept).map(traces::slot).toArray());
        assertThat(filter.tests()).isBetween(RandomCandidates.COLUMNS, RandomCandidates.COLUMNS * k);
        fewest = Math.min(fewest, passed - kept);
      }
    }
    assertThat(fewest).as("the filter is nearly as tight as the trace filter").isLessThan(64);
  }
}
