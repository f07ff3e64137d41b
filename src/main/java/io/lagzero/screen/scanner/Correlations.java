package io.lagzero.screen.scanner;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Cross-correlations of the types, on one bit plane for each. Entry (a·Q + b)·(K + 1) + l counts the time points of
 * type a + 1 that have type b + 1 exactly l points earlier. Before the scan lies the design's own end, or nothing.
 */
final class Correlations {
  private static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;
  /** Multiplying by this gathers the low bits of eight bytes in the highest byte. */
  private static final long GATHER = 0x0102040810204080L;

  private final Scan scan;
  private final int words;
  private final byte[] padded;
  private final long[] planes;
  private final long[] shifted;

  Correlations(Scan scan) {
    this.scan = scan;
    words = (scan.n + 63) / 64;
    padded = new byte[64 * words];
    planes = new long[scan.types * words];
    shifted = new long[words];
  }

  static int size(Scan scan) {
    return scan.types * scan.types * (scan.k + 1);
  }

  /** The planes, one after another. The array is reused. */
  long[] pack(byte[] symbols) {
    System.arraycopy(symbols, 0, padded, 0, scan.n);
    for (int type = 0; type < scan.types; type++) {
      long pattern = (type + 1) * EACH_BYTE;
      for (int word = 0; word < words; word++) {
        long bits = 0;
        for (int part = 0; part < 64; part += 8) {
          long differing = ((long) EIGHT.get(padded, 64 * word + part) ^ pattern) + 0x7f * EACH_BYTE;
          bits |= ((((~differing >>> 7) & EACH_BYTE) * GATHER) >>> 56) << part;
        }
        planes[type * words + word] = bits;
      }
    }
    return planes;
  }

  void compute(byte[] symbols, int[] counts) {
    pack(symbols);
    int types = scan.types;
    for (int b = 0; b < types; b++) {
      System.arraycopy(planes, b * words, shifted, 0, words);
      for (int lag = 0; lag <= scan.k; lag++) {
        long carry = lag < scan.k && scan.symbol(symbols, -lag - 1) == b + 1 ? 1 : 0;
        for (int a = 1; a < types; a++) {
          int count = 0;
          for (int word = 0; word < words; word++) {
            count += Long.bitCount(planes[a * words + word] & shifted[word]);
          }
          counts[(a * types + b) * (scan.k + 1) + lag] = count;
        }
        int count = 0;
        for (int word = 0; word < words; word++) { // The pass for the first type also shifts for the next lag.
          long bits = shifted[word];
          count += Long.bitCount(planes[word] & bits);
          shifted[word] = (bits << 1) | carry;
          carry = bits >>> 63;
        }
        counts[b * (scan.k + 1) + lag] = count;
      }
    }
  }
}
