package io.lagzero.search.local.criterion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.testing.Known;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogDetBarrierTest {
  @ParameterizedTest
  @CsvSource({"40,1", "41,2", "90,12", "300,33"})
  void theBarrierAgreesWithTheEigenvalues(int n, int k) {
    IncrementalSignature state = new IncrementalSignature(n, k);
    state.load(Known.random(new SplittableRandom(n), n, 1));
    IntStream.of(0, n - 1, 7).forEach(state::flip);
    Design design = IncrementalSignature.design(state.x);
    double[] values = Arrays.stream(Reference.score(Problem.hrf(n, k), design).spectrum().eigenvalues())
        .map(value -> 4 * value).sorted().toArray();
    double shift = values[0] / 2;
    LogDetBarrier barrier = new LogDetBarrier(n, k);

    assertThat(barrier.determinant(state.correlations, state.rowSum, values[0] * 1.001)).isZero();
    assertThat(barrier.determinant(state.correlations, state.rowSum, shift)).isCloseTo(
        Arrays.stream(values).reduce(1, (product, value) -> product * (value - shift) / (n - shift)),
        withinPercentage(1e-7));
    double[] sums = new double[k];
    barrier.diagonalSums(sums);
    assertThat(sums[0])
        .isCloseTo(Arrays.stream(values).map(value -> 1 / (value - shift)).sum(), withinPercentage(1e-7));
  }
}
