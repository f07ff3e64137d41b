package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import io.lagzero.screen.BestDesigns;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Has the {@link DeviceScreen} take uniform random candidates, which its kernels draw for themselves. */
public final class RandomDeviceWorker implements Worker<Counts> {
  private static final int COLUMNS = RandomCandidates.COLUMNS;
  /** The kernel's table holds the lags that are a shift within one word, as far as a work item has room for them. */
  private static final int MOST_LAGS = 31;
  private static final int MOST_ROW_WORDS = 1024;
  private static final int CAPACITY = 1 << 30;

  /** The candidates from the start of a row on. A work item takes a row. */
  private record Rows(RandomCandidates candidates, long row) implements DeviceScreen.Candidates {
    @Override
    public long origin() {
      return candidates.counter(row);
    }

    @Override
    public int items(int from, int to) {
      return (to - 1) / COLUMNS - from / COLUMNS + 1;
    }

    @Override
    public long[] planes(int number) {
      return candidates.planes(ordinal(number));
    }

    @Override
    public Design design(int number) {
      return candidates.design(ordinal(number));
    }

    @Override
    public long ordinal(int number) {
      return row * COLUMNS + number;
    }
  }

  private final Problem problem;
  private final RandomCandidates candidates;
  private final BestDesigns best;
  private final DeviceScreen screen;

  public RandomDeviceWorker(Problem problem, RandomCandidates candidates, BestDesigns best, DeviceQueue queue) {
    this.problem = problem;
    this.candidates = candidates;
    this.best = best;
    this.screen = new DeviceScreen(problem, new StageKernels(queue, sources(problem, queue.isGpu()), table()),
        source(problem, queue.isGpu()));
    screen.warmUp(new Rows(candidates, 0));
  }

  static StageSources sources(Problem problem, boolean gpu) {
    return new StageSources(SequenceShape.of(problem), "random_candidates.h",
        Map.of("COLUMNS", COLUMNS, "TABLE_LAGS", tableLags(problem)), gpu);
  }

  static KernelSource source(Problem problem, boolean gpu) {
    StageSources sources = sources(problem, gpu);
    return sources.first("random.cl", RayleighVectors.count(problem), sources.groupForArrays());
  }

  private static int tableLags(Problem problem) {
    return Math.min(Math.min(MOST_LAGS, MOST_ROW_WORDS / SequenceShape.of(problem).words()), problem.k() - 1);
  }

  private int[] table() {
    SequenceShape shape = candidates.shape;
    int planes = shape.ternary() ? 2 : 1 + tableLags(problem);
    int[] table = new int[2 * planes * COLUMNS * shape.words()];
    long[] wrapped = new long[shape.wrappedWords()];
    long[] words = new long[shape.words()];
    for (int plane = 0; plane < planes; plane++) {
      for (int column = 0; column < COLUMNS; column++) {
        shape.wrap(candidates.column(column), shape.ternary() ? plane * words.length : 0, wrapped, 0);
        shape.differences(wrapped, shape.ternary() ? 0 : plane, words);
        for (int w = 0; w < words.length; w++) {
          putLong(table, (plane * COLUMNS + column) * words.length + w, words[w]);
        }
      }
    }
    return IntStream.concat(Arrays.stream(table), Arrays.stream(RayleighVectors.table(problem))).toArray();
  }

  private static void putLong(int[] into, int index, long value) {
    into[2 * index] = (int) value;
    into[2 * index + 1] = (int) (value >>> Integer.SIZE);
  }

  @Override
  public Counts run(long from, long to) {
    int first = (int) (from % COLUMNS);
    screen.offer(new Rows(candidates, from / COLUMNS), first, first + (int) (to - from), best);
    return Counts.of(to - from);
  }

  @Override
  public void compileAhead() {
    screen.compileAhead();
  }

  @Override
  public long grain() {
    return Math.min(CAPACITY, (long) COLUMNS * screen.firstItems());
  }

  @Override
  public long capacity() {
    return CAPACITY;
  }
}
