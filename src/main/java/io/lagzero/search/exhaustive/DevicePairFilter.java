package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.DisagreementException;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.search.exhaustive.bound.LagCostTable;
import io.lagzero.search.exhaustive.bound.LagCostTables;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.search.exhaustive.layout.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tests pairs with a {@link PairKernel}. Blocks collect in one array, and each launch does a range of their pairs. A
 * launch that finds more survivors than fit is repeated over a shorter range, so none is lost. The host recomputes
 * every survivor, and in each launch also searches a sample of the pairs itself.
 */
final class DevicePairFilter extends PairFilter {
  /** The groups that share a block on a GPU, where blocks are large and few. */
  private static final int GPU_PARTS = 8;
  private static final int HEADER = 8;
  private static final int MOST_BLOCKS = 1 << 13;
  private static final int MOST_SIDE = 512;
  private static final int WORDS = 1 << 19;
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
  private final int[] in = new int[WORDS];
  private final int[] out = new int[COUNTERS + 3 * CAPACITY];
  private final List<PairBlock> blocks = new ArrayList<>();
  /** Where each table of costs lies in {@link #in}. */
  private final Map<LagCostTable, Integer> offsets = new HashMap<>();
  private int used = MOST_BLOCKS * HEADER;
  private int pairs;
  /** The pairs of the next launch. It starts small, since the cut-off falls fastest then. */
  private int span = 1 << 10;
  private long launches;
  private @Nullable Tile tile;
  private @Nullable LagCostTable costs;
  private int sign;

  DevicePairFilter(Layout layout, LagCostTables tables, WordScorer scorer, PairKernel test, DeviceQueue queue) {
    super(layout, tables, scorer, test.grain());
    this.test = test;
    this.queue = queue;
    kernel = queue.compile(test.source(), new int[0]);
    itemsEach = test.source().groupSize() * parts(queue.isGpu());
    input = queue.buffer();
    output = queue.buffer();
    // Some drivers finish compiling only at the first launch.
    kernel.launch(0, new long[6], new int[HEADER + 1], new int[COUNTERS]);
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

  /** Forgets the pairs that are waiting. */
  private void clear() {
    blocks.clear();
    offsets.clear();
    used = MOST_BLOCKS * HEADER;
    pairs = 0;
  }

  /** The same, and what was counted too, after a range that failed. */
  DevicePairFilter restarted() {
    examined = 0;
    clear();
    return this;
  }

  @Override
  void open(Tile newTile, int newSign, LagCostTable newCosts) {
    tile = newTile;
    sign = newSign;
    costs = newCosts;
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
    Tile from = Objects.requireNonNull(tile);
    LagCostTable current = Objects.requireNonNull(costs);
    // The kernel reads a half as one 64-bit word, so halves start at even places.
    int tableSize = test.tableWords() + test.tableWords() % 2;
    if (blocks.size() == MOST_BLOCKS || used + tableSize + 2 * (rows + columns) > WORDS || pairs > 1 << 30) {
      drain();
    }
    if (offsets.putIfAbsent(current, used) == null) {
      used += tableSize;
    }
    int[] header = {pairs, rows, columns, (int) ((1L << 31) / columns + 1), used,
        Objects.requireNonNull(offsets.get(current)), known, spent};
    System.arraycopy(header, 0, in, blocks.size() * HEADER, HEADER);
    blocks.add(new PairBlock(pairs, rows, columns, used, current, from.copies(), known, spent));
    pairs += rows * columns;
    for (int i = 0; i < rows + columns; i++) {
      long word = i < rows ? layout.left(from.left().halves().words[left + i])
          : layout.right(from.right().halves().words[right + i - rows], sign);
      in[used++] = (int) word;
      in[used++] = (int) (word >>> Integer.SIZE);
    }
    if (pairs >= span) {
      drain();
    }
  }

  @Override
  void drain() {
    int first = 0;
    for (int from = 0; from < pairs; ) {
      int to = Math.min(pairs, from + span);
      while (blocks.get(first).end() <= from) {
        first++;
      }
      if (launch(first, from, to)) {
        span = out[0] < CAPACITY / 4 && to - from >= span / 2 ? Math.min(MOST_PAIRS, 2 * span) : span;
        from = to;
      } else {
        span = Math.max(CAPACITY / layout.alignments(), (int) ((long) (to - from) * CAPACITY / 2 / out[0]));
      }
    }
    clear();
  }

  /** Does a range of pairs, or returns false if its survivors do not fit. */
  private boolean launch(int first, int from, int to) {
    int count = 1;
    while (blocks.get(first + count - 1).end() < to) {
      count++;
    }
    int sample = first + (int) (launches++ % count);
    PairBlock audited = blocks.get(sample);
    int auditFrom = Math.max(from, audited.first());
    int auditTo = Math.min(auditFrom + AUDITED, Math.min(to, audited.end()));
    upload();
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
      PairBlock block = blocks.get((int) (survivors[i] >>> Integer.SIZE));
      scorer.score(word(block, (int) survivors[i]), block.copies());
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
      PairBlock block = blocks.get(out[at]);
      int pair = block.first() + Math.floorDiv(out[at + 1], layout.alignments());
      check(pair >= Math.max(from, block.first()) && pair < Math.min(to, block.end()));
      check(test.figure(block, word(block, out[at + 1])) == out[at + 2]);
      survivors[i] = (long) out[at] << Integer.SIZE | out[at + 1];
    }
    Arrays.sort(survivors);
    return survivors;
  }

  private void upload() {
    Rank cutoff = tables.cutoff();
    offsets.forEach((table, at) -> test.writeTable(table, cutoff, in, at));
    int halvesAt = MOST_BLOCKS * HEADER;
    input.reserve(used);
    input.write(0, in, 0, blocks.size() * HEADER);
    input.write(halvesAt, in, halvesAt, used - halvesAt);
    output.reserve(out.length);
    output.clear(0, COUNTERS);
  }

  /** Requires that the device dropped none of a few pairs that the host would keep, at either stage. */
  private void audit(int sample, int from, int to, long[] survivors) {
    PairBlock block = blocks.get(sample);
    long index = (long) sample << Integer.SIZE;
    int passed = 0;
    for (int item = from * layout.alignments(); item < to * layout.alignments(); item++) {
      long word = word(block, item);
      passed += item % layout.alignments() == 0 && test.mustPassFirst(block, word) ? 1 : 0;
      check(!test.mustSurvive(block, word) || Arrays.binarySearch(survivors, index | item) >= 0);
    }
    check(passed <= out[3] && out[3] <= to - from);
  }

  /** The word of an item, which numbers the pairs of a block and the alignments of each. */
  private long word(PairBlock block, int item) {
    int pair = item / layout.alignments();
    return layout.aligned(half(block, pair / block.columns()), half(block, block.rows() + pair % block.columns()),
        item % layout.alignments());
  }

  private long half(PairBlock block, int index) {
    int at = block.halvesAt() + 2 * index;
    return (long) in[at + 1] << Integer.SIZE | Integer.toUnsignedLong(in[at]);
  }

  private void check(boolean agreed) {
    if (!agreed) {
      throw new DisagreementException(
          queue.deviceName() + " and the host disagree on which sequences pass the exhaustive search's bound");
    }
  }
}
