package io.lagzero.screen.circulant;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.numeric.tile.RowTile;
import io.lagzero.numeric.tile.TileLoops;
import io.lagzero.numeric.tile.VectorApi;
import io.lagzero.screen.SignatureSpectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test of a tile. The cut-offs are the ranks of the sequences themselves, so one always lies on the edge. */
class TileStagesTest {
  private static final TileLoops LOOPS = VectorApi.loops().orElseThrow();
  private static final int WIDTH = LOOPS.width();
  private static final int HALF = TileLoops.FIELD_VECTORS * WIDTH;
  private static final int ROWS = 96;

  private final TileTests tests = VectorApi.load(TileTests.class, "SimdTileTests");
  private final int[] lost = new int[WIDTH];
  private SequenceShape shape;
  private Criterion criterion;
  private List<Signature> signatures;
  private List<Rank> ranks;
  private long[] rows;
  private int[] fields;

  /** A third of the sequences are random. The others are partly periodic, which is the hard case for both bounds. */
  private void make(int n, int k, String label) {
    SplittableRandom random = new SplittableRandom(n);
    List<Design> designs = IntStream.range(0, ROWS).mapToObj(row -> {
      int[] period = random.ints(2 + row % 11, 0, 2).toArray();
      double share = row % 3 == 0 ? 0 : Math.pow(random.nextDouble(), 2);
      return Design.of(n, point -> random.nextDouble() < share ? period[point % period.length] : random.nextInt(2));
    }).toList();
    shape = new SequenceShape(n, k, false);
    criterion = Criterion.parse(label);
    signatures = designs.stream().map(design -> Signature.ofBinary(design, k)).toList();
    ranks = signatures.stream().map(each -> criterion.rank(SignatureSpectrum.of(each))).toList();
    rows = designs.stream().flatMapToLong(design -> IntStream.range(0, shape.words()).mapToLong(w -> design.bits(0, w)))
        .toArray();
    fields = new int[k * HALF];
    for (int row = 0; row < ROWS; row++) {
      for (int lag = 0; lag < k; lag++) {
        int value = lag == 0 ? signatures.get(row).rowSum() : signatures.get(row).correlation(lag);
        fields[lag * HALF + lane(row) % HALF] |= (n + value) << (lane(row) < HALF ? 0 : Short.SIZE);
      }
    }
  }

  /** The rows are dealt out over the whole tile. */
  private static int lane(int row) {
    return row * 37 % (2 * HALF);
  }

  private List<Integer> kept() {
    return IntStream.range(0, ROWS).filter(row -> (lost[lane(row) % WIDTH] >>> lane(row) / WIDTH & 1) == 0).boxed()
        .toList();
  }

  private List<Integer> keptByMoments(int depth, EarlyLagBound bound) {
    Arrays.fill(lost, 0);
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      tests.moments(fields, 0, depth, bound, bit, lost, 0);
    }
    return kept();
  }

  private List<Integer> keptLagByLag(int depth, Thresholds thresholds, EarlyLagBound bound) {
    LagByLag later = new LagByLag(shape);
    List<Integer> kept = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      for (int lag = 1; lag <= depth; lag++) {
        later.known[lag] = signatures.get(row).correlation(lag);
      }
      long[] plane = Arrays.copyOfRange(rows, row * shape.words(), (row + 1) * shape.words());
      if (later.mayReach(plane, new long[shape.words()], depth, thresholds, bound)) {
        kept.add(row);
      }
    }
    return kept;
  }

  @ParameterizedTest
  @CsvSource({"6,1,A", "9,2,A", "14,9,A", "30,20,D", "63,9,E", "64,5,MS", "65,3,A", "130,41,A", "255,16,A", "254,16,D",
      "300,40,phi:0.5", "420,45,phi:3", "900,61,A", "2047,9,A", "2048,9,D", "4095,65,A", "16384,5,A", "16383,33,D"})
  void noTestLosesASequenceThatReachesTheCutOff(int n, int k, String label) {
    make(n, k, label);
    List<Rank> cutoffs = ranks.stream().filter(rank -> Double.isFinite(rank.value())).sorted().toList();
    int fewest = ROWS;
    for (int place : new int[] {0, 1, 4, 12, cutoffs.size() / 2, cutoffs.size() * 3 / 4, cutoffs.size() - 1}) {
      Rank cutoff = cutoffs.get(place);
      List<Integer> needed =
          IntStream.range(0, ROWS).filter(row -> ranks.get(row).compareTo(cutoff) <= 0).boxed().toList();
      Thresholds thresholds = new Thresholds(shape, criterion, cutoff);
      EarlyLagBound bound = criterion.allows().isPhi() ? EarlyLagBound.of(shape, criterion.allows(), cutoff) : null;
      for (int depth : new int[] {Math.min(1, k - 1), k / 2, k - 1}) {
        tests.traces(fields, 0, depth, LagBudget.of(shape, thresholds), lost, 0);
        assertThat(kept()).as("the traces at depth %d", depth).containsAll(needed);
        assertThat(keptLagByLag(depth, thresholds, bound)).as("later lags from %d", depth).containsAll(needed);
        fewest = Math.min(fewest, k == 1 ? keptLagByLag(depth, thresholds, bound).size() : kept().size());
        if (bound != null) {
          assertThat(keptByMoments(depth / 2 * 2, bound)).as("the moments at depth %d", depth).containsAll(needed);
          fewest = Math.min(fewest, kept().size());
        }
      }
    }
    assertThat(fewest).as("the vectors rule something out").isLessThan(ROWS * 9 / 10);
  }

  @ParameterizedTest
  @CsvSource({"9,2,A", "14,9,A", "64,5,MS", "65,3,D", "255,16,A", "254,32,A", "448,36,phi:2", "300,70,MS"})
  void residuesKeepWhatTheirBudgetKeepsAndLittleElse(int n, int k, String label) {
    make(n, k, label);
    RowTile tile = new RowTile(LOOPS, n, k);
    long[][] columns = IntStream.range(0, 3).mapToObj(new RandomCandidates(shape, 1)::column).toArray(long[][]::new);
    ResidueStage stage = new ResidueStage(shape, tile, LOOPS, tests, columns.length);
    List<Rank> cutoffs = ranks.stream().filter(rank -> Double.isFinite(rank.value())).sorted().toList();
    for (int column = 0; column < columns.length; column++) {
      long[] loaded = new long[tile.rows() * shape.words()];
      for (int i = 0; i < rows.length; i++) {
        loaded[lane(i / shape.words()) * shape.words() + i % shape.words()] =
            rows[i] ^ columns[column][i % shape.words()];
      }
      tile.load(loaded);
      Rank cutoff = cutoffs.get(column * (cutoffs.size() - 1) / 8);
      Thresholds thresholds = new Thresholds(shape, criterion, cutoff);
      int[] planes = new int[columns.length * WIDTH];
      stage.set(thresholds);
      stage.test(tile, new ColumnLists(shape, columns), 0, columns.length, k - 1, planes);
      System.arraycopy(planes, column * WIDTH, lost, 0, WIDTH);
      int most = LagBudget.of(shape, thresholds, 0).most();
      List<Integer> kept = kept();
      for (int row = 0; row < ROWS; row++) {
        Signature signature = signatures.get(row);
        long wrapped = IntStream.range(1, k)
            .mapToLong(lag -> (k - lag) * (long) Math.pow(Math.floorMod(signature.correlation(lag) + 32, 64) - 32, 2))
            .sum();
        assertThat(kept.contains(row) || ranks.get(row).compareTo(cutoff) > 0).as("row %d is lost", row).isTrue();
        if (most <= Short.MAX_VALUE && k <= 32) {
          assertThat(kept.contains(row)).as("row %d", row).isEqualTo(wrapped <= most);
        }
      }
    }
  }

  /** With every lag known, few random sequences pass the third moment but those that reach the cut-off. */
  @ParameterizedTest
  @CsvSource({"A", "D"})
  void theThirdMomentIsNearlyExact(String label) {
    make(900, 61, label);
    List<Integer> random = IntStream.range(0, ROWS).filter(row -> row % 3 == 0).boxed().toList();
    Rank cutoff = random.stream().map(ranks::get).sorted().toList().get(4);
    EarlyLagBound bound = EarlyLagBound.of(shape, criterion.allows(), cutoff);
    Thresholds thresholds = new Thresholds(shape, criterion, cutoff);
    assertThat(keptByMoments(60, bound)).filteredOn(random::contains).hasSizeBetween(5, 15);
    assertThat(keptLagByLag(0, thresholds, bound)).filteredOn(random::contains).hasSizeBetween(5, 15);
    assertThat(keptLagByLag(0, thresholds, null)).filteredOn(random::contains).hasSizeGreaterThan(24);
  }
}
