package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.design.DisagreementException;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.search.exhaustive.bound.LagCostTable;
import io.lagzero.search.exhaustive.bound.LagCostTables;
import io.lagzero.search.exhaustive.bound.LeadingBlockBound;
import io.lagzero.search.exhaustive.bound.MomentBound;
import io.lagzero.search.exhaustive.layout.CyclicWords;
import io.lagzero.search.exhaustive.layout.LagOrder;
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
 * Tests pairs with kernels/exhaustive.cl. Blocks collect in one array, and each launch does a range of their pairs. A
 * launch that finds more survivors than fit is repeated over a shorter range, so none is lost. The host recomputes
 * every survivor, and in each launch also searches a sample of the pairs itself.
 */
final class DevicePairFilter extends PairFilter {
  private static final int GROUP = 64;
  private static final int HEADER = 8;
  private static final int MOST_BLOCKS = 1 << 13;
  private static final int MOST_SIDE = 512;
  private static final int WORDS = 1 << 19;
  /** A launch counts its survivors in 32 bits, and a pair can give 64. */
  private static final int MOST_PAIRS = 1 << 25;
  private static final int CAPACITY = 1 << 14;
  private static final int COUNTERS = 3;
  private static final int AUDITED = 64;
  /** A table holds the budget, the shift and the needs of {@link MomentBound}, and then the costs. */
  private static final int COSTS_AT = 2 + MomentBound.BANDS;

  /** A block, whose pairs have the numbers from {@code first} on, and whose halves start at {@code halvesAt}. */
  private record Block(int first, int rows, int columns, int halvesAt, LagCostTable costs, int copies, int known,
      int spent) {
    int end() {
      return first + rows * columns;
    }
  }

  private final Kernel kernel;
  private final DeviceQueue queue;
  private final int[] in = new int[WORDS];
  private final int[] out = new int[COUNTERS + 3 * CAPACITY];
  private final List<Block> blocks = new ArrayList<>();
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

  DevicePairFilter(Problem problem, Layout layout, LagCostTables tables, WordScorer scorer, Kernel kernel,
      DeviceQueue queue) {
    // A host thread feeds a whole GPU, so it stops pruning sooner there, unless only its own bound is any good.
    super(layout, tables, scorer, LeadingBlockBound.isExtreme(problem) ? GROUP : queue.isGpu() ? 1 << 16 : 1 << 9);
    this.kernel = kernel;
    this.queue = queue;
  }

  /** Compiles the kernel, and launches it on nothing, since some drivers finish compiling only then. */
  static Kernel compile(Problem problem, Layout layout, DeviceQueue queue) {
    Kernel kernel = queue.compile(source(problem, layout), new int[0]);
    kernel.launch(0, new long[4], new int[HEADER], new int[COUNTERS]);
    return kernel;
  }

  static KernelSource source(Problem problem, Layout layout) {
    LagOrder lags = layout.lags();
    return new KernelSource(List.of("exhaustive.cl"), Map.of("N", problem.n(), "K", problem.k(),
        "TERNARY", layout.cyclic().ternary ? 1 : 0, "LAGS", lags.order.length, "JOINED", lags.joined,
        "STRIDE", lags.stride, "ALIGNMENTS", layout.alignments(), "CAPACITY", CAPACITY,
        "BANDS", MomentBound.BANDS), GROUP);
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
    int tableSize = COSTS_AT + layout.lags().order.length * current.byLag[1].length;
    if (blocks.size() == MOST_BLOCKS || used + tableSize + 2 * (rows + columns) > WORDS || pairs > 1 << 30) {
      drain();
    }
    if (offsets.putIfAbsent(current, used) == null) {
      used += tableSize;
    }
    int[] header = {pairs, rows, columns, (int) ((1L << 31) / columns + 1), used,
        Objects.requireNonNull(offsets.get(current)), known, spent};
    System.arraycopy(header, 0, in, blocks.size() * HEADER, HEADER);
    blocks.add(new Block(pairs, rows, columns, used, current, from.copies(), known, spent));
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
    blocks.clear();
    offsets.clear();
    used = MOST_BLOCKS * HEADER;
    pairs = 0;
  }

  /** Does a range of pairs, or returns false if its survivors do not fit. */
  private boolean launch(int first, int from, int to) {
    int count = 1;
    while (blocks.get(first + count - 1).end() < to) {
      count++;
    }
    offsets.forEach(this::upload);
    Arrays.fill(out, 0, COUNTERS, 0);
    kernel.launch(count * GROUP, new long[] {first, count, from, to}, in, out);
    check(out[1] == to - from && out[0] >= 0 && out[0] <= (long) out[2] * layout.alignments() && out[2] <= out[1]);
    if (out[0] > CAPACITY) {
      return false;
    }
    audit(first + (int) (launches++ % count), from, to);
    long[] survivors = checkedSurvivors(first, count, from, to);
    for (int i = 0; i < survivors.length; i++) {
      check(i == 0 || survivors[i] != survivors[i - 1]);
      Block block = blocks.get((int) (survivors[i] >>> Integer.SIZE));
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
      Block block = blocks.get(out[at]);
      int pair = block.first() + Math.floorDiv(out[at + 1], layout.alignments());
      check(pair >= Math.max(from, block.first()) && pair < Math.min(to, block.end()));
      check(cost(block, word(block, out[at + 1])) == out[at + 2]);
      survivors[i] = (long) out[at] << Integer.SIZE | out[at + 1];
    }
    Arrays.sort(survivors);
    return survivors;
  }

  private void upload(LagCostTable table, int at) {
    table.tighten(tables.cutoff());
    in[at] = Math.max(0, table.budget());
    in[at + 1] = table.moments.shift();
    for (int band = 0; band < MomentBound.BANDS; band++) {
      in[at + 2 + band] = table.moments.need(band);
    }
    for (int lag = 1; lag < table.byLag.length; lag++) {
      int size = table.byLag[lag].length;
      System.arraycopy(table.byLag[lag], 0, in, at + COSTS_AT + (lag - 1) * size, size);
    }
  }

  /** Requires that the device found as many survivors among the first pairs of a block as the host does. */
  private void audit(int index, int from, int to) {
    Block block = blocks.get(index);
    int start = Math.max(0, from - block.first()) * layout.alignments();
    int end = Math.min(start + AUDITED * layout.alignments(),
        (Math.min(to, block.end()) - block.first()) * layout.alignments());
    int missing = 0;
    for (int item = start; item < end; item++) {
      long word = word(block, item);
      LagCostTable table = block.costs();
      missing += cost(block, word) <= Math.max(0, table.budget())
          && table.moments.admits(word, layout.lags().stride) && table.moments.admits(word, 1) ? 1 : 0;
    }
    for (int at = COUNTERS; at < COUNTERS + 3 * out[0]; at += 3) {
      missing -= out[at] == index && out[at + 1] >= start && out[at + 1] < end ? 1 : 0;
    }
    check(missing == 0);
  }

  /** The word of an item, which numbers the pairs of a block and the alignments of each. */
  private long word(Block block, int item) {
    int pair = item / layout.alignments();
    return layout.aligned(half(block, pair / block.columns()), half(block, block.rows() + pair % block.columns()),
        item % layout.alignments());
  }

  private long half(Block block, int index) {
    int at = block.halvesAt() + 2 * index;
    return (long) in[at + 1] << Integer.SIZE | Integer.toUnsignedLong(in[at]);
  }

  private long cost(Block block, long word) {
    CyclicWords cyclic = layout.cyclic();
    int[] order = layout.lags().order;
    long total = block.spent();
    for (int stage = block.known(); stage < order.length; stage++) {
      int lag = order[stage];
      total += block.costs().byLag[lag][cyclic.correlation(word, lag) + cyclic.length];
    }
    return total;
  }

  private void check(boolean agreed) {
    if (!agreed) {
      throw new DisagreementException(
          queue.deviceName() + " and the host disagree on which sequences pass the exhaustive search's bound");
    }
  }
}
