package io.lagzero.format.npy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.IntBinaryOperator;

/** Makes .npy files for tests, without the code under test. */
final class Npy {
  private Npy() {}

  /** A file of version 1.0 with this dictionary and data. */
  static byte[] file(String dictionary, byte[] data) {
    byte[] text = (dictionary + "\n").getBytes(StandardCharsets.ISO_8859_1);
    return ByteBuffer.allocate(10 + text.length + data.length).order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) text.length).put(text).put(data)
        .array();
  }

  static String dictionary(String type, boolean fortran, String shape) {
    return "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False")
        + ", 'shape': (" + shape + "), }";
  }

  /** A matrix whose entries the function gives, by row and column. Floats of two bytes must be from −1 to 2. */
  static byte[] matrix(String type, boolean fortran, int rows, int columns, IntBinaryOperator entries) {
    String name = type.substring(1);
    ByteBuffer data = ByteBuffer.allocate(rows * columns * (type.charAt(2) - '0'))
        .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < rows * columns; i++) {
      int value = fortran ? entries.applyAsInt(i % rows, i / rows) : entries.applyAsInt(i / columns, i % columns);
      switch (name) {
        case "f8" -> data.putDouble(value);
        case "f4" -> data.putFloat(value);
        case "f2" -> data.putShort((short) new int[] {0xbc00, 0, 0x3c00, 0x4000}[value + 1]);
        case "i8", "u8" -> data.putLong(value);
        case "i4", "u4" -> data.putInt(value);
        case "i2", "u2" -> data.putShort((short) value);
        default -> data.put((byte) value);
      }
    }
    return file(dictionary(type, fortran, rows + ", " + columns), data.array());
  }
}
