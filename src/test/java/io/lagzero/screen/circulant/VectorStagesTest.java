package io.lagzero.screen.circulant;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.numeric.sliced.SlicedRows;
import io.lagzero.screen.SignatureSpectrum;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each vector stage alone. The cut-offs are the ranks of the sequences themselves, so one always lies on the edge. */
class VectorStagesTest {
  private static final int ROWS = 64;

  /** Sequences, as the xors of rows with one column. Some repeat a few points, and so have extreme correlations. */
  private static final class Block {
    final SequenceShape shape;
    final long[] column;
    final List<Signature> signatures;
    final SlicedCorrelations correlations;
    final long[] rows;

    Block(int n, int k) {
      SplittableRandom random = new SplittableRandom(n);
      List<Design> designs = IntStream.range(0, ROWS).mapToObj(row -> {
        int[] period = random.ints(row % 8 == 7 ? 1 + row / 8 : n, 0, 2).toArray();
        return Design.of(n, point -> period[point % period.length]);
      }).toList();
      shape = new SequenceShape(n, k, false);
      column = new RandomCandidates(shape, 1).column(0);
      signatures = designs.stream().map(design -> Signature.ofBinary(design, k)).toList();
      rows = designs.stream().flatMapToLong(design ->
          IntStream.range(0, shape.words()).mapToLong(w -> design.bits(0, w) ^ column[w])).toArray();
      correlations = new SlicedCorrelations(shape, new SlicedRows(n), 1);
      correlations.load(ROWS, (first, count, into) -> System.arraycopy(rows, 0, into, 0, rows.length));
    }

    LagFields fields(int depth, int rowSumPlaces, int lagPlaces) {
      return correlations.compute(new long[][] {column}, 0, 1, depth, rowSumPlaces, lagPlaces)[0];
    }
  }

  @ParameterizedTest
  @CsvSource({"2,1", "7,6", "62,9", "129,70", "256,5", "601,9", "5003,9"})
  void aFieldIsRightOrMarked(int n, int k) {
    Block block = new Block(n, k);
    LagFields fields = block.fields(k - 1, LagFields.exactPlaces(n), LagFields.exactPlaces(n));
    int[] value = new int[1];
    for (int row = 0; row < ROWS; row++) {
      Signature signature = block.signatures.get(row);
      if (fields.overflows[row] % 2 != 0) {
        assertThat(IntStream.range(1, k).map(lag -> Math.abs(signature.correlation(lag)) / 2)
            .reduce(Math.abs(signature.rowSum()), Math::max)).isGreaterThan(253);
        continue;
      }
      assertThat(Math.abs(fields.rowSum(32 * row))).isEqualTo(Math.abs(signature.rowSum()));
      for (int lag = 1; lag < k; lag++) {
        fields.correlations(lag, new int[] {32 * row}, 1, value);
        assertThat(value[0]).isEqualTo(signature.correlation(lag));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"6,1,A", "9,2,A", "14,9,A", "30,20,D", "63,9,E", "64,5,MS", "65,3,A", "130,24,A", "255,16,A", "254,16,D",
      "257,16,phi:12", "300,12,phi:0.5", "420,20,phi:3", "600,17,E", "2100,9,A", "16384,5,A"})
  void noStageLosesASequenceThatReachesTheCutOff(int n, int k, String label) {
    Criterion criterion = Criterion.parse(label);
    Block block = new Block(n, k);
    List<Rank> ranks = block.signatures.stream().map(each -> criterion.rank(SignatureSpectrum.of(each))).toList();
    List<Rank> cutoffs = ranks.stream().filter(rank -> Double.isFinite(rank.value())).sorted().toList();
    int fewest = ROWS;
    for (int place : new int[] {0, 1, 4, cutoffs.size() / 2, cutoffs.size() - 1}) {
      Rank cutoff = cutoffs.get(place);
      int[] needed = IntStream.range(0, ROWS).filter(row -> ranks.get(row).compareTo(cutoff) <= 0).toArray();
      for (int depth : new int[] {Math.min(1, k - 1), k / 2, k - 1}) {
        fewest = Math.min(fewest, checkStages(block, criterion, cutoff, depth, needed));
      }
      ToeplitzBound scalar = new ToeplitzBound(k, criterion);
      assertThat(needed).matches(
          rows -> Arrays.stream(rows).allMatch(row -> scalar.mayReach(block.signatures.get(row), cutoff)));
    }
    assertThat(fewest).as("the stages rule something out").isLessThan(ROWS * 2 / 3);
  }

  /** Returns the fewest rows that a stage keeps. */
  private static int checkStages(Block block, Criterion criterion, Rank cutoff, int depth, int[] needed) {
    Thresholds thresholds = new Thresholds(block.shape, criterion, cutoff);
    LaneBudget budget = new LaneBudget(block.shape);
    budget.set(thresholds);
    LagFields fields = block.fields(depth, budget.rowSumPlaces(), budget.lagPlaces(depth));
    int[] unmarked = IntStream.range(0, ROWS).filter(row -> fields.overflows[row] % 2 == 0).toArray();
    List<Integer> wanted = Arrays.stream(needed).filter(row -> fields.overflows[row] % 2 == 0).boxed().toList();

    int[] lost = new int[fields.length()];
    budget.test(fields, depth, lost);
    List<Integer> byBudget = Arrays.stream(unmarked).filter(row -> lost[row] % 2 == 0).boxed().toList();
    assertThat(byBudget).as("the budget at depth %d", depth).containsAll(wanted);

    LaterStages later = new LaterStages(new Problem(block.shape.n(), block.shape.k(), Model.HRF, criterion));
    later.update(thresholds);
    int words = block.shape.words();
    List<Integer> left = Arrays.stream(unmarked).filter(row -> later.mayReach(fields, depth, 32 * row,
        (first, count, into) -> System.arraycopy(block.rows, first * words, into, 0, words), block.column)).boxed()
        .toList();
    assertThat(left).as("the later lags at depth %d", depth).containsAll(wanted);

    LaneLevinson levinson = new LaneLevinson(block.shape, criterion);
    levinson.set(cutoff);
    int[] lanes = Arrays.stream(unmarked).map(row -> 32 * row).toArray();
    int kept = levinson.applies() ? levinson.filter(fields, depth, lanes, lanes.length) : lanes.length;
    assertThat(Arrays.stream(lanes, 0, kept).mapToObj(fields::row)).as("Levinson at depth %d", depth)
        .containsAll(wanted);
    return Math.min(byBudget.size(), Math.min(left.size(), kept));
  }

  /** With every lag known, the recursion gives A, D and E themselves, so only ties are left. */
  @ParameterizedTest
  @CsvSource({"A", "D", "E"})
  void levinsonOnEveryLagKeepsOnlyWhatReachesTheCutOff(String label) {
    Criterion criterion = Criterion.parse(label);
    Block block = new Block(255, 20);
    Rank cutoff = block.signatures.stream().map(each -> criterion.rank(SignatureSpectrum.of(each))).sorted().toList()
        .get(9);
    LaneLevinson levinson = new LaneLevinson(block.shape, criterion);
    levinson.set(cutoff);
    int[] lanes = IntStream.range(0, ROWS).filter(row -> row % 8 != 7).map(row -> 32 * row).toArray();
    assertThat(levinson.filter(block.fields(19, 8, 8), 19, lanes, lanes.length)).isEqualTo(10);
  }

  /** A matrix that takes the worst reflection at each later order still has the trace that the bound promises. */
  @Test
  void noLaterLagsBeatTheBoundOnTheInverseTrace() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 300; trial++) {
      double size = random.nextDouble();
      double[] predictor = {1};
      for (int order = random.nextInt(1, 9); order > 0; order--) {
        predictor = extended(predictor, size * random.nextDouble(-1, 1));
      }
      double excess = product(predictor, predictor) - 1;
      double error = 1;
      double added = 0;
      for (int orders = 1; orders < 20; orders++) {
        double norm = product(predictor, predictor);
        double cosine = (product(extended(predictor, 1), extended(predictor, 1)) / 2 - norm) / norm;
        double reflection = -cosine / (1 + Math.sqrt(1 - cosine * cosine));
        predictor = extended(predictor, reflection);
        error *= 1 - reflection * reflection;
        added += product(predictor, predictor) / error;
        assertThat(added * (1 + 1e-12)).isGreaterThanOrEqualTo(ToeplitzBound.leastNorms(excess, orders));
      }
    }
    Problem problem = Problem.hrf(900, 60);
    assertThat(ToeplitzBound.leastNorms(15.0 / problem.n(), 44) - 44).as("most of the excess is kept")
        .isGreaterThan(0.8 * 44 * 15 / problem.n());
  }

  private static double[] extended(double[] predictor, double reflection) {
    double[] padded = Arrays.copyOf(predictor, predictor.length + 1);
    return IntStream.range(0, padded.length).mapToDouble(j -> padded[j] + reflection * padded[predictor.length - j])
        .toArray();
  }

  private static double product(double[] left, double[] right) {
    return IntStream.range(0, left.length).mapToDouble(j -> left[j] * right[j]).sum();
  }
}
