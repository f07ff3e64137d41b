package io.lagzero.format.npy;

import io.lagzero.design.BadInputException;
import io.lagzero.format.text.Source;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The start of a .npy file, in versions 1.0 to 3.0: the magic string, the version, a length, and a dictionary in
 * Python's notation. Nothing in it is evaluated.
 *
 * @param type the type of the elements
 * @param fortranOrder whether the first index varies fastest
 * @param shape the length of each dimension
 * @param length the bytes before the data
 */
record NpyHeader(ElementType type, boolean fortranOrder, List<Long> shape, int length) {
  /** The header that {@link #ofVector} writes has this length, whatever its count. */
  static final int WRITTEN_LENGTH = 128;

  private static final int LONGEST = 1 << 16;
  /** Python 2 wrote an L after a long integer. */
  private static final Pattern ENTRY = Pattern.compile("\\G\\s*+(['\"])(descr|fortran_order|shape)\\1\\s*+:\\s*+"
      + "(?:(['\"])([^'\"]*+)\\3|(True|False|\\([\\d,L\\s]*+\\)))\\s*+(?:,|(?=}))");
  private static final Pattern RECORDS = Pattern.compile("['\"]descr['\"]\\s*+:\\s*+[\\[(]");

  /** Reads the header of a source that starts with the magic string. */
  static NpyHeader read(Source source) {
    int magic = Source.NUMPY_MAGIC.length();
    ByteBuffer start = take(source, magic + 2);
    int major = Byte.toUnsignedInt(start.get(magic));
    int minor = Byte.toUnsignedInt(start.get(magic + 1));
    if (major < 1 || major > 3 || minor != 0) {
      throw source.refusal("it has version " + major + "." + minor + " of the .npy format, and 1.0 to 3.0 are known");
    }
    ByteBuffer size = take(source, major == 1 ? Short.BYTES : Integer.BYTES);
    long length = major == 1 ? Short.toUnsignedInt(size.getShort()) : Integer.toUnsignedLong(size.getInt());
    if (length > LONGEST) {
      throw damaged(source, "it claims a length of " + length + " bytes");
    }
    Map<String, String> entries = entries(source, new String(take(source, (int) length).array(),
        StandardCharsets.ISO_8859_1).strip());
    ElementType type = ElementType.parse(entry(source, entries, "descr", ".*"), source);
    return new NpyHeader(type, entry(source, entries, "fortran_order", "True|False").equals("True"),
        shape(source, entry(source, entries, "shape", "\\(.*")), start.capacity() + size.capacity() + (int) length);
  }

  private static ByteBuffer take(Source source, int count) {
    byte[] bytes = new byte[count];
    if (source.fill(bytes, count) < count) {
      throw source.refusal("it is cut short within its .npy header");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static Map<String, String> entries(Source source, String text) {
    if (RECORDS.matcher(text).find()) {
      throw source.refusal("it holds records with fields; save the designs alone, as a matrix of numbers");
    } else if (!text.startsWith("{")) {
      throw damaged(source, "it is no dictionary");
    }
    Map<String, String> entries = new HashMap<>();
    Matcher entry = ENTRY.matcher(text.substring(1));
    int end = 0;
    while (entry.find() && !entries.containsKey(entry.group(2))) {
      entries.put(entry.group(2), entry.group(entry.group(4) == null ? 5 : 4));
      end = entry.end();
    }
    if (!text.substring(1 + end).strip().equals("}")) {
      throw damaged(source, "its dictionary cannot be read from character " + (end + 2) + " on");
    }
    return entries;
  }

  private static String entry(Source source, Map<String, String> entries, String key, String form) {
    String value = entries.get(key);
    if (value == null || !value.matches("(?s)" + form)) {
      throw damaged(source, "it has no valid '" + key + "'");
    }
    return value;
  }

  private static List<Long> shape(Source source, String tuple) {
    String list = tuple.replaceAll("^\\(|\\)$", "").strip().replaceFirst(",$", "");
    List<String> lengths = list.isEmpty() ? List.of() : Stream.of(list.split(",", -1)).map(String::strip).toList();
    if (!lengths.stream().allMatch(length -> length.matches("\\d{1,13}L?"))) {
      throw damaged(source, "it has no valid 'shape'");
    }
    return lengths.stream().map(length -> Long.valueOf(length.replace("L", ""))).toList();
  }

  private static BadInputException damaged(Source source, String why) {
    return source.refusal("its .npy header is damaged: " + why);
  }

  /** The header of a vector of little-endian doubles. */
  static byte[] ofVector(long count) {
    int length = WRITTEN_LENGTH - Source.NUMPY_MAGIC.length() - 4;
    String dictionary = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + count + ",), }";
    String versionAndLength = new String(new char[] {1, 0, (char) length, 0});
    return (Source.NUMPY_MAGIC + versionAndLength + dictionary + " ".repeat(length - 1 - dictionary.length()) + "\n")
        .getBytes(StandardCharsets.ISO_8859_1);
  }
}
