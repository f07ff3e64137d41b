package io.lagzero.screen;

import io.lagzero.design.Internal;
import io.lagzero.design.PackedDesigns;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Cross-correlations of the types, on one bit plane for each. Entry (a·Q + b)·(K + 1) + l counts the time points of
 * type a + 1 that have type b + 1 exactly l points earlier. Before the scan lies the design's own end, or nothing.
 */
@Internal
public final class CrossCorrelations {
  private static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;
  /** Multiplying by this gathers the low bits of eight bytes in the highest byte. */
  private static final long GATHER = 0x0102040810204080L;
  /** The words that are counted together, in registers. */
  private static final int CHUNK = 4;

  private final int n;
  private final int k;
  private final boolean prescan;
  /** The words of a plane that lie before the scan. */
  private final int lead;
  private final byte[] padded;
  private final long[][] planes;

  public CrossCorrelations(int n, int k, int types, boolean prescan) {
    this.n = n;
    this.k = k;
    this.prescan = prescan;
    lead = k / Long.SIZE + 1;
    int words = lead + (n + CHUNK * Long.SIZE - 1) / (CHUNK * Long.SIZE) * CHUNK;
    padded = new byte[Long.SIZE * words];
    planes = new long[types][words];
  }

  /** The number of entries. */
  public int size() {
    return planes.length * planes.length * (k + 1);
  }

  /** Makes the planes of a design. */
  private void pack(byte[] symbols) {
    System.arraycopy(symbols, 0, padded, Long.SIZE * lead, n);
    if (prescan) {
      System.arraycopy(symbols, n - k, padded, Long.SIZE * lead - k, k);
    }
    for (int type = 0; type < planes.length; type++) {
      long pattern = (type + 1) * EACH_BYTE;
      for (int word = prescan ? 0 : lead; word < lead + (n + 63) / Long.SIZE; word++) {
        long bits = 0;
        for (int part = 0; part < Long.SIZE; part += Long.BYTES) {
          long differing = ((long) EIGHT.get(padded, Long.SIZE * word + part) ^ pattern) + 0x7f * EACH_BYTE;
          bits |= ((((~differing >>> 7) & EACH_BYTE) * GATHER) >>> 56) << part;
        }
        planes[type][word] = bits;
      }
    }
  }

  public void compute(byte[] symbols, int[] counts) {
    pack(symbols);
    countAll(counts);
  }

  /** The same for a design of a batch that has the model's types. */
  public void compute(PackedDesigns batch, int index, int[] counts) {
    for (int type = 0; type < planes.length; type++) {
      unpack(batch, batch.offset() + index * batch.stride(), type + 1, planes[type]);
    }
    countAll(counts);
  }

  /** Makes the plane of a symbol from those of the binary digits. Java takes shift counts modulo 64. */
  private void unpack(PackedDesigns batch, int first, int symbol, long[] plane) {
    long[] digits = batch.array();
    int words = batch.wordsPerPlane();
    for (int word = 0; word < words; word++) {
      long bits = -1;
      for (int digit = 0; digit < batch.planes(); digit++) {
        bits &= digits[first + digit * words + word] ^ (((symbol >> digit) & 1) - 1);
      }
      plane[lead + word] = bits;
    }
    for (int word = 0, at = n; prescan && word < lead; word++, at += Long.SIZE) {
      plane[word] = (plane[at / Long.SIZE] >>> at) | (plane[(at + Long.SIZE - 1) / Long.SIZE] << -at);
    }
  }

  private void countAll(int[] counts) {
    Arrays.fill(counts, 0);
    int at = 0;
    for (long[] later : planes) {
      for (long[] earlier : planes) {
        for (int word = lead; word < later.length; word += CHUNK) {
          for (int back = 0; back < lead; back++) {
            int lag = back * Long.SIZE;
            count(later, word, earlier, word - back, counts, at + lag, at + Math.min(k + 1, lag + Long.SIZE));
          }
        }
        at += k + 1;
      }
    }
  }

  /** Adds one chunk's share to the counts of up to 64 lags, shifting the earlier plane by one for each. */
  private static void count(long[] later, int word, long[] earlier, int source, int[] counts, int from, int to) {
    long a0 = later[word];
    long a1 = later[word + 1];
    long a2 = later[word + 2];
    long a3 = later[word + 3];
    long before = earlier[source - 1];
    long b0 = earlier[source];
    long b1 = earlier[source + 1];
    long b2 = earlier[source + 2];
    long b3 = earlier[source + 3];
    for (int at = from; at < to; at++) {
      counts[at] += Long.bitCount(a0 & b0) + Long.bitCount(a1 & b1) + Long.bitCount(a2 & b2) + Long.bitCount(a3 & b3);
      b3 = (b3 << 1) | (b2 >>> 63);
      b2 = (b2 << 1) | (b1 >>> 63);
      b1 = (b1 << 1) | (b0 >>> 63);
      b0 = (b0 << 1) | (before >>> 63);
      before <<= 1;
    }
  }
}
