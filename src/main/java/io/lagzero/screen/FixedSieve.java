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
  /** A block of about 16 KB stays in the first-level cache. */
  private static final int SLOTS = Math.max(16, Math.min(512, Integer.highestOneBit(2560 / STRIDE)));

  private final long[] words = new long[SLOTS * STRIDE];

  FixedSieve() {
    super(CONSTANTS.shape(), SLOTS);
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
  int sift(int count, Thresholds thresholds) {
    int alive = 0;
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
      alive = admit(alive, slot, rowSum, thresholds.budgets[level]);
    }
    return lags(alive, thresholds.floor);
  }

  @Override
  int sift(long stream, long first, int count, Thresholds thresholds) {
    if (TERNARY) {
      for (int slot = 0; slot < count; slot++) {
        put(slot, stream, first + slot);
      }
      return sift(count, thresholds);
    }
    return lags(draw(stream + first * WORDS * SplitMix.GAMMA, count, thresholds.budgets), thresholds.floor);
  }

  /** Makes binary candidates and tests their row sums in one pass, while the words are in registers. */
  private int draw(long start, int count, long[] byLevel) {
    long[] x = words;
    long counter = start;
    int alive = 0;
    for (int slot = 0; slot < count; slot++) {
      int ones = 0;
      for (int w = 0; w < WORDS; w++) {
        long word = SplitMix.mix(counter) & (w == WORDS - 1 ? LAST : -1L);
        counter += SplitMix.GAMMA;
        x[slot * STRIDE + w] = word;
        ones += Long.bitCount(word);
      }
      wrap(slot * STRIDE);
      alive = admit(alive, slot, N - 2 * ones, byLevel[ones]);
    }
    return alive;
  }

  private int admit(int alive, int slot, int rowSum, long budget) {
    rowSums[slot] = rowSum;
    budgets[slot] = budget;
    live[alive] = slot;
    return alive + (int) (~budget >>> 63);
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

  private int lags(int admitted, int floor) {
    int alive = admitted;
    for (int lag = 1; lag < K && alive > 0; lag++) {
      alive = lag(lag, alive, floor);
    }
    return alive;
  }

  private int lag(int lag, int before, int floor) {
    int alive = 0;
    for (int i = 0; i < before; i++) {
      int slot = live[i];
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
      live[alive] = slot;
      alive += (int) (~budget >>> 63);
    }
    return alive;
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
