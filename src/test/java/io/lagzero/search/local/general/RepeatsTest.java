package io.lagzero.search.local.general;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.scanner.ScanSetup;
import io.lagzero.screen.scanner.ScannerProblems;
import io.lagzero.search.random.ConstraintChecker;
import io.lagzero.search.random.Sampler;
import io.lagzero.search.random.SamplerTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limit on repeats and the rests at the end, against brute force. */
class RepeatsTest {
  private static final int ANY = Constraints.UNLIMITED;

  private static Constraints limits(List<Integer> counts, int maxRun, int minGap, int maxGap, int repeat, int rests) {
    return new Constraints(counts, maxRun, minGap, maxGap).withMaxRepeat(repeat).withEndRests(rests);
  }

  private static void assertSamples(int n, int types, Constraints constraints, int draws) {
    assertThat(LongStream.range(0, draws).mapToObj(Sampler.of(n, types, constraints, 1))).as("%s", constraints)
        .allMatch(design -> design.length() == n && constraints.admits(design));
  }

  @Test
  void admitsWhatTheDefinitionsAdmit() {
    Constraints constraints = Constraints.NONE.withMaxRepeat(2).withEndRests(1);
    for (Design design : ScannerProblems.all(7, 2)) {
      String text = design.toString();
      assertThat(constraints.admits(design)).as(text)
          .isEqualTo(text.endsWith("0") && !text.replace("0", "").matches(".*(111|222).*"));
    }
  }

  @Test
  void refusesExactlyTheImpossibleAndSamplesAllElse() {
    for (int[] size : new int[][] {{9, 2}, {6, 3}}) {
      ScannerProblems.all(size[0], size[1]).stream().collect(Collectors.groupingBy(design ->
          List.of(design.count(1), design.count(2), design.count(3)).subList(0, size[1])))
          .forEach((counts, designs) -> everyLimit(counts).forEach(constraints -> {
            boolean feasible = designs.stream().anyMatch(constraints::admits);
            assertThat(constraints.conflict(size[0]).isEmpty()).as("%s", constraints).isEqualTo(feasible);
            if (feasible) {
              assertSamples(size[0], size[1], constraints, 3);
            }
          }));
    }
  }

  private static List<Constraints> everyLimit(List<Integer> counts) {
    List<Constraints> all = new ArrayList<>();
    for (int[] most : new int[][] {{ANY, 1}, {ANY, 2}, {1, 2}, {1, 3}, {2, 3}, {3, 2}, {2, ANY}}) {
      for (int[] rests : new int[][] {{0, 0, 0}, {0, 1, 0}, {0, ANY, 0}, {0, ANY, 2}, {1, 2, 1}}) {
        all.add(limits(counts, most[0], rests[0], rests[1], most[1], rests[2]));
      }
    }
    return all;
  }

  /** Each limit alone is feasible at N=18: the rests that break the runs would let the streaks grow too long. */
  @Test
  void countsTheRestsThatRunsNeedInsideStreaks() {
    Constraints constraints = limits(List.of(12, 3), 2, 0, ANY, 3, 0);
    assertThat(constraints.conflict(18)).contains("`counts` conflicts with `maxRun` 2 and `maxRepeat` 3 at N=18: "
        + "the 12 events of type 1 need 4 rests between them beside the 3 other events, but there are only 3");
    assertThat(Sampler.of(19, 2, constraints, 0).apply(0).toString()).matches("(1101|1011)(2(1101|1011)){3}");
  }

  @Test
  void samplesUniformly() {
    List<Design> all = ScannerProblems.all(7, 2);
    for (Constraints constraints : List.of(limits(List.of(), ANY, 0, ANY, 1, 0), limits(List.of(), 2, 0, 1, 3, 1),
        limits(List.of(), ANY, 1, 2, 2, 0), limits(List.of(), ANY, 0, 0, 2, 0), limits(List.of(), ANY, 0, ANY, ANY, 3),
        limits(List.of(3, 2), ANY, 0, ANY, 2, 0), limits(List.of(2, 1), ANY, 1, 2, 1, 1),
        limits(List.of(3, 1), 1, 0, 2, 2, 0))) {
      assertThat(SamplerTest.excess(all, 2, constraints)).as("%s", constraints).isLessThan(4);
    }
    assertThat(SamplerTest.excess(ScannerProblems.all(4, 3), 3, limits(List.of(), 1, 0, ANY, 2, 0))).isLessThan(4);
  }

  @Test
  void meetsTightLimitsAtTheLargestSize() {
    int n = Limits.MAX_N;
    for (Constraints constraints : List.of(limits(List.of(4001, 4000), ANY, 1, 2, 1, 9),
        limits(List.of(), ANY, 0, 3, 1, 0), limits(List.of(), ANY, 5000, 5000, 1, 0),
        limits(List.of(9828, 3275), 2, 0, 1, 3, 4), limits(List.of(), 2, 0, 2, 9000, 1))) {
      assertSamples(n, 2, constraints, 2);
    }
  }

  @Test
  void aChangeIsLegalExactlyWhenItHoldsWhereItWasMade() {
    Constraints constraints = limits(List.of(), 2, 0, 2, 3, 1);
    ConstraintChecker rules = new ConstraintChecker(constraints);
    for (Design design : ScannerProblems.all(8, 2).stream().filter(constraints::admits).toList()) {
      for (int change = 0; change < 8 * 3; change++) {
        byte[] symbols = design.symbols();
        symbols[change / 3] = (byte) (change % 3);
        assertThat(rules.holdAt(symbols, change / 3)).isEqualTo(constraints.admits(Design.of(symbols)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 30", "1, 1, 4", "2, 0, 30"})
  void segmentMovesKeepTheLimits(int repeat, int minGap, int maxGap) {
    Constraints constraints = limits(List.of(), ANY, minGap, maxGap, repeat, 3);
    Problem problem = new Problem(30, 2, new ScannerModel(2, 0, 0, true), Criterion.A, constraints);
    SegmentMoves moves = new SegmentMoves(problem, new SplitMix64(1));
    byte[] symbols = Sampler.of(problem, 1).apply(0).symbols();
    for (int move = 0; move < 5000; move++) {
      symbols = Objects.requireNonNullElse(moves.from(symbols, 30), symbols);
      assertThat(constraints.violation(Design.of(symbols))).isEmpty();
    }
  }

  @Test
  void walksFindTheOptimum() {
    List<Design> all = ScannerProblems.all(10, 2);
    for (Constraints constraints : List.of(limits(List.of(), ANY, 0, ANY, 1, 2), limits(List.of(4, 2), 1, 0, 2, 2, 1),
        limits(List.of(), ANY, 1, 2, 2, 1))) {
      Problem problem = new Problem(10, 2, new ScannerModel(2, 0.3, 1, false), Criterion.A, constraints);
      Map<Design, Double> values = all.stream().filter(constraints::admits)
          .collect(Collectors.toMap(design -> design, design -> Reference.score(problem, design).value()));
      BestDesigns best = new BestDesigns(problem, 20);
      SplitMix64 random = new SplitMix64(2);
      GradientWalk walk = new GradientWalk(problem, new ScanSetup(problem), best, random, new LongAdder(), () -> false);
      StartingDesigns starts = new StartingDesigns(problem, List.of(), 3);
      for (int start = 0; start < 20; start++) {
        walk.run(starts.draw(random, start % 2 == 0), 20, false);
      }
      assertThat(best.entries()).allMatch(entry -> values.containsKey(entry.design()));
      assertThat(values.get(best.entries().get(0).design()))
          .isCloseTo(values.values().stream().min(Double::compare).orElseThrow(), Percentage.withPercentage(1e-6));
    }
  }
}
