package io.lagzero.search.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.screen.scanner.ScannerProblems;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Random designs obey their constraints, and are spread as the samplers promise. */
public class SamplerTest {
  private static final int ANY = Constraints.UNLIMITED;

  private static Problem problem(int n, int types, Constraints constraints) {
    Contrast any = new Contrast("any", IntStream.range(0, types).mapToObj(type -> type == 0 ? 1.0 : 0.0).toList());
    return new Problem(n, 1, new ScannerModel(types, 0, ScannerModel.NO_DRIFT, true).withContrasts(List.of(any)),
        Criterion.A, constraints);
  }

  @Test
  void refusesExactlyTheImpossibleAndSamplesAllElse() {
    int n = 7;
    Map<List<Integer>, List<Design>> byCounts = ScannerProblems.all(n, 3).stream()
        .filter(design -> design.count(1) > 0)
        .collect(Collectors.groupingBy(design -> List.of(design.count(1), design.count(2), design.count(3))));
    byCounts.forEach((counts, designs) -> {
      for (int maxRun : new int[] {1, 2, ANY}) {
        for (int[] gaps : new int[][] {{0, 0}, {0, 1}, {0, ANY}, {1, 1}, {2, ANY}}) {
          Constraints constraints = new Constraints(counts, maxRun, gaps[0], gaps[1]);
          if (designs.stream().anyMatch(constraints::admits)) {
            LongFunction<Design> sampler = Sampler.of(problem(n, 3, constraints), 1);
            assertThat(LongStream.range(0, 8).mapToObj(sampler)).as("%s", constraints).allMatch(constraints::admits);
          } else {
            assertThatThrownBy(() -> problem(n, 3, constraints)).hasMessageContaining("`counts` conflicts with `m");
          }
        }
      }
    });
  }

  /** Pearson's statistic over the admitted designs, in standard deviations above its mean. */
  public static double excess(List<Design> all, int types, Constraints constraints) {
    int n = all.get(0).length();
    List<Design> admitted = all.stream().filter(constraints::admits).toList();
    int each = 20;
    Map<Design, Long> seen = LongStream.range(0, (long) each * admitted.size())
        .mapToObj(Sampler.of(problem(n, types, constraints), 2))
        .collect(Collectors.groupingBy(design -> design, Collectors.counting()));
    assertThat(seen.keySet()).isEqualTo(new HashSet<>(admitted));
    double pearson = seen.values().stream().mapToDouble(count -> (double) (count - each) * (count - each) / each).sum();
    return (pearson - admitted.size()) / Math.sqrt(2.0 * admitted.size());
  }

  @Test
  void isUniform() {
    for (Constraints constraints : List.of(Constraints.NONE, new Constraints(List.of(), 2, 0, 1),
        new Constraints(List.of(), 1, 0, 0), new Constraints(List.of(), ANY, 1, 2),
        new Constraints(List.of(2, 2), ANY, 0, ANY), new Constraints(List.of(2, 1), ANY, 1, 2),
        new Constraints(List.of(3, 1), 2, 0, 1))) {
      assertThat(excess(ScannerProblems.all(7, 2), 2, constraints)).as("%s", constraints).isLessThan(4);
    }
  }

  @Test
  void isNearlyUniformWhereItMustRepair() {
    assertThat(excess(ScannerProblems.all(16, 1), 1, new Constraints(List.of(7), 1, 0, ANY))).isLessThan(8);
  }

  @Test
  void meetsTightConstraintsAtTheLargestSize() {
    int n = Limits.MAX_N;
    for (Constraints constraints : List.of(new Constraints(List.of(n / 2, n / 2), 1, 0, 0),
        new Constraints(List.of(n / 2, 10), 1, 0, 1), new Constraints(List.of(2000, 2000), ANY, 2, 3),
        new Constraints(List.of(2048, 2048), ANY, 3, ANY), new Constraints(List.of(1, 1), 1, 5, 9),
        new Constraints(List.of(), 3, 0, 4), new Constraints(List.of(), ANY, 5000, 5000))) {
      LongFunction<Design> sampler = Sampler.of(problem(n, 2, constraints), 3);
      assertThat(LongStream.range(0, 3).mapToObj(sampler)).as("%s", constraints).allMatch(constraints::admits)
          .allMatch(design -> design.count(0) < n);
    }
  }

  /** The hashes are those of samplers that search the cumulative weights for every word, as the first release does. */
  @Test
  void aSeedKeepsItsDesigns() {
    assertHash(-486493064, 255, 1, new Constraints(List.of(), 6, 0, ANY));
    assertHash(-662008297, 255, 3, new Constraints(List.of(), 2, 0, 4));
    assertHash(-963994945, 300, 2, new Constraints(List.of(), ANY, 2, 9).withEndRests(7));
    assertHash(-222042839, 255, 1, new Constraints(List.of(), 20, 0, 1));
    assertHash(1314556766, 9, 2, new Constraints(List.of(), 2, 0, 1));
    assertHash(-773627371, 255, 3, new Constraints(List.of(), 2, 0, ANY).withMaxRepeat(3));
    assertHash(1876987898, 90, 2, new Constraints(List.of(), ANY, 1, 5).withMaxRepeat(2));
    assertHash(1915965516, 255, 2, new Constraints(List.of(60, 50), 4, 0, ANY));
    assertHash(-1593063772, 255, 2, new Constraints(List.of(30, 30), ANY, 1, 6));
    assertHash(950509280, 60, 2, new Constraints(List.of(20, 20), 3, 0, 0).withMaxRepeat(5));
    assertHash(-504814003, 70, 2, Constraints.NONE.withEndRests(9));
  }

  private static void assertHash(int expected, int n, int types, Constraints constraints) {
    assertThat(LongStream.range(0, 2000).mapToObj(Sampler.of(n, types, constraints, 7)).mapToInt(Design::hashCode)
        .reduce(0, (hash, next) -> 31 * hash + next)).as("%s", constraints).isEqualTo(expected);
  }

  @Test
  void aGuideTableGivesTheOutcomeOfItsInversion() {
    GuideTable.Inversion inversion = (left, word) -> (int) (SplitMix64.fraction(word) * (5 + 40.0 / (left + 1))) - 1;
    GuideTable table = new GuideTable(60, inversion);
    assertThat(IntStream.range(0, 100_000).filter(i -> table.outcome(i % 61, SplitMix64.word(1, i))
        != inversion.outcome(i % 61, SplitMix64.word(1, i)))).isEmpty();
  }

  @Test
  void aCandidateDependsOnlyOnTheSeedAndItsIndex() {
    Problem problem = problem(60, 3, new Constraints(List.of(12, 12, 12), 1, 0, 2));
    LongFunction<Design> sampler = Sampler.of(problem, 5);
    List<Design> many = LongStream.range(0, 50).parallel().mapToObj(sampler).toList();
    assertThat(many).doesNotHaveDuplicates().doesNotContain(Sampler.of(problem, 6).apply(37));
    assertThat(Sampler.of(problem, 5).apply(37)).isEqualTo(many.get(37));
  }
}
