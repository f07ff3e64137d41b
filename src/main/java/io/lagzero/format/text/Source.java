package io.lagzero.format.text;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** An open file or pipe, unpacked and, if it is text, turned into UTF-8. It is read once, from start to end. */
public record Source(String name, InputStream stream, Kind kind, Line.Origin origin, boolean standardInput)
    implements AutoCloseable {
  /** What the first bytes say. */
  public enum Kind { TEXT, JSON, ARRAY, MAT, WORKBOOK, NUMPY }

  /** Makes lines of text from the bytes of another format. */
  @FunctionalInterface
  interface Converter {
    InputStream lines(InputStream bytes) throws IOException;
  }

  /** The first bytes of a .npy file. */
  public static final String NUMPY_MAGIC = "\u0093NUMPY";

  private static final int HEAD = 4096;
  /** A zip file whose first entry is a .npy file, or a pickle of protocol 2 to 5. */
  private static final Pattern OTHER_PYTHON_FILE =
      Pattern.compile("(?s)PK\\x03\\x04.{26}[^\\x00-\\x1f]{1,255}\\.npy|\\x80[\\x02-\\x05]");
  /** A .npy header, once the magic string is known to be wrong. A transfer as text recodes its first byte. */
  private static final Pattern DAMAGED_NUMPY = Pattern.compile("(?s).{0,24}\\{'descr':");

  private Source(String name, InputStream stream, Kind kind, boolean standardInput) {
    this(name, stream, kind, Line.Origin.TEXT, standardInput);
  }

  /** Opens a file, or standard input for {@code -}. */
  public static Source open(String file, @Nullable Charset encoding) {
    if (file.equals("-")) {
      return identify("stdin", System.in, encoding, true);
    }
    InputStream raw;
    try {
      Path path = Path.of(file);
      if (!Files.exists(path) || Files.isDirectory(path)) {
        throw new BadInputException(file + (Files.exists(path) ? ": it is a folder, not a file" : ": no such file"));
      }
      raw = new FileInputStream(file);
    } catch (IOException | InvalidPathException e) {
      throw unreadable(file, e);
    }
    try {
      return identify(file, raw, encoding, false);
    } catch (BadInputException e) {
      new Source(file, raw, Kind.TEXT, false).close();
      throw e;
    }
  }

  private static Source identify(String name, InputStream raw, @Nullable Charset encoding, boolean standardInput) {
    try {
      PushbackInputStream in = new PushbackInputStream(raw, HEAD);
      if (peek(in).startsWith("\u001f\u008b")) {
        in = new PushbackInputStream(new GZIPInputStream(in, 1 << 16), HEAD);
      }
      String head = peek(in);
      if (head.startsWith("MATLAB ") && (head.startsWith("IM", 126) || head.startsWith("MI", 126))) {
        return new Source(name, in, Kind.MAT, standardInput);
      } else if (head.startsWith(NUMPY_MAGIC) || (!head.isEmpty() && NUMPY_MAGIC.startsWith(head))) {
        return new Source(name, in, Kind.NUMPY, standardInput);
      } else if (DAMAGED_NUMPY.matcher(head).lookingAt()) {
        throw new BadInputException(name + ": it is a .npy file whose first bytes are damaged, as by a transfer as "
            + "text; copy or save it again");
      } else if (OTHER_PYTHON_FILE.matcher(head).lookingAt()) {
        throw new BadInputException(name + ": it is " + (head.startsWith("PK") ? "a .npz archive" : "a Python pickle")
            + "; save the matrix of designs by itself, with numpy.save");
      } else if (head.startsWith("PK\u0003\u0004")) {
        return new Source(name, in, Kind.WORKBOOK, standardInput);
      } else if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
        throw new BadInputException(name + ": it is an .xls workbook or has a password; save it as .xlsx without one");
      }
      Charset charset = charset(head, encoding);
      if (!charset.equals(StandardCharsets.UTF_8)) {
        in = new PushbackInputStream(new Recoded(new InputStreamReader(in, charset)), HEAD);
      }
      if (peek(in).startsWith("\u00ef\u00bb\u00bf")) {
        in.skipNBytes(3);
      }
      head = peek(in).stripLeading();
      if (head.indexOf(0) >= 0) {
        throw new BadInputException(name + ": it is not a text file; if it is, name its encoding with "
            + Setting.ENCODING);
      }
      return new Source(name, in, kindOfText(head), standardInput);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static Kind kindOfText(String head) {
    if ((head.startsWith("{") && head.substring(1).stripLeading().startsWith("\""))
        || (head.contains("\"format\"") && head.contains("\"designs\""))) {
      return Kind.JSON;
    }
    return head.startsWith("[") && JsonRows.startsArray(head.getBytes(StandardCharsets.ISO_8859_1)) ? Kind.ARRAY
        : Kind.TEXT;
  }

  /** The first bytes, one character each. They stay in the stream. */
  private static String peek(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(HEAD);
    in.unread(head);
    return new String(head, StandardCharsets.ISO_8859_1);
  }

  private static Charset charset(String head, @Nullable Charset given) {
    if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    } else if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    } else if (head.startsWith("\u00ef\u00bb\u00bf")) {
      return StandardCharsets.UTF_8;
    } else if (given != null) {
      return given;
    }
    // Without a mark, UTF-16 shows by the zero byte beside each digit.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length() / 4) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  /** The content as lines of text. This source remains the one to close. */
  Source converted(Line.Origin from, Converter converter) {
    try {
      return new Source(name, converter.lines(stream), Kind.TEXT, from, standardInput);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** As {@link InputStream#read(byte[], int, int)}. */
  int read(byte[] buffer, int offset, int length) {
    try {
      return stream.read(buffer, offset, length);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Reads so many bytes into the start of an array, or fewer at the end of the content, and returns how many. */
  public int fill(byte[] buffer, int length) {
    try {
      return stream.readNBytes(buffer, 0, length);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** The most bytes of a file that are held at once. They must leave the heap room for what is parsed from them. */
  private static int mostBytes() {
    return (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 16);
  }

  /** Refuses content of this size, if it is too large to be held. */
  void checkSize(long size) {
    if (size > mostBytes()) {
      throw refusal("its content is larger than the " + (mostBytes() >> 20) + " MB that fit in memory; give Java more, "
          + "for example with JAVA_OPTS=-Xmx8g");
    }
  }

  public BadInputException refusal(String cause) {
    return new BadInputException(name + ": " + cause);
  }

  /** All of the content. */
  public byte[] content() {
    try {
      byte[] content = stream.readNBytes(mostBytes() + 1);
      checkSize(content.length);
      return content;
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  @Override
  public void close() {
    try {
      if (!standardInput) {
        stream.close();
      }
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static BadInputException unreadable(String name, Exception cause) {
    return new BadInputException(name + ": cannot be read: "
        + Objects.requireNonNullElse(cause.getMessage(), "it is cut short"), cause);
  }

  /** The text of a reader, in UTF-8. */
  private static final class Recoded extends ChunkedInputStream {
    private final Reader reader;
    private final char[] letters = new char[1 << 13];
    private final ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    private final Writer encoder = new OutputStreamWriter(encoded, StandardCharsets.UTF_8);

    Recoded(Reader reader) {
      this.reader = reader;
    }

    @Override
    byte @Nullable [] next() throws IOException {
      int count = reader.read(letters);
      if (count < 0) {
        return null;
      }
      encoded.reset();
      encoder.write(letters, 0, count);
      encoder.flush();
      return encoded.toByteArray();
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
