package io.lagzero.search.exhaustive;

import static io.lagzero.search.exhaustive.ExhaustiveSearchTest.search;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.sweep.Shard;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.search.Monitor;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.testing.PreciseOrder;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Searches whose best designs agree in every digit of a double. */
class NearTiesTest {
  private static final Problem CLOSE = new Problem(18, 6, Model.HRF, new Criterion.Phi(100));

  /** The first three are from 400-digit arithmetic. At N = 10 the ideal is the one optimum at any finite p. */
  @ParameterizedTest
  @CsvSource({"18,6,100,000001001110111101,144", "10,4,200,0001011101,10", "14,5,50,00001010111011,56",
      "10,4,100.3,0001011101,10", "10,4,1e300,0001011101,10", "10,4,1e-300,0001011101,10"})
  void findsAndCountsTheTrueOptimum(int n, int k, double p, String optimum, int count) {
    Result result = search(SweepSpec.exhaustive(new Problem(n, k, Model.HRF, new Criterion.Phi(p)), 1));
    assertThat(result.best().design()).hasToString(optimum);
    assertThat(result.best().verdict().isOptimal()).isTrue();
    assertThat(result.stats().optimalCount()).isEqualTo(count);
  }

  @Property(tries = 12, seed = "11")
  void equalsBruteForceInSixtyDigits(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = random.nextInt(3) == 0 ? Model.CONTRAST : Model.HRF;
    int n = model.equals(Model.HRF) ? random.nextInt(8, 13) : random.nextInt(5, 8);
    int k = random.nextInt(2, n / 2 + 1);
    BruteForce brute = new BruteForce(n, k, model);
    for (int quarters : new int[] {random.nextInt(1, 12), 4 * random.nextInt(40, 65), random.nextInt(200, 4000)}) {
      Problem problem = new Problem(n, k, model, new Criterion.Phi(quarters / 4.0));
      int top = random.nextInt(1, 40);
      brute.check(problem, top, search(SweepSpec.exhaustive(problem, top)));
    }
  }

  @Test
  void shardsJoinToTheSameAnswer() {
    Sweep sweep = ExhaustiveSearch.sweep(SweepSpec.exhaustive(CLOSE, 5));
    SweepRun joined = new SweepRun(sweep, Shard.WHOLE);
    try (Backend backend = Backend.cpu(1)) {
      for (int index = 2; index >= 0; index--) {
        SweepRun shard = new SweepRun(sweep, new Shard(index, 3));
        shard.work(shard.left(), backend, Monitor.SILENT);
        joined.absorb(shard.state());
      }
    }
    ExhaustiveSearchTest.assertSameAnswer(joined.result("cpu"), search(sweep.spec()));
  }

  @Test
  void aRecordThatKeptADesignByItsRoundedValueCountsRightAndProvesNothingOfIt() {
    SweepState whole = search(SweepSpec.exhaustive(CLOSE, 1)).sweep();
    SweepRun run = new SweepRun(ExhaustiveSearch.sweep(whole.spec()), Shard.WHOLE);
    run.absorb(new SweepState(whole.spec(), whole.layout(), whole.units(), Shard.WHOLE, whole.done(), whole.counts(),
        List.of(new SweepState.Leader(Design.parse("000000010011101011"), 0)), 0));
    Result result = run.result("cpu");
    assertThat(result.stats().optimalCount()).isEqualTo(144);
    assertThat(result.best().verdict().isOptimal()).isFalse();
    assertThat(result.notes()).singleElement().asString().contains("counted, but not listed");
  }

  /** Several designs share their least eigenvalues here, and beside those a double shows f of no other. */
  @Test
  void aCallersFunctionIsRefinedByCancellingWhatBothSpectraHave() {
    Criterion steep = new Criterion.Type1("steep", value -> Math.pow(value, -200));
    assertThat(search(SweepSpec.exhaustive(new Problem(10, 4, Model.HRF, steep), 1)).stats().optimalCount())
        .isEqualTo(10);
  }

  @Test
  void whereNothingDecidesTheProofAndTheCountAreWithheld() {
    // Beside the constant, a double keeps too little of 1/λ to tell the best designs apart.
    Criterion blunt = new Criterion.Type1("blunt", value -> 1e15 + 1 / value);
    Result result = search(SweepSpec.exhaustive(new Problem(10, 7, Model.HRF, blunt), 3));
    assertThat(result.stats().complete()).isTrue();
    assertThat(result.stats().optimalCount()).isNull();
    assertThat(result.designs()).hasSize(3).noneMatch(each -> each.verdict().isOptimal())
        .allMatch(each -> each.verdict().efficiency() < 0.9);
    assertThat(result.notes()).singleElement().asString().contains("not proven to tie");
  }

  /** An ideal design exists here, so the searched optimum is the bound that `score` compares with. */
  @Test
  void anEfficiencyIsTheSameAsThatOfScore() {
    for (Criterion criterion : List.of(Criterion.MS, Criterion.D, PreciseOrder.ROOT)) {
      Problem problem = new Problem(12, 5, Model.HRF, criterion);
      List<ScoredDesign> designs = search(SweepSpec.exhaustive(problem, 30)).designs();
      assertThat(designs).allSatisfy(each -> assertThat(each.verdict().efficiency())
          .isCloseTo(ScoredDesign.assess(problem, each.design(), "").verdict().efficiency(), within(1e-10)));
      if (criterion.equals(Criterion.MS)) {
        assertThat(designs.get(28).design()).hasToString("000000111111");
        assertThat(designs.get(28).verdict().efficiency()).isCloseTo(45.0 / 85, within(1e-10));
      }
    }
  }
}
