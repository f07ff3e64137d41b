package io.lagzero.search.local.signature;

import io.lagzero.design.Signature;
import io.lagzero.numeric.Xorshift32;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A depth-first search that puts lags on target one after another. It suits the lags that a symmetry cancels but for
 * the terms at its edges: each reaches a little further in than the last, and the points there are chosen to suit it.
 */
final class Backtracking {
  /** The modulus of a lag that must be on target exactly. It exceeds every excess. */
  static final int EXACT = 1 << 20;

  /**
   * Some moves to choose from, and the condition that they must meet. No move of a later level may disturb it.
   *
   * @param lag its autocorrelation must be on target modulo the modulus
   * @param modulus a power of two
   * @param moves each is a set of points that flip together
   */
  record Level(int lag, int modulus, List<int[]> moves) {
    /** A move that only varies the start. */
    static Level free(int... move) {
      return new Level(0, 1, List.of(move));
    }
  }

  private final int n;
  private final Level[] levels;
  private final Xorshift32 random;
  /** A set bit is −1. The first K points come again at the end. */
  private final long[] bits;
  private final int repeated;
  /** The words at which a term starts that a move can change. */
  private final int[] words;
  /** For each level, its lag's excess over the target if no term in those words were negative. */
  private final int[] excess;
  private int nodesLeft;

  Backtracking(Signature target, int[] x, List<Level> levels, Xorshift32 random) {
    n = x.length;
    repeated = target.k();
    this.levels = levels.toArray(Level[]::new);
    this.random = random;
    bits = new long[(n + repeated) / Long.SIZE + 3];
    for (int i = 0; i < n + repeated; i++) {
      bits[i / Long.SIZE] |= (long) (x[i < n ? i : i - n] >>> 31) << i;
    }
    BitSet changing = new BitSet();
    for (Level level : levels) {
      level.moves().forEach(move -> markWords(move, changing));
    }
    words = changing.stream().toArray();
    changing.flip(0, (n - 1) / Long.SIZE + 1);
    int[] others = changing.stream().toArray();
    excess = levels.stream()
        .mapToInt(level -> n - 2 * negativeTerms(others, level.lag()) - target.correlation(level.lag())).toArray();
  }

  private void markWords(int[] move, BitSet marked) {
    for (int point : move) {
      marked.set(Math.max(0, point - repeated) / Long.SIZE, point / Long.SIZE + 1);
      if (point < repeated) {
        marked.set((n + point - repeated) / Long.SIZE, (n - 1) / Long.SIZE + 1);
      }
    }
  }

  /** Searches in a new random order, through at most so many nodes. Returns whether all conditions are met. */
  boolean solve(int nodes) {
    nodesLeft = nodes;
    return descend(0);
  }

  /** The nodes that the last search did not need. */
  int nodesLeft() {
    return nodesLeft;
  }

  /** The sequence as the last search left it. */
  int[] signs() {
    int[] x = new int[n];
    Arrays.setAll(x, i -> 1 - 2 * (int) (bits[i / Long.SIZE] >>> i & 1));
    return x;
  }

  /** A Gray code visits all choices from wherever it starts, so nothing has to be undone. */
  private boolean descend(int depth) {
    if (depth == levels.length) {
      return true;
    }
    Level level = levels[depth];
    List<int[]> moves = level.moves();
    for (int start = random.nextInt(1 << moves.size()); start != 0; start &= start - 1) {
      flip(moves.get(Integer.numberOfTrailingZeros(start)));
    }
    for (int choice = 0; choice < 1 << moves.size() && nodesLeft > 0; choice++) {
      nodesLeft--;
      if (choice > 0) {
        flip(moves.get(Integer.numberOfTrailingZeros(choice)));
      }
      if (holds(depth) && descend(depth + 1)) {
        return true;
      }
    }
    return false;
  }

  private boolean holds(int depth) {
    int mask = levels[depth].modulus() - 1;
    return mask == 0 || ((excess[depth] - 2 * negativeTerms(words, levels[depth].lag())) & mask) == 0;
  }

  private void flip(int[] move) {
    for (int point : move) {
      bits[point >> 6] ^= 1L << point;
      if (point < repeated) {
        bits[(point + n) >> 6] ^= 1L << (point + n);
      }
    }
  }

  private int negativeTerms(int[] starts, int lag) {
    int skip = lag >> 6;
    int count = 0;
    for (int word : starts) {
      long ahead = bits[word + skip] >>> lag | bits[word + skip + 1] << 1 << ~lag;
      count += Long.bitCount((bits[word] ^ ahead) & (word == n >> 6 ? (1L << n) - 1 : -1));
    }
    return count;
  }
}
