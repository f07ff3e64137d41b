package io.lagzero.screen.scanner;

import io.lagzero.design.Design;
import io.lagzero.numeric.SplitMix64;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.LongFunction;

/**
 * The uniform random designs of a seed that have no constraint but rests at their end. Each random word is a fraction,
 * whose leading digits are the symbols. That takes only integers, so kernels/scanner_stage.h draws the same designs.
 */
public final class FreeCandidates implements LongFunction<Design> {
  static final int GROUPS_PER_WORD = 3;

  private static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  /** Three groups of digits below this leave 30 of a fraction's 63 bits, which keeps their bias below 10⁻⁹. */
  private static final int MOST_GROUPS = 1 << 11;

  private final int n;
  private final int body;
  private final long stream;
  private final int digits;
  private final long[] groups;

  public FreeCandidates(int n, int types, int endRests, long seed) {
    this.n = n;
    body = n - endRests;
    stream = SplitMix64.stream(seed);
    digits = digits(types);
    groups = groups(types);
  }

  /** The digits in a group. */
  static int digits(int types) {
    int digits = 1;
    while (digits < Long.BYTES && Math.pow(types + 1, digits + 1) <= MOST_GROUPS) {
      digits++;
    }
    return digits;
  }

  /** The digits of each group, a byte for each, with the earliest lowest. */
  static long[] groups(int types) {
    int base = types + 1;
    long[] groups = new long[(int) Math.pow(base, digits(types))];
    for (int group = 1; group < groups.length; group++) {
      groups[group] = (groups[group / base] << Byte.SIZE) | (group % base);
    }
    return groups;
  }

  /** The counter whose word starts the stream of a candidate. */
  long counter(long index) {
    return SplitMix64.skip(stream, index);
  }

  @Override
  public Design apply(long index) {
    SplitMix64 random = new SplitMix64(SplitMix64.mix(counter(index)));
    byte[] symbols = new byte[n + Long.BYTES + GROUPS_PER_WORD * digits];
    for (int t = 0; t < body; ) {
      long fraction = random.nextLong();
      for (int group = 0; group < GROUPS_PER_WORD; group++, t += digits) {
        fraction &= Long.MAX_VALUE;
        EIGHT.set(symbols, t, groups[(int) Math.multiplyHigh(fraction, 2L * groups.length)]);
        fraction *= groups.length;
      }
    }
    Arrays.fill(symbols, body, n, (byte) 0);
    return Design.of(Arrays.copyOf(symbols, n));
  }
}
