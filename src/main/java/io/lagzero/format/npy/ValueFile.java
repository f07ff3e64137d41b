package io.lagzero.format.npy;

import io.lagzero.design.BadInputException;
import io.lagzero.result.file.AtomicFile;
import io.lagzero.result.file.Extensions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Streams values into a .npy vector, or a .csv column without a header. The file appears whole, or not at all. */
public final class ValueFile implements AutoCloseable {
  private static final int BLOCK = 1 << 13;

  private final boolean text;
  private final AtomicFile file;
  private long count;

  public ValueFile(Path path) {
    if (!List.of(".npy", ".csv").contains(Extensions.of(path))) {
      throw new BadInputException("cannot tell how to write the values to " + path + ": end it with .npy or .csv");
    }
    text = Extensions.of(path).equals(".csv");
    file = new AtomicFile(path);
    if (!text) {
      file.append(new byte[NpyHeader.WRITTEN_LENGTH]);
    }
  }

  /** Appends values. */
  public void add(double[] values) {
    for (int from = 0; from < values.length; from += BLOCK) {
      int length = Math.min(BLOCK, values.length - from);
      file.append(text ? lines(values, from, length) : bytes(values, from, length));
    }
    count += values.length;
  }

  /** R, MATLAB, NumPy and pandas all read Inf. */
  private static byte[] lines(double[] values, int from, int length) {
    StringBuilder lines = new StringBuilder();
    for (int i = from; i < from + length; i++) {
      (values[i] == Double.POSITIVE_INFINITY ? lines.append("Inf") : lines.append(values[i])).append('\n');
    }
    return lines.toString().getBytes(StandardCharsets.US_ASCII);
  }

  private static byte[] bytes(double[] values, int from, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values, from, length);
    return bytes.array();
  }

  /** Puts the file in its place, and returns the number of values. */
  public long commit() {
    if (!text) {
      file.rewriteStart(NpyHeader.ofVector(count));
    }
    file.commit();
    return count;
  }

  @Override
  public void close() {
    file.close();
  }
}
