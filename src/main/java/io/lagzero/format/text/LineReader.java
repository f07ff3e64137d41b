package io.lagzero.format.text;

import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a source into lines, in bounded memory, and turns the commonest lines into designs without making text. */
public final class LineReader {
  /** Room for the longest design in NumPy's default notation, which takes 26 bytes a symbol. */
  static final int LONGEST = 1 << 20;
  private static final long EACH_BYTE = 0x0101010101010101L;

  private final Source source;
  private byte[] buffer = new byte[1 << 17];
  private ByteBuffer words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
  private byte[] symbols = new byte[0];
  private int start;
  private int end;
  private long number;
  private boolean ended;
  private boolean afterReturn;
  private boolean legacy;

  LineReader(Source source) {
    this.source = source;
  }

  /** The number of the line that was read last. */
  public long number() {
    return number;
  }

  /** Whether a line was not UTF-8, and was read as Windows-1252. */
  boolean legacy() {
    return legacy;
  }

  /** The next line, which LF, CR or both end; null at the end of the source. */
  public @Nullable Line next() {
    skipFeed();
    int length = 0;
    int bits = 0;
    while (start + length < end || fill()) {
      byte next = buffer[start + length];
      if (isBreak(next)) {
        break;
      }
      bits |= next;
      if (++length > LONGEST) {
        throw new Line(source.name(), number + 1, "").refusal("the line is longer than 1 MB, and a design has at most "
            + Limits.MAX_N + " time points");
      }
    }
    if (start == end) {
      return null;
    }
    String text = bits < 0 ? decode(length) : new String(buffer, start, length, StandardCharsets.ISO_8859_1);
    pass(length);
    return new Line(source.name(), number, text, source.origin());
  }

  /**
   * The design on the next line, if that line is nothing but packed digits up to {@code highest}. Otherwise the line
   * is left for {@link #values} or {@link #next}.
   */
  public @Nullable Design packed(int highest) {
    skipFeed();
    if (end - start < 2 * Limits.MAX_N + 2 * Long.BYTES) {
      fill();
    }
    // Adding this sets the top bit of each byte above `highest`. A carry disturbs only bytes after the first such.
    long lift = EACH_BYTE * (0x7f - highest);
    for (int at = start; at + Long.BYTES <= end && at - start <= Limits.MAX_N; at += Long.BYTES) {
      long values = words.getLong(at) ^ (EACH_BYTE * '0');
      long others = (values | (values + lift)) & (EACH_BYTE << 7);
      if (others != 0) {
        int length = at - start + (Long.numberOfTrailingZeros(others) >>> 3);
        return length > 2 && length <= Limits.MAX_N && isBreak(buffer[start + length]) ? take(length) : null;
      }
    }
    return null;
  }

  private Design take(int count) {
    if (symbols.length != count) {
      symbols = new byte[count];
    }
    byte[] taken = symbols;
    System.arraycopy(buffer, start, taken, 0, count);
    for (int i = 0; i < taken.length; i++) {
      taken[i] &= 0xf;
    }
    pass(count);
    return Design.of(taken);
  }

  /** The values on the next line, if the scanner knows its form. Otherwise the line is left for {@link #next}. */
  public byte @Nullable [] values(RowScanner scanner) {
    skipFeed();
    int stop = scanner.scan(buffer, start, end);
    if (stop < 0) {
      return null;
    }
    pass(stop - start);
    return scanner.values();
  }

  static boolean isBreak(byte letter) {
    return letter == '\n' || letter == '\r';
  }

  /** Moves past a line of this length and the first byte of its break. */
  private void pass(int length) {
    start += length;
    afterReturn = start < end && buffer[start++] == '\r';
    number++;
  }

  private void skipFeed() {
    if (afterReturn && (start < end || fill()) && buffer[start] == '\n') {
      start++;
    }
    afterReturn = false;
  }

  /** Reads more behind what is left, and says whether there was any. */
  private boolean fill() {
    if (ended) {
      return false;
    }
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * end);
      words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
    }
    int count = source.read(buffer, end, buffer.length - end);
    ended = count < 0;
    end += Math.max(0, count);
    return !ended;
  }

  private String decode(int length) {
    String text;
    try {
      text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(buffer, start, length)).toString();
    } catch (CharacterCodingException e) {
      legacy = true;
      text = new String(buffer, start, length, Charset.forName("windows-1252"));
    }
    return normal(text);
  }

  /** Text with its accents composed, the spaces of word processors made plain and their invisible marks dropped. */
  public static String normal(String text) {
    return Normalizer.normalize(text.replaceAll("[\\ufeff\\u200b\\u200e\\u200f]", "").replaceAll("\\p{Zs}", " "),
        Normalizer.Form.NFC);
  }
}
