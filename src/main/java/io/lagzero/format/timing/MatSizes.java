package io.lagzero.format.timing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;

/** Checks the sizes that a MAT file states. The library allocates them unseen, and a wrong byte asks for gigabytes. */
final class MatSizes {
  private static final int HEADER = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int SPARSE_CLASS = 5;
  private static final int OPAQUE_CLASS = 17;
  private static final int DEEPEST = 20;
  private static final int MOST_UNPACKED = 1 << 22;

  private int unpacked;

  private MatSizes() {}

  /** Throws unless every element lies inside the one that holds it, and has the bytes for its dimensions. */
  static void check(byte[] content) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(content)
        .order(content[HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    new MatSizes().elements(file.position(HEADER), 0);
  }

  private void elements(ByteBuffer bytes, int depth) throws IOException {
    while (bytes.remaining() >= Long.BYTES) {
      int type = bytes.getInt();
      int size = bytes.getInt();
      if (type >>> 16 != 0) {
        require(type >>> 16 <= Integer.BYTES); // A small element has its size in the type, and its data after it.
        continue;
      }
      require(size >= 0 && size <= bytes.remaining() && depth < DEEPEST);
      ByteBuffer inner = bytes.slice(bytes.position(), size).order(bytes.order());
      if (type == COMPRESSED) {
        elements(unpack(inner), depth + 1);
      } else if (type == MATRIX && size > 0) {
        elements(inner, depth + 1);
        dimensions(inner);
      }
      bytes.position(Math.min(bytes.limit(), bytes.position() + size + (type == COMPRESSED ? 0 : -size & 7)));
    }
  }

  /** An array starts with a tag and 8 bytes of flags, and then the tag of its dimensions. */
  private static void dimensions(ByteBuffer array) throws IOException {
    require(array.limit() >= 24 && array.getInt(4) == Long.BYTES);
    int kind = array.getInt(8) & 0xff;
    long elements = 1;
    for (int at = 0; kind != SPARSE_CLASS && kind != OPAQUE_CLASS && at < array.getInt(20); at += Integer.BYTES) {
      int extent = array.getInt(24 + at);
      elements *= Math.max(1, extent);
      require(extent >= 0 && elements <= array.limit() + 1000);
    }
  }

  private ByteBuffer unpack(ByteBuffer packed) throws IOException {
    byte[] bytes = new byte[packed.remaining()];
    packed.get(bytes);
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
      byte[] content = in.readNBytes(MOST_UNPACKED - unpacked);
      unpacked += content.length;
      require(unpacked < MOST_UNPACKED);
      return ByteBuffer.wrap(content).order(packed.order());
    }
  }

  private static void require(boolean fits) throws IOException {
    if (!fits) {
      throw new IOException("a size does not fit");
    }
  }
}
