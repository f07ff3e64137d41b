package io.lagzero.screen.circulant;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.PackedDesigns;
import io.lagzero.numeric.tile.TileLoops;
import io.lagzero.numeric.tile.VectorApi;
import io.lagzero.screen.BestDesigns;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Blocks give the same lists as single rows, which {@link LosslessTest} holds to the reference. */
class BlockFilterTest {
  private static final int COLUMNS = RandomCandidates.COLUMNS;
  /** The plain loops, and the Vector API. */
  private static final List<TileLoops> KINDS = Arrays.asList(null, VectorApi.loops().orElseThrow());

  @ParameterizedTest
  @CsvSource({"14,9,hrf,A", "63,9,hrf,MS", "130,16,hrf,D", "100,20,hrf,A", "100,16,hrf,E", "257,5,hrf,A",
      "50,12,hrf,D", "449,4,hrf,A", "9,1,hrf,A",
      "70,4,contrast,A"})
  void aRangeThatCutsRowsGivesTheSameList(int n, int k, String model, String criterion) {
    Problem problem = new Problem(n, k, model.equals("hrf") ? Model.HRF : Model.CONTRAST, Criterion.parse(criterion));
    RandomCandidates candidates = new RandomCandidates(SequenceShape.of(problem), n);
    long to = COLUMNS * 590L + 77;
    BestDesigns byRows = new BestDesigns(problem, 12);
    RandomCpuWorker worker = worker(problem, candidates, byRows, null);
    for (long from = 100; from < to; from += 5000) {
      worker.run(from, Math.min(to, from + 5000));
    }
    for (TileLoops loops : KINDS) {
      BestDesigns byBlocks = new BestDesigns(problem, 12);
      worker(problem, candidates, byBlocks, loops).run(100, to);
      assertThat(byBlocks.entries()).isNotEmpty().isEqualTo(byRows.entries());
    }
  }

  private static RandomCpuWorker worker(Problem problem, RandomCandidates all, BestDesigns best, TileLoops loops) {
    return new RandomCpuWorker(problem, all, best, BlockFilters.fixed(problem, all.lists, loops), () -> {});
  }

  @Test
  void aVectorApiThatDoesNotLinkIsNotHandedOut() {
    TileLoops changed = (TileLoops) Proxy.newProxyInstance(getClass().getClassLoader(),
        new Class<?>[] {TileLoops.class}, (proxy, method, arguments) -> {
          if (method.getName().equals("widen")) {
            throw new NoSuchMethodError("IntVector.and");
          }
          return method.invoke(KINDS.get(1), arguments);
        });
    TileWarmUp warmUp = new TileWarmUp(() -> Optional.of(changed), TileWarmUp.Kind.FIELDS);
    while (!warmUp.pause()) {
      assertThat(warmUp.loops()).isNull();
    }
    assertThat(warmUp.loops()).isNull();
    assertThat(warmUp.isAwaited()).isFalse();
  }

  /** The periodic designs come first, so they set a cut-off under which others overflow their fields and must stay. */
  @ParameterizedTest
  @CsvSource({"65,6,5", "255,16,5", "1100,3,400"})
  void aPackedBatchGivesTheSameList(int n, int k, int top) {
    Problem problem = Problem.hrf(n, k);
    RandomCandidates candidates = new RandomCandidates(SequenceShape.of(problem), 2);
    int count = 2048 + 3 * SequenceBlock.SLOTS + 1;
    List<Design> designs = IntStream.range(0, count).mapToObj(i -> i % 16 == 15 && i > 600 ? candidates.design(i)
        : Design.of(n, point -> (point + point * point / (n * (1 + i))) / (5 + i % 61) % 2 ^ (point == i % n ? 1 : 0)))
        .toList();
    PackedDesigns batch = PackedDesigns.of(n, 1, designs);
    BestDesigns singly = new BestDesigns(problem, top);
    new CirculantScreen(problem).offer(designs.subList(1, count), LongStream.range(1, count).toArray(), singly);
    for (TileLoops loops : KINDS) {
      BestDesigns byBlocks = new BestDesigns(problem, top);
      new PackedCpuScreen(problem, BlockFilters.fixed(problem, PackedCpuScreen.zeroColumn(problem), loops))
          .offer(batch.slice(1, count), i -> i + 1, byBlocks);
      assertThat(byBlocks.entries()).hasSize(top).isEqualTo(singly.entries());
    }
  }

  @ParameterizedTest
  @CsvSource({"0,70,20", "1,70,20", "1,700,220"})
  void theRestFiltersKeepExactlyTheSumsWithFewEnoughRests(int kind, int n, int rests) {
    Problem problem = new Problem(n, 3, Model.CONTRAST, Criterion.A);
    SequenceShape shape = SequenceShape.of(problem);
    RandomCandidates candidates = new RandomCandidates(shape, 4);
    Thresholds thresholds = new Thresholds(shape, problem.criterion(), Rank.of(4 / (n - rests - 0.5), 0));
    long[][] columns = IntStream.range(0, 7).mapToObj(candidates::column).toArray(long[][]::new);
    List<Integer> kept = new ArrayList<>();
    BlockFilters filter = BlockFilters.fixed(problem, new ColumnLists(shape, columns), KINDS.get(kind));
    int rows = Math.min(300, filter.mostRows() - 3);
    filter.filter(rows, (first, count, into) -> {
      for (int i = 0; i < count; i++) {
        System.arraycopy(candidates.row(first + i), 0, into, 2 * shape.words() * i, 2 * shape.words());
      }
    }, new BlockFilter.Survivors() {
      @Override
      public Thresholds thresholds() {
        return thresholds;
      }

      @Override
      public void keep(int row, int column) {
        kept.add(row * COLUMNS + column);
      }
    });
    assertThat(kept.stream().sorted().toList()).isNotEmpty().isEqualTo(IntStream.range(0, rows * COLUMNS)
        .filter(i -> i % COLUMNS < columns.length && candidates.design(i).count(0) <= rests).boxed().toList());
  }
}
