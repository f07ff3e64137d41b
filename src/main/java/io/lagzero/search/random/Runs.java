package io.lagzero.search.random;

import io.lagzero.numeric.SplitMix64;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes a design's runs from left to right, a short one in a single store, whatever its length. */
final class Runs {
  private static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;

  private Runs() {}

  /** A design of rests, with room behind it to write and to pack whole words. */
  static byte[] rests(int n) {
    return new byte[n + Long.SIZE];
  }

  /** Any type but the symbol before. The masks stand in for branches that could not be predicted. */
  static int nextType(int types, int before, long word) {
    int type = before + SplitMix64.below(types + (-before >> 31), word) + 1;
    return type - (types & ((types - type) >> 31));
  }

  /** Writes a run of at least one event. Only rests may lie behind it. */
  static void append(byte[] symbols, int at, int length, int type) {
    if (length <= Long.BYTES) {
      EIGHT.set(symbols, at, (type * EACH_BYTE) >>> (Long.SIZE - Byte.SIZE * length));
    } else {
      Arrays.fill(symbols, at, at + length, (byte) type);
    }
  }
}
