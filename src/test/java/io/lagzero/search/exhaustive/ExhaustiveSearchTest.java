package io.lagzero.search.exhaustive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.DisagreementException;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.Shard;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.search.Monitor;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.testing.Cli;
import io.lagzero.testing.Known;
import io.lagzero.theory.exact.ExactOrder;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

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
    assertThat(Known.optima(model)).hasSizeGreaterThan(100)
        .allSatisfy(known -> assertReproduces(known, search(SweepSpec.exhaustive(known.problem(), 1))));
  }

  static void assertReproduces(Known.Optimum known, Result result) {
    assertThat(result.best().score().value()).isCloseTo(known.phi(), within(1e-11));
    assertThat(result.best().verdict().isOptimal()).isTrue();
    assertThat(result.stats().covered()).isEqualTo(all(known.problem()));
  }

  @ParameterizedTest
  @CsvSource({"-n 65 -k 9,N <= 64", "-n 33 -k 9 --model contrast,N <= 32", "-n 20 -k 4 --rho 0.3,scanner",
      "-n 20 -k 4 --max-run 3,constraints", "-n 20 -k 4 --shard 2/2,shard"})
  void refusesWhatItCannotSearch(String options, String cause) {
    Cli run = Cli.run("search exhaustive " + options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void aLostUnitStopsTheProof() {
    Sweep sweep = ExhaustiveSearch.sweep(SweepSpec.exhaustive(Problem.hrf(22, 9), 1));
    SweepRun run = new SweepRun(sweep, Shard.WHOLE);
    SweepState empty = run.state();
    run.absorb(new SweepState(empty.spec(), empty.layout(), empty.units(), Shard.WHOLE, Ranges.of(0, 1), Counts.ZERO,
        List.of(), 0));
    run.work(run.left(), Backend.cpu(1), Monitor.SILENT);
    assertThatThrownBy(() -> run.result("cpu")).isInstanceOf(DisagreementException.class)
        .hasMessageContaining("nothing is proven");
  }

  @Test
  void tiesBetweenDesignsWithAndWithoutRestsAreDecidedExactly() {
    Problem problem = new Problem(6, 1, Model.CONTRAST, Criterion.A);
    ExactOrder order = new ExactOrder(problem);
    assertThat(TieGroups.best(problem, order, Set.of("design 001122", "signature 0 6")))
        .contains(Set.of("signature 0 6"));
    assertThat(TieGroups.best(problem, order, Set.of("design 001122", "signature 4 6")))
        .contains(Set.of("design 001122"));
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

  /** At these sizes the join has several levels and many units. The reference scores all that the layout visits. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"ONE_TYPE,19,12", "ONE_TYPE,20,9", "ONE_TYPE,18,15", "TWO_TYPES,11,4", "TWO_TYPES,12,6"})
  void equalsTheUnprunedSearch(Model.Circulant model, int n, int k) {
    for (Criterion criterion : BruteForce.CRITERIA) {
      SweepSpec spec = SweepSpec.exhaustive(new Problem(n, k, model, criterion), 20);
      assertSameAnswer(search(spec), search(spec, Backend.open("reference")));
    }
  }

  static void assertSameAnswer(Result actual, Result expected) {
    assertThat(actual.designs()).isEqualTo(expected.designs());
    assertThat(actual.stats().covered()).isEqualTo(expected.stats().covered());
    assertThat(actual.stats().optimalCount()).isEqualTo(expected.stats().optimalCount());
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"-n 64 -k 24", "-n 63 -k 24", "-n 32 -k 12 --model contrast", "-n 31 -k 12 --model contrast"})
  void theLargestSizesRunInAHeapOfOneGigabyte(String problem) {
    JsonNode result = Cli.finish(Cli.process(List.of("-Xmx1g"),
        "search exhaustive --backend cpu --threads 2 --json --shard 0/999999999 " + problem)).json();
    assertThat(new BigInteger(result.at("/stats/covered").asText())).isPositive();
    assertThat(result.at("/stats/complete").asBoolean()).isFalse();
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
