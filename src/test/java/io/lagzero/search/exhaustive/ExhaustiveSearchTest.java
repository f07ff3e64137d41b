package io.lagzero.search.exhaustive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.SweepSpec;
import io.lagzero.search.Monitor;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.testing.Known;
import java.math.BigInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExhaustiveSearchTest {
  static Result search(SweepSpec spec, Backend backend) {
    return SweepRun.run(ExhaustiveSearch.sweep(spec), backend, Monitor.SILENT);
  }

  static Result search(SweepSpec spec) {
    try (Backend backend = Backend.cpu(2)) {
      return search(spec, backend);
    }
  }

  static BigInteger all(Problem problem) {
    return BigInteger.valueOf(problem.model().types() + 1L).pow(problem.n());
  }

  @ParameterizedTest
  @EnumSource(Model.Circulant.class)
  void reproducesEveryKnownOptimum(Model.Circulant model) {
    assertThat(Known.optima(model)).hasSizeGreaterThan(100).allSatisfy(known -> {
      Result result = search(SweepSpec.exhaustive(known.problem(), 1));
      assertThat(result.best().score().value()).isCloseTo(known.phi(), within(1e-11));
      assertThat(result.best().verdict().isOptimal()).isTrue();
      assertThat(result.stats().covered()).isEqualTo(all(known.problem()));
    });
  }

  /** Scores every raw sequence, with no use of symmetry, and compares the list and the count. */
  @ParameterizedTest
  @CsvSource({"ONE_TYPE,2", "ONE_TYPE,3", "ONE_TYPE,4", "ONE_TYPE,6", "ONE_TYPE,9", "ONE_TYPE,11", "ONE_TYPE,12",
      "TWO_TYPES,2", "TWO_TYPES,3", "TWO_TYPES,4", "TWO_TYPES,5", "TWO_TYPES,6", "TWO_TYPES,7"})
  void equalsBruteForce(Model.Circulant model, int n) {
    for (int k = 1; k < n; k += 1 + n / 6) {
      BruteForce brute = new BruteForce(n, k, model);
      for (Criterion criterion : BruteForce.CRITERIA) {
        for (int top : new int[] {1, 7, 1000}) {
          Problem problem = new Problem(n, k, model, criterion);
          brute.check(problem, top, search(SweepSpec.exhaustive(problem, top)));
        }
      }
    }
  }

  /** OEIS A258218 counts those with (N+1)/2 ones, and their complements are ideal too. */
  @ParameterizedTest
  @CsvSource({"7,14", "11,22", "15,30", "19,38", "23,46", "27,0", "31,248"})
  void countsHadamardSequences(int n, int count) {
    Result result = search(SweepSpec.ideal(Problem.hrf(n, n - 1), 1));
    assertThat(result.stats().optimalCount()).isEqualTo(2 * count);
    assertThat(result.designs()).hasSize(Math.min(1, count));
  }

  @ParameterizedTest
  @CsvSource({"8,3", "12,5", "16,7", "20,7", "24,9", "28,9", "32,12"})
  void findsTheLargestKWithAnIdealDesign(int n, int k) {
    assertThat(search(SweepSpec.ideal(Problem.hrf(n, k), 1)).best().verdict().isOptimal()).isTrue();
    assertThat(search(SweepSpec.ideal(Problem.hrf(n, k + 1), 1)).stats().optimalCount()).isZero();
  }
}
