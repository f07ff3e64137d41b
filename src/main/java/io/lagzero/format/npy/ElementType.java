package io.lagzero.format.npy;

import io.lagzero.format.text.Line;
import io.lagzero.format.text.Source;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A NumPy type that can hold symbols.
 *
 * @param kind NumPy's letter: b for a truth value, i and u for integers with and without a sign, f for a float
 * @param size the bytes of an element
 * @param order their order
 */
record ElementType(char kind, int size, ByteOrder order) {
  private static final Pattern KNOWN = Pattern.compile("([<>|=]?)(b1|[iu][1248]|f[248])");

  /** Reads a description such as {@code <f8}. */
  static ElementType parse(String description, Source source) {
    Matcher parts = KNOWN.matcher(description);
    if (!parts.matches()) {
      throw source.refusal(whyUnknown(description));
    }
    int size = parts.group(2).charAt(1) - '0';
    if (size > 1 && !parts.group(1).matches("[<>]")) {
      throw source.refusal("its type " + Line.quote(description) + " states no byte order");
    }
    return new ElementType(parts.group(2).charAt(0), size,
        parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private static String whyUnknown(String description) {
    String convert = "; convert it with astype('int8')";
    if (description.matches("[<>|=]?O\\d*")) {
      return "it holds pickled Python objects, as NumPy saves ragged rows, and a pickle is never opened. Save a matrix "
          + "of numbers, with one file for each length";
    } else if (description.matches("[<>|=]?f(12|16)")) {
      return "it holds long doubles, whose bits differ between machines" + convert;
    }
    return "its type " + Line.quote(description) + " is no integer, boolean or float type" + convert;
  }

  boolean isSigned() {
    return kind == 'i' || kind == 'f';
  }

  /** An element. Only the greatest integers are rounded. */
  double value(ByteBuffer data, int index) {
    if (kind == 'f') {
      return size == Double.BYTES ? data.getDouble(index * Double.BYTES)
          : size == Float.BYTES ? data.getFloat(index * Float.BYTES) : half(data.getShort(index * Short.BYTES));
    }
    long bits = switch (size) {
      case Byte.BYTES -> data.get(index);
      case Short.BYTES -> data.getShort(index * Short.BYTES);
      case Integer.BYTES -> data.getInt(index * Integer.BYTES);
      default -> data.getLong(index * Long.BYTES);
    };
    return bits < 0 && kind != 'i' ? (double) bits + Math.scalb(1.0, Byte.SIZE * size) : (double) bits;
  }

  /** IEEE 754's binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size = exponent == 0x1f ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
        : exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
    return bits < 0 ? -size : size;
  }

  /** Turns so many elements into bytes, and returns how many it did before one that is no whole number of a byte. */
  int narrow(ByteBuffer data, int count, byte[] into, int at) {
    if (size == 1) {
      data.get(0, into, at, count);
      return count;
    }
    for (int i = 0; i < count; i++) {
      double value = value(data, i);
      into[at + i] = (byte) value;
      if (into[at + i] != value) {
        return i;
      }
    }
    return count;
  }
}
