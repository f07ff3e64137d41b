package io.lagzero.design;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Moves between symbols of a byte each and bit planes, eight symbols at a time. */
@Internal
public final class Bits {
  /** The lowest bit of each of eight bytes. */
  public static final long LOW_BITS = 0x0101010101010101L;

  private static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  /** Multiplying by this moves the low bit of each of eight bytes into the top byte. */
  private static final long GATHER = 0x0102040810204080L;
  /** Bit i of byte i. */
  private static final long DIAGONAL = 0x8040201008040201L;

  private Bits() {}

  /** Eight bytes, the first lowest. */
  public static long eight(byte[] bytes, int from) {
    return (long) EIGHT.get(bytes, from);
  }

  /** One bit of each of up to 64 symbols, the first lowest. */
  public static long gather(byte[] symbols, int from, int length, int bit) {
    long bits = 0;
    int i = 0;
    for (; i + Long.BYTES <= length; i += Long.BYTES) {
      bits |= (((eight(symbols, from + i) >>> bit) & LOW_BITS) * GATHER) >>> 56 << i;
    }
    for (; i < length; i++) {
      bits |= ((symbols[from + i] >>> bit) & 1L) << i;
    }
    return bits;
  }

  /** Sets one bit of each of 64 symbols, where the word has a one. */
  static void spread(long word, int bit, byte[] symbols, int from) {
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      long kept = (((word >>> i) & 0xff) * LOW_BITS) & DIAGONAL;
      long ones = ((kept + Byte.MAX_VALUE * LOW_BITS) >>> 7) & LOW_BITS;
      EIGHT.set(symbols, from + i, eight(symbols, from + i) | ones << bit);
    }
  }
}
