package io.lagzero.format.npy;

import io.lagzero.design.BadInputException;
import io.lagzero.format.text.Source;
import java.nio.ByteBuffer;

/** The designs of a .npy file, one after another and with a byte for each element, whatever its type and order. */
final class NpyMatrix implements AutoCloseable {
  /** Makes the error for an element that can be no symbol. */
  @FunctionalInterface
  interface Refusal {
    BadInputException of(long design, int element, double value);
  }

  /** A block of designs stays in the processor's cache. */
  private static final int BLOCK = 1 << 18;
  /** In the other order, a block takes a read for each element of a design, so it must have so many designs. */
  private static final int LEAST_ACROSS = 256;

  private final ElementType type;
  private final long count;
  private final int width;
  /** Whether the file has the first element of every design, then the second, and so on. */
  private final boolean across;
  private final NpyData data;
  private final Refusal refusal;
  private final int capacity;
  private final byte[] bytes;
  private final ByteBuffer raw;
  private final byte[] narrowed;
  private long first;
  private int held;

  /** Takes the number of designs and the elements of each. The header must have been read. */
  NpyMatrix(Source source, NpyHeader header, long count, int width, boolean across, Refusal refusal) {
    this.type = header.type();
    this.count = count;
    this.width = width;
    this.across = across;
    this.refusal = refusal;
    data = new NpyData(source, count * width * type.size());
    // An odd number of designs keeps the elements of one from competing for the same lines of the cache.
    capacity = (int) Math.min(count, across ? Math.max(LEAST_ACROSS, 4 * BLOCK / width) | 1 : BLOCK / width);
    bytes = new byte[capacity * (across ? 1 : width) * type.size()];
    raw = ByteBuffer.wrap(bytes).order(type.order());
    narrowed = new byte[capacity * width];
    try {
      data.open(header.length(), !across);
    } catch (RuntimeException e) {
      data.close();
      throw e;
    }
  }

  /** Copies a design to the start of an array. They must be asked for in order. */
  void next(long design, byte[] into) {
    if (design == first + held) {
      first = design;
      held = (int) Math.min(capacity, count - first);
      load();
    }
    int index = (int) (design - first);
    if (across) {
      for (int element = 0; element < width; element++) {
        into[element] = narrowed[element * held + index];
      }
    } else {
      System.arraycopy(narrowed, index * width, into, 0, width);
    }
  }

  private void load() {
    int run = across ? held : held * width;
    for (int element = 0; element < (across ? width : 1); element++) {
      data.read((across ? element * count + first : first * width) * type.size(), bytes, run * type.size());
      int done = type.narrow(raw, run, narrowed, element * run);
      if (done < run) {
        long design = first + (across ? done : done / width);
        throw refusal.of(design, across ? element : done % width, type.value(raw, done));
      }
    }
    if (first + held == count) {
      data.checkEnd();
    }
  }

  @Override
  public void close() {
    data.close();
  }
}
