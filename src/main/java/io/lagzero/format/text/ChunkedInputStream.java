package io.lagzero.format.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A stream whose bytes are made piece by piece, as they are asked for. */
abstract class ChunkedInputStream extends InputStream {
  private InputStream ready = InputStream.nullInputStream();

  /** The next piece; null at the end. */
  abstract byte @Nullable [] next() throws IOException;

  @Override
  public int read() throws IOException {
    return refill() ? ready.read() : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    return length == 0 ? 0 : refill() ? ready.read(buffer, offset, length) : -1;
  }

  private boolean refill() throws IOException {
    while (ready.available() == 0) {
      byte[] piece = next();
      if (piece == null) {
        return false;
      }
      ready = new ByteArrayInputStream(piece);
    }
    return true;
  }
}
