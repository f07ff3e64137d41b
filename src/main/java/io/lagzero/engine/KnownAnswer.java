package io.lagzero.engine;

import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The test that a device passes before real work: the primitives of kernels/portable.h, against plain Java. */
final class KnownAnswer {
  private static final int GROUP = 64;
  private static final int ITEMS = 3 * GROUP - 5;
  private static final int TABLE = 8;
  private static final int HEAD = 4;
  private static final int ROWS = 8;

  /** The test's kernel. */
  static final KernelSource SOURCE =
      new KernelSource(List.of("known_answer.cl"), Map.of("TABLE", TABLE, "HEAD", HEAD), GROUP);

  private KnownAnswer() {}

  /** Throws a {@link DeviceException} unless the device gives the right answers. */
  static void check(Device device) {
    SplittableRandom random = new SplittableRandom(2015);
    int[] table = random.ints(TABLE).toArray();
    int[] in = new int[ITEMS];
    int[] out = new int[HEAD + ROWS * ITEMS];
    try (DeviceQueue queue = device.openQueue()) {
      Kernel kernel = queue.compile(SOURCE, table);
      // The second launch, with other data in the same arrays, shows a transfer that was skipped.
      for (int launch = 0; launch < 2; launch++) {
        long stream = random.nextLong();
        Arrays.setAll(in, i -> random.nextInt() >>> (i % 32));
        Arrays.setAll(out, i -> random.nextInt());
        int[] expected = expected(stream, table, in, out.clone());
        kernel.launch(ITEMS, new long[] {ITEMS, stream}, in, out);
        if (!Arrays.equals(out, expected)) {
          throw new DeviceException("it gave a wrong answer in the known-answer test");
        }
      }
    }
  }

  private static int[] expected(long stream, int[] table, int[] in, int[] out) {
    for (int item = 0; item < ITEMS; item++) {
      long word = SplitMix64.word(stream, item);
      int mirror = item ^ (GROUP - 1);
      out[0] += Integer.bitCount(in[item]);
      out[1] = Integer.compareUnsigned(out[1], (int) word) <= 0 ? out[1] : (int) word;
      out[2] = Integer.compareUnsigned(out[2], (int) word) >= 0 ? out[2] : (int) word;
      out[3] |= in[item] & (1 << (item % 7));
      out[HEAD + item] ^= (int) (word >>> (item % 32));
      out[HEAD + ITEMS + item] = Long.bitCount(word) + 256 * Integer.numberOfLeadingZeros(in[item]);
      out[HEAD + 2 * ITEMS + item] =
          (int) ((Integer.toUnsignedLong(in[item]) * Integer.toUnsignedLong(table[item % TABLE])) >>> 32);
      out[HEAD + 3 * ITEMS + item] = mirror < ITEMS ? in[mirror] : 0;
      out[HEAD + 4 * ITEMS + item] = item / GROUP + Kernel.groups(ITEMS, GROUP) * GROUP;
      out[HEAD + 5 * ITEMS + item] = Integer.numberOfTrailingZeros(in[item]);
      int small = in[item] & 255;
      out[HEAD + 6 * ITEMS + item] =
          Float.floatToIntBits(small * 0.5f + Math.min(small, 99) + Math.max(small, 2)) + small;
      out[HEAD + 7 * ITEMS + item] = item % 2 == 0 ? out[HEAD + 7 * ITEMS + item] + 1 : in[item];
    }
    return out;
  }
}
