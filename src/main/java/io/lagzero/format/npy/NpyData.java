package io.lagzero.format.npy;

import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.format.text.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * The bytes after a .npy header. A file is read in place. A pipe or a gzip file is read in order, or, if that will not
 * do, first copied to a temporary file.
 */
final class NpyData implements AutoCloseable {
  private final Source source;
  private final long length;
  private @Nullable FileChannel file;
  private long start;

  /** Takes a source whose header has been read, and the number of bytes that the header promises. */
  NpyData(Source source, long length) {
    this.source = source;
    this.length = length;
  }

  /** Prepares to read, and refuses data of another length if that can be seen already. */
  void open(int headerLength, boolean inOrder) {
    try {
      file = inPlace();
      start = file == null ? 0 : headerLength;
      if (file == null && !inOrder) {
        file = FileChannel.open(Files.createTempFile("lagzero-", ".npy"), StandardOpenOption.READ,
            StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        copyTo(file);
      }
      if (file != null && file.size() - start != length) {
        throw wrongLength(file.size() - start);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private @Nullable FileChannel inPlace() throws IOException {
    if (source.standardInput() || !Files.isRegularFile(Path.of(source.name()))) {
      return null;
    }
    FileChannel channel = FileChannel.open(Path.of(source.name()));
    ByteBuffer first = ByteBuffer.allocate(1);
    if (channel.read(first, 0) == 1 && first.get(0) == (byte) Source.NUMPY_MAGIC.charAt(0)) {
      return channel;
    }
    channel.close();
    return null;
  }

  private void copyTo(FileChannel copy) throws IOException {
    byte[] block = new byte[1 << 16];
    for (int count = 1; count > 0 && copy.position() <= length;) {
      count = source.fill(block, block.length);
      for (ByteBuffer rest = ByteBuffer.wrap(block, 0, count); rest.hasRemaining();) {
        copy.write(rest);
      }
    }
  }

  /** Reads so many bytes from a position into the start of an array. */
  void read(long position, byte[] into, int count) {
    ByteBuffer buffer = ByteBuffer.wrap(into, 0, count);
    if (file == null) {
      buffer.position(source.fill(into, count));
    }
    try {
      while (buffer.hasRemaining()) {
        if (file == null || file.read(buffer, start + position + buffer.position()) < 0) {
          throw wrongLength(position + buffer.position());
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** After the last read: refuses a stream that goes on. */
  void checkEnd() {
    if (file == null && source.fill(new byte[1], 1) > 0) {
      throw wrongLength(length + 1);
    }
  }

  private BadInputException wrongLength(long found) {
    return source.refusal(found < length
        ? "it is cut short: its header promises " + length + " bytes of data, and it has " + found
        : "it has more than the " + length + " bytes of data that its header promises; save one matrix to a file");
  }

  private FailureException failure(IOException cause) {
    return new FailureException(source.name() + ": cannot be read"
        + (file != null && start == 0 ? " through a temporary file: " : ": ") + cause.getMessage(), cause);
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
