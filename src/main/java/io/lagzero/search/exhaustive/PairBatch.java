package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Rank;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.search.exhaustive.bound.LagCostTable;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.search.exhaustive.layout.Tile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that wait for a launch, as kernels/pairs.h reads them: their headers, their tables and their halves. A
 * slice's halves are copied once, and its blocks point into them.
 */
final class PairBatch {
  /** The words of a block's header. */
  static final int HEADER = 9;

  private static final int MOST_BLOCKS = 1 << 13;
  private static final int MOST_HALVES = 1 << 18;
  private static final int TABLES_AT = MOST_BLOCKS * HEADER;
  private static final int HALVES_AT = TABLES_AT + (1 << 17);
  /** The place of what has not been copied. */
  private static final int ABSENT = -1;

  /** A slice as the left halves, or as the right ones with a sign. */
  private record Side(Tile.Slice slice, boolean right, int sign) {}

  private final Layout layout;
  private final PairKernel test;
  private final int[] words = new int[HALVES_AT];
  private final long[] halves = new long[MOST_HALVES];
  private final List<PairBlock> blocks = new ArrayList<>();
  private final Map<LagCostTable, Integer> tablePlaces = new HashMap<>();
  private final Map<Side, Integer> sidePlaces = new HashMap<>();
  private int tablesEnd = TABLES_AT;
  private int halvesEnd;
  private int pairs;

  private @Nullable Tile tile;
  private @Nullable LagCostTable costs;
  private int sign;
  /** Where the table and the halves of the open tile lie. */
  private int tableAt = ABSENT;
  private int leftsAt;
  private int rightsAt;

  PairBatch(Layout layout, PairKernel test) {
    this.layout = layout;
    this.test = test;
  }

  int pairs() {
    return pairs;
  }

  PairBlock block(int index) {
    return blocks.get(index);
  }

  /** Says what the next blocks belong to. */
  void open(Tile newTile, int newSign, LagCostTable newCosts) {
    tile = newTile;
    sign = newSign;
    costs = newCosts;
    tableAt = ABSENT;
  }

  /** Whether any further block of the open tile fits. */
  boolean hasRoom() {
    Tile open = Objects.requireNonNull(tile);
    return blocks.size() < MOST_BLOCKS && pairs <= 1 << 30 && (tableAt != ABSENT
        || (tablesEnd + test.tableWords() <= HALVES_AT
            && halvesEnd + open.left().size() + open.right().size() <= MOST_HALVES));
  }

  /** Adds the pairs of so many halves of the open tile, from these places in their lists on. */
  void add(int left, int rows, int right, int columns, int known, int spent) {
    Tile open = Objects.requireNonNull(tile);
    LagCostTable table = Objects.requireNonNull(costs);
    if (tableAt == ABSENT) {
      tableAt = tablePlaces.computeIfAbsent(table, key -> reserveTable());
      leftsAt = sidePlaces.computeIfAbsent(new Side(open.left(), false, 0), this::copy) - open.left().from();
      rightsAt = sidePlaces.computeIfAbsent(new Side(open.right(), true, sign), this::copy) - open.right().from();
    }
    PairBlock block =
        new PairBlock(pairs, rows, columns, leftsAt + left, rightsAt + right, table, open.copies(), known, spent);
    int at = blocks.size() * HEADER;
    words[at] = pairs;
    words[at + 1] = rows;
    words[at + 2] = columns;
    words[at + 3] = (int) ((1L << 31) / columns + 1);
    words[at + 4] = HALVES_AT + 2 * block.leftsAt();
    words[at + 5] = HALVES_AT + 2 * block.rightsAt();
    words[at + 6] = tableAt;
    words[at + 7] = known;
    words[at + 8] = spent;
    blocks.add(block);
    pairs = block.end();
  }

  private int reserveTable() {
    tablesEnd += test.tableWords();
    return tablesEnd - test.tableWords();
  }

  private int copy(Side side) {
    Tile.Slice slice = side.slice();
    int at = halvesEnd;
    for (int i = 0; i < slice.size(); i++) {
      long half = slice.halves().words[slice.from() + i];
      halves[at + i] = side.right() ? layout.right(half, side.sign()) : layout.left(half);
    }
    halvesEnd += slice.size();
    return at;
  }

  /** Fills a kernel's input, with the tables for this cut-off. */
  void upload(DeviceBuffer input, Rank cutoff) {
    tablePlaces.forEach((table, at) -> test.writeTable(table, cutoff, words, at));
    input.reserve(HALVES_AT + 2L * halvesEnd);
    input.write(0, words, 0, blocks.size() * HEADER);
    input.write(TABLES_AT, words, TABLES_AT, tablesEnd - TABLES_AT);
    input.write(HALVES_AT, halves, 0, halvesEnd);
  }

  /** The word of an item, which numbers the pairs of a block and the alignments of each. */
  long word(PairBlock block, int item) {
    int pair = item / layout.alignments();
    return layout.aligned(halves[block.leftsAt() + pair / block.columns()],
        halves[block.rightsAt() + pair % block.columns()], item % layout.alignments());
  }

  /** Forgets the blocks. The tile stays open. */
  void clear() {
    blocks.clear();
    tablePlaces.clear();
    sidePlaces.clear();
    tablesEnd = TABLES_AT;
    halvesEnd = 0;
    pairs = 0;
    tableAt = ABSENT;
  }
}
