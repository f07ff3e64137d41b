package io.lagzero.search.random;

import io.lagzero.numeric.SplitMix64;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Uniform designs without constraints. Each random word is a fraction, whose leading digits are the symbols. */
final class FreeSampler {
  private static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  /** Three groups of digits below this leave 30 of a fraction's 63 bits, which keeps their bias below 10⁻⁹. */
  private static final int MOST_GROUPS = 1 << 11;
  private static final int GROUPS_PER_WORD = 3;

  private final int n;
  private final int digits;
  /** The digits of each group, a byte for each. */
  private final long[] groups;

  FreeSampler(int n, int base) {
    this.n = n;
    int length = 1;
    int count = base;
    for (; length < Long.BYTES && count * base <= MOST_GROUPS; length++) {
      count *= base;
    }
    digits = length;
    groups = new long[count];
    for (int group = 1; group < count; group++) {
      groups[group] = (groups[group / base] << Byte.SIZE) | (group % base);
    }
  }

  byte[] draw(SplitMix64 random) {
    byte[] symbols = new byte[n + Long.BYTES + GROUPS_PER_WORD * digits];
    for (int t = 0; t < n; ) {
      long fraction = random.nextLong();
      for (int group = 0; group < GROUPS_PER_WORD; group++, t += digits) {
        fraction &= Long.MAX_VALUE;
        EIGHT.set(symbols, t, groups[(int) Math.multiplyHigh(fraction, 2L * groups.length)]);
        fraction *= groups.length;
      }
    }
    return Arrays.copyOf(symbols, n);
  }
}
