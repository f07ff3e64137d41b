package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tests pairs on a CPU. Each lag has a buffer, and a loop without branches moves the words that stay within budget on
 * to the next. The loops are long and short in code, so they are rarely mispredicted and soon compiled.
 */
final class Sieve implements Pairs {
  private static final int CAPACITY = 1024;
  private static final int GRAIN = Integer.getInteger("grain", 48);

  private final Layout layout;
  private final Ring ring;
  private final Lags lags;
  private final Bounds bounds;
  private final Judge judge;
  private final LeadingBlock block;
  private final boolean blockPays;
  /** For each stage, the words that wait for its lag and what they have spent. The last stage is the judge. */
  private final long[][] words;
  private final int[][] spent;
  private final int[] sizes;
  private long[] lefts = {};
  private long[] rights = {};
  private int sign;
  private int copies;
  private @Nullable Costs costs;
  private long examined;

  Sieve(Problem problem, Layout layout, Bounds bounds, Judge judge) {
    this.layout = layout;
    this.ring = layout.ring();
    this.lags = layout.lags();
    this.bounds = bounds;
    this.judge = judge;
    this.block = new LeadingBlock(problem, lags.stride);
    this.blockPays = pays(problem);
    this.sizes = new int[lags.order.length + 1];
    this.words = new long[sizes.length][CAPACITY];
    this.spent = new int[sizes.length][CAPACITY];
  }

  static boolean pays(Problem problem) {
    return Boolean.getBoolean("block");
  }

  @Override
  public int grain() {
    return GRAIN;
  }

  @Override
  public void open(Tile tile, int newSign, Costs newCosts) {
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
  public void add(int leftFrom, int leftTo, int rightFrom, int rightTo, int known, int sofar) {
    examined += (long) (leftTo - leftFrom) * (rightTo - rightFrom);
    for (int from = leftFrom; from < leftTo; from += CAPACITY) {
      int count = Math.min(CAPACITY, leftTo - from);
      for (int r = rightFrom; r < rightTo; r++) {
        makeRoom(known, count);
        pair(from, count, layout.right(rights[r], sign), known, sofar);
      }
    }
  }

  private void pair(int from, int count, long right, int stage, int sofar) {
    long[] into = words[stage];
    int[] intoSpent = spent[stage];
    int at = sizes[stage];
    for (int i = 0; i < count; i++) {
      into[at + i] = layout.left(lefts[from + i]) | right;
      intoSpent[at + i] = sofar;
    }
    sizes[stage] = at + count;
  }

  @Override
  public long finish() {
    drain();
    long total = examined;
    examined = 0;
    return total;
  }

  private void drain() {
    for (int stage = 0; stage < sizes.length; stage++) {
      if (sizes[stage] > 0) {
        empty(stage);
      }
    }
  }

  private void makeRoom(int stage, int count) {
    if (sizes[stage] + count > CAPACITY) {
      empty(stage);
    }
  }

  private void empty(int stage) {
    Costs current = Objects.requireNonNull(costs);
    if (stage == lags.order.length) {
      for (int i = 0; i < sizes[stage]; i++) {
        if (spent[stage][i] <= current.budget()) {
          judge.consider(words[stage][i], copies);
          bounds.tighten(current);
        }
      }
    } else if (stage == lags.joined && layout.turns()) {
      turnAll(stage, current);
    } else {
      makeRoom(stage + 1, sizes[stage]);
      filter(stage, current.byLag[lags.order[stage]], current.budget());
    }
    sizes[stage] = 0;
  }

  private void filter(int stage, int[] prices, int budget) {
    long[] from = words[stage];
    int[] fromSpent = spent[stage];
    long[] into = words[stage + 1];
    int[] intoSpent = spent[stage + 1];
    int lag = lags.order[stage];
    int at = sizes[stage + 1];
    for (int i = 0, size = sizes[stage]; i < size; i++) {
      long word = from[i];
      int total = fromSpent[i] + prices[ring.correlation(word, lag) + ring.length];
      into[at] = word;
      intoSpent[at] = total;
      at += (total - 1 - budget) >>> 31;
    }
    sizes[stage + 1] = at;
  }

  /** Replaces each pair by its alignments, which differ only at the odd lags. */
  private void turnAll(int stage, Costs current) {
    boolean useBlock = blockPays && block.aim(bounds.cutoff());
    long odd = Interleaved.oddPoints(ring);
    for (int i = 0; i < sizes[stage]; i++) {
      long word = words[stage][i];
      if (!useBlock || block.admits(ring, word, lags.joined)) {
        makeRoom(stage + 1, ring.length);
        turn(word & ~odd, word & odd, spent[stage][i], stage + 1, current);
        examined += ring.length;
      }
    }
  }

  private void turn(long even, long odd, int sofar, int stage, Costs current) {
    long[] into = words[stage];
    int[] intoSpent = spent[stage];
    int[] prices = current.byLag[1];
    int budget = current.budget();
    int at = sizes[stage];
    // Reversal moves the odd time points to the even ones, so the reflections take the odd rotations.
    long forwards = odd;
    long backwards = ring.reverse(odd);
    for (int places = 0; places < ring.length; places++) {
      long word = even | ring.rotate(forwards, places);
      int total = sofar + prices[ring.correlation(word, 1) + ring.length];
      into[at] = word;
      intoSpent[at] = total;
      at += (total - 1 - budget) >>> 31;
      long other = forwards;
      forwards = backwards;
      backwards = other;
    }
    sizes[stage] = at;
  }
}
