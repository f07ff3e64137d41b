package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.search.exhaustive.bound.LagCostTable;
import io.lagzero.search.exhaustive.bound.LagCostTables;
import io.lagzero.search.exhaustive.bound.LeadingBlockBound;
import io.lagzero.search.exhaustive.layout.CyclicWords;
import io.lagzero.search.exhaustive.layout.LagOrder;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.search.exhaustive.layout.Tile;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tests pairs on a CPU. Each lag has a buffer, and a loop without branches moves the words that stay within budget on
 * to the next. The loops are long and short in code, so they are rarely mispredicted and soon compiled.
 */
final class CpuPairFilter extends PairFilter {
  private static final int CAPACITY = 1024;
  private static final int GRAIN = 48;

  private final CyclicWords cyclic;
  private final LagOrder lags;
  private final LeadingBlockBound blockBound;
  private final boolean useMoments;
  /** For each stage, the words that wait for its lag and what they may still spend. The last waits to be scored. */
  private final long[][] words;
  private final int[][] rooms;
  private final int[] sizes;
  private long[] lefts = {};
  private long[] rights = {};
  private int sign;
  private int copies;
  private @Nullable LagCostTable costs;

  CpuPairFilter(Problem problem, Layout layout, LagCostTables tables, WordScorer scorer) {
    super(layout, tables, scorer, GRAIN);
    this.cyclic = layout.cyclic();
    this.lags = layout.lags();
    this.blockBound = new LeadingBlockBound(problem, lags.stride);
    this.useMoments = !LeadingBlockBound.isExtreme(problem);
    this.sizes = new int[lags.order.length + 1];
    this.words = new long[sizes.length][CAPACITY];
    this.rooms = new int[sizes.length][CAPACITY];
  }

  @Override
  void open(Tile tile, int newSign, LagCostTable newCosts) {
    if (!newCosts.equals(costs) || tile.copies() != copies) {
      drain();
    }
    lefts = tile.left().halves().words;
    rights = tile.right().halves().words;
    sign = newSign;
    copies = tile.copies();
    costs = newCosts;
  }

  @Override
  void add(int leftFrom, int leftTo, int rightFrom, int rightTo, int known, int spent) {
    int room = Objects.requireNonNull(costs).budget() - spent;
    examined += (long) (leftTo - leftFrom) * (rightTo - rightFrom);
    for (int from = leftFrom; from < leftTo; from += CAPACITY) {
      int count = Math.min(CAPACITY, leftTo - from);
      for (int r = rightFrom; r < rightTo; r++) {
        makeRoom(known, count);
        pair(from, count, layout.right(rights[r], sign), known, room);
      }
    }
  }

  private void pair(int from, int count, long right, int stage, int room) {
    long[] into = words[stage];
    int[] intoRooms = rooms[stage];
    int at = sizes[stage];
    for (int i = 0; i < count; i++) {
      into[at + i] = layout.left(lefts[from + i]) | right;
      intoRooms[at + i] = room;
    }
    sizes[stage] = at + count;
  }

  @Override
  void drain() {
    for (int stage = 0; stage < sizes.length; stage++) {
      if (sizes[stage] > 0) {
        flush(stage);
      }
    }
  }

  private void makeRoom(int stage, int count) {
    if (sizes[stage] + count > CAPACITY) {
      flush(stage);
    }
  }

  private void flush(int stage) {
    LagCostTable current = Objects.requireNonNull(costs);
    if (stage == lags.order.length) {
      scoreAll(stage, current);
    } else if (stage == lags.joined && layout.isInterleaved()) {
      alignAll(stage, current);
    } else {
      makeRoom(stage + 1, sizes[stage]);
      filter(stage, current.byLag[lags.order[stage]]);
    }
    sizes[stage] = 0;
  }

  private void filter(int stage, int[] lagCosts) {
    long[] from = words[stage];
    int[] fromRooms = rooms[stage];
    long[] into = words[stage + 1];
    int[] intoRooms = rooms[stage + 1];
    int lag = lags.order[stage];
    int at = sizes[stage + 1];
    for (int i = 0, size = sizes[stage]; i < size; i++) {
      long word = from[i];
      int room = fromRooms[i] - lagCosts[cyclic.correlation(word, lag) + cyclic.length];
      into[at] = word;
      intoRooms[at] = room;
      at += ~room >>> 31;
    }
    sizes[stage + 1] = at;
  }

  private void scoreAll(int stage, LagCostTable current) {
    for (int i = 0; i < sizes[stage]; i++) {
      long word = words[stage][i];
      if (!useMoments || current.moments.admits(word, 1)) {
        scorer.score(word, copies);
        current.tighten(tables.cutoff());
      }
    }
  }

  /** Replaces each pair by its alignments, which differ only at the odd lags. The even ones say what those may cost. */
  private void alignAll(int stage, LagCostTable current) {
    boolean useBlock = blockBound.setCutoff(tables.cutoff());
    long odd = cyclic.oddPoints();
    for (int i = 0; i < sizes[stage]; i++) {
      long word = words[stage][i];
      int room = rooms[stage][i];
      if (useMoments) {
        room = current.moments.admits(word, 2) ? Math.min(room, current.oddBudget(current.moments.oddRoom())) : -1;
      } else if (useBlock && !blockBound.admits(cyclic, word)) {
        room = -1;
      }
      if (room >= 0) {
        makeRoom(stage + 1, cyclic.length);
        align(word & ~odd, word & odd, room, stage + 1, current.byLag[1]);
        examined += cyclic.length;
      }
    }
  }

  private void align(long even, long odd, int before, int stage, int[] lagCosts) {
    long[] into = words[stage];
    int[] intoRooms = rooms[stage];
    int at = sizes[stage];
    // Reversal moves the odd time points to the even ones, so the reflections take the odd rotations.
    long forwards = odd;
    long backwards = cyclic.reverse(odd);
    for (int places = 0; places < cyclic.length; places++) {
      long word = even | cyclic.rotate(forwards, places);
      int room = before - lagCosts[cyclic.correlation(word, 1) + cyclic.length];
      into[at] = word;
      intoRooms[at] = room;
      at += ~room >>> 31;
      long other = forwards;
      forwards = backwards;
      backwards = other;
    }
    sizes[stage] = at;
  }
}
