package io.lagzero.screen;

import io.lagzero.design.Design;
import io.lagzero.design.SplitMix;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;

/**
 * The loops of the {@link Sieve}. This class is a template: it is loaded once for each shape, as a hidden class whose
 * static fields the JIT takes for constants.
 *
 * <p>A slot holds the sign plane and then, for a ternary sequence, the support plane. Each plane is followed by its own
 * first K bits, so a plain shift rotates it.
 */
final class FixedSieve extends Sieve {
  private static final Constants CONSTANTS = constants();
  private static final int N = CONSTANTS.shape().n();
  private static final int K = CONSTANTS.shape().k();
  private static final boolean TERNARY = CONSTANTS.shape().ternary();
  private static final boolean USES_FLOOR = CONSTANTS.usesFloor();
  private static final int DROPPED_BITS = CONSTANTS.shape().droppedBits();
  private static final int WORDS = CONSTANTS.shape().words();
  private static final int TAIL = N - (WORDS - 1) * Long.SIZE;
  private static final long LAST = -1L >>> (Long.SIZE - TAIL);
  private static final int HEAD = (K + Long.SIZE - 1) / Long.SIZE;
  private static final int PLANE = WORDS + HEAD;
  private static final int STRIDE = TERNARY ? 2 * PLANE : PLANE;

  private final long[] words = new long[SLOTS * STRIDE];

  FixedSieve() {
    super(CONSTANTS.shape());
    Arrays.fill(correlations, 0, SLOTS, N);
  }

  private static Constants constants() {
    try {
      return MethodHandles.classData(MethodHandles.lookup(), ConstantDescs.DEFAULT_NAME, Constants.class);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  void put(int slot, Design design) {
    for (int w = 0; w < WORDS; w++) {
      long sign = design.bits(TERNARY ? 1 : 0, w);
      words[slot * STRIDE + w] = sign;
      if (TERNARY) {
        words[slot * STRIDE + PLANE + w] = sign | design.bits(0, w);
      }
    }
  }

  @Override
  void put(int slot, long stream, long index) {
    for (int w = 0; w < WORDS; w++) {
      long word = SplitMix.word(stream, index * WORDS + w);
      if (TERNARY) {
        Candidates.ternary(word, words, slot * STRIDE + w, slot * STRIDE + PLANE + w);
      } else {
        words[slot * STRIDE + w] = word;
      }
    }
  }

  @Override
  long sift(int count, Thresholds thresholds) {
    long dead = 0;
    for (int slot = 0; slot < count; slot++) {
      int negative = close(slot * STRIDE);
      int level = negative;
      int rowSum = N - 2 * negative;
      if (TERNARY) {
        int support = close(slot * STRIDE + PLANE);
        correlations[slot] = support;
        rowSum = support - 2 * negative;
        level = support - rowSum * rowSum / N;
      }
      rowSums[slot] = rowSum;
      budgets[slot] = thresholds.budgets[level];
      dead |= (thresholds.budgets[level] >>> 63) << slot;
    }
    return lags(~dead, count, thresholds.floor);
  }

  @Override
  long sift(long stream, long first, int count, Thresholds thresholds) {
    if (TERNARY) {
      for (int slot = 0; slot < count; slot++) {
        put(slot, stream, first + slot);
      }
      return sift(count, thresholds);
    }
    return lags(draw(stream + first * WORDS * SplitMix.GAMMA, thresholds.budgets), count, thresholds.floor);
  }

  /** Makes a block of binary candidates and tests their row sums in one pass, while the words are in registers. */
  private long draw(long start, long[] byLevel) {
    long[] x = words;
    long counter = start;
    long dead = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      int ones = 0;
      for (int w = 0; w < WORDS; w++) {
        long word = SplitMix.mix(counter) & (w == WORDS - 1 ? LAST : -1L);
        counter += SplitMix.GAMMA;
        x[slot * STRIDE + w] = word;
        ones += Long.bitCount(word);
      }
      wrap(slot * STRIDE);
      long budget = byLevel[ones];
      rowSums[slot] = N - 2 * ones;
      budgets[slot] = budget;
      dead = (dead >>> 1) | (budget & Long.MIN_VALUE);
    }
    return ~dead;
  }

  /** Cuts a plane to N bits, wraps it and returns its number of ones. */
  private int close(int at) {
    words[at + WORDS - 1] &= LAST;
    int ones = 0;
    for (int w = 0; w < WORDS; w++) {
      ones += Long.bitCount(words[at + w]);
    }
    wrap(at);
    return ones;
  }

  private void wrap(int at) {
    for (int w = 0; w < HEAD; w++) {
      long head = words[at + w];
      words[at + WORDS - 1 + w] |= head << 1 << (TAIL - 1);
      words[at + WORDS + w] = head >>> (Long.SIZE - TAIL);
    }
  }

  private long lags(long admitted, int count, int floor) {
    long live = admitted & (-1L >>> (SLOTS - count));
    for (int lag = 1; lag < K && live != 0; lag++) {
      live = lag(lag, live, floor);
    }
    return live;
  }

  private long lag(int lag, long live, int floor) {
    long dead = 0;
    for (long left = live; left != 0; left &= left - 1) {
      int slot = Long.numberOfTrailingZeros(left) & (SLOTS - 1);
      int correlation = correlation(slot * STRIDE, lag);
      int bias = rowSums[slot] * rowSums[slot];
      int entry = N * correlation - bias;
      long size = DROPPED_BITS == 0 ? entry : Math.abs(entry) >> DROPPED_BITS;
      long budget = budgets[slot] - (K - lag) * size * size;
      if (USES_FLOOR) {
        // A 2×2 principal submatrix has the eigenvalue e_0 − |e_lag|.
        budget |= (N * correlations[slot] - bias - Math.abs(entry) - floor) >> 31;
      }
      correlations[lag * SLOTS + slot] = correlation;
      budgets[slot] = budget;
      dead |= (budget >>> 63) << slot;
    }
    return live & ~dead;
  }

  private int correlation(int at, int lag) {
    int pairs = TERNARY ? 0 : N;
    int differ = 0;
    for (int w = 0; w < WORDS; w++) {
      long both = w == WORDS - 1 ? LAST : -1L;
      if (TERNARY) {
        both &= words[at + PLANE + w] & shifted(at + PLANE + w, lag);
        pairs += Long.bitCount(both);
      }
      differ += Long.bitCount((words[at + w] ^ shifted(at + w, lag)) & both);
    }
    return pairs - 2 * differ;
  }

  /** Java takes shift counts modulo 64. */
  private long shifted(int at, int lag) {
    if (HEAD == 1) {
      return (words[at] >>> lag) | (words[at + 1] << -lag);
    }
    int from = at + lag / Long.SIZE;
    return (words[from] >>> lag) | (words[from + 1] << 1 << ~lag);
  }
}
