package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.design.DisagreementException;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.search.exhaustive.bound.LagCostTable;
import io.lagzero.search.exhaustive.bound.LagCostTables;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.search.exhaustive.layout.Tile;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tests pairs with a {@link PairKernel}. Blocks collect in a {@link PairBatch}, and each launch does a range of their
 * pairs. A launch that finds more survivors than fit is repeated over a shorter range, so none is lost. The host
 * recomputes every survivor, and in each launch also searches a sample of the pairs itself.
 */
final class DevicePairFilter extends PairFilter {
  /** The groups that share a block on a GPU, where blocks are large and few. */
  private static final int GPU_PARTS = 8;
  private static final int MOST_SIDE = 512;
  /** A launch counts its survivors in 32 bits, and a pair can give 64. */
  private static final int MOST_PAIRS = 1 << 25;
  private static final int CAPACITY = 1 << 14;
  private static final int COUNTERS = 4;
  private static final int AUDITED = 64;

  private final PairKernel test;
  private final Kernel kernel;
  private final DeviceQueue queue;
  private final int itemsEach;
  private final DeviceBuffer input;
  private final DeviceBuffer output;
  private final PairBatch batch;
  private final int[] out = new int[COUNTERS + 3 * CAPACITY];
  /** The pairs of the next launch. It starts small, since the cut-off falls fastest then. */
  private int span = 1 << 10;
  private long launches;

  DevicePairFilter(Layout layout, LagCostTables tables, WordScorer scorer, PairKernel test, DeviceQueue queue) {
    super(layout, tables, scorer, test.grain());
    this.test = test;
    this.queue = queue;
    kernel = queue.compile(test.source(), new int[0]);
    itemsEach = test.source().groupSize() * parts(queue.isGpu());
    batch = new PairBatch(layout, test);
    input = queue.buffer();
    output = queue.buffer();
    // Some drivers finish compiling only at the first launch.
    kernel.launch(0, new long[6], new int[PairBatch.HEADER], new int[COUNTERS]);
  }

  /** A kernel's source, with the constants of kernels/pairs.h added to its own. */
  static KernelSource source(
      Problem problem, Layout layout, boolean gpu, List<String> files, Map<String, Integer> own, int groupSize) {
    Map<String, Integer> defines = new HashMap<>(own);
    defines.putAll(Map.of("N", problem.n(), "K", problem.k(), "TERNARY", layout.cyclic().ternary ? 1 : 0,
        "STRIDE", layout.lags().stride, "ALIGNMENTS", layout.alignments(), "CAPACITY", CAPACITY, "PARTS", parts(gpu)));
    return new KernelSource(files, defines, groupSize);
  }

  /**
   * About how many tiles fill a device. A tile leaves a GPU a block or so at an even N, and dozens at an odd N, where
   * it is 64 times as large. Where the host splits blocks finely, one tile leaves thousands.
   */
  static long tilesToFill(DeviceQueue queue, Layout layout, PairKernel test) {
    int blocks = queue.width() / (test.source().groupSize() * GPU_PARTS);
    return test.grain() < PairKernel.GPU_GRAIN ? 1 : Math.max(1, layout.isInterleaved() ? blocks : blocks / 16);
  }

  private static int parts(boolean gpu) {
    return gpu ? GPU_PARTS : 1;
  }

  /** Forgets the pairs that are waiting, and what was counted, after a range that failed. */
  DevicePairFilter restarted() {
    examined = 0;
    batch.clear();
    return this;
  }

  @Override
  boolean takesRuns() {
    return true;
  }

  @Override
  void open(Tile tile, int sign, LagCostTable costs) {
    batch.open(tile, sign, costs);
  }

  @Override
  void add(int leftFrom, int leftTo, int rightFrom, int rightTo, int known, int spent) {
    for (int l = leftFrom; l < leftTo; l += MOST_SIDE) {
      for (int r = rightFrom; r < rightTo; r += MOST_SIDE) {
        append(l, Math.min(MOST_SIDE, leftTo - l), r, Math.min(MOST_SIDE, rightTo - r), known, spent);
      }
    }
  }

  private void append(int left, int rows, int right, int columns, int known, int spent) {
    if (!batch.hasRoom()) {
      drain();
    }
    batch.add(left, rows, right, columns, known, spent);
    if (batch.pairs() >= span) {
      drain();
    }
  }

  @Override
  void drain() {
    int first = 0;
    for (int from = 0; from < batch.pairs(); ) {
      int to = Math.min(batch.pairs(), from + span);
      while (batch.block(first).end() <= from) {
        first++;
      }
      if (launch(first, from, to)) {
        span = out[0] < CAPACITY / 4 && to - from >= span / 2 ? Math.min(MOST_PAIRS, 2 * span) : span;
        from = to;
      } else {
        span = Math.max(CAPACITY / layout.alignments(), (int) ((long) (to - from) * CAPACITY / 2 / out[0]));
      }
    }
    batch.clear();
  }

  /** Does a range of pairs, or returns false if its survivors do not fit. */
  private boolean launch(int first, int from, int to) {
    int count = 1;
    while (batch.block(first + count - 1).end() < to) {
      count++;
    }
    int sample = first + (int) (launches++ % count);
    PairBlock audited = batch.block(sample);
    int auditFrom = Math.max(from, audited.first());
    int auditTo = Math.min(auditFrom + AUDITED, Math.min(to, audited.end()));
    batch.upload(input, tables.cutoff());
    output.reserve(out.length);
    output.clear(0, COUNTERS);
    kernel.launch(count * itemsEach, new long[] {first, count, from, to, auditFrom, auditTo}, input, output);
    output.read(0, out, 0, COUNTERS);
    check(out[1] == to - from && out[0] >= 0 && out[0] <= (long) out[2] * layout.alignments() && out[2] <= out[1]);
    if (out[0] > CAPACITY) {
      return false;
    }
    output.read(COUNTERS, out, COUNTERS, 3 * out[0]);
    long[] survivors = checkedSurvivors(first, count, from, to);
    audit(sample, auditFrom - audited.first(), auditTo - audited.first(), survivors);
    for (int i = 0; i < survivors.length; i++) {
      check(i == 0 || survivors[i] != survivors[i - 1]);
      PairBlock block = batch.block((int) (survivors[i] >>> Integer.SIZE));
      scorer.score(batch.word(block, (int) survivors[i]), block.copies());
    }
    examined += out[1] + (layout.isInterleaved() ? (long) out[2] * layout.alignments() : 0);
    return true;
  }

  /** The block and the item of each survivor of a launch, in order, each recomputed on the host. */
  private long[] checkedSurvivors(int first, int count, int from, int to) {
    long[] survivors = new long[out[0]];
    for (int i = 0; i < survivors.length; i++) {
      int at = COUNTERS + 3 * i;
      check(out[at] >= first && out[at] < first + count);
      PairBlock block = batch.block(out[at]);
      int pair = block.first() + Math.floorDiv(out[at + 1], layout.alignments());
      check(pair >= Math.max(from, block.first()) && pair < Math.min(to, block.end()));
      check(test.figure(block, batch.word(block, out[at + 1])) == out[at + 2]);
      survivors[i] = (long) out[at] << Integer.SIZE | out[at + 1];
    }
    Arrays.sort(survivors);
    return survivors;
  }

  /** Requires that the device dropped none of a few pairs that the host would keep, at either stage. */
  private void audit(int sample, int from, int to, long[] survivors) {
    PairBlock block = batch.block(sample);
    long index = (long) sample << Integer.SIZE;
    int passed = 0;
    for (int item = from * layout.alignments(); item < to * layout.alignments(); item++) {
      long word = batch.word(block, item);
      passed += item % layout.alignments() == 0 && test.mustPassFirst(block, word) ? 1 : 0;
      check(!test.mustSurvive(block, word) || Arrays.binarySearch(survivors, index | item) >= 0);
    }
    check(passed <= out[3] && out[3] <= to - from);
  }

  private void check(boolean agreed) {
    if (!agreed) {
      throw new DisagreementException(
          queue.deviceName() + " and the host disagree on which sequences pass the exhaustive search's bound");
    }
  }
}
