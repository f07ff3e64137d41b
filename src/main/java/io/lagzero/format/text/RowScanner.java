package io.lagzero.format.text;

import io.lagzero.design.Limits;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.plain.PlainFormat;
import java.util.Arrays;

/**
 * Reads the rows that programs write, straight from their bytes: packed signs, or symbols such as {@code 1},
 * {@code -1} and {@code 1.0e+00} with one kind of separator. It only saves time. A row in any other form, and so
 * every bad row, is left to {@link PlainFormat}, which gives these forms the same values.
 */
public final class RowScanner {
  private final byte[] values = new byte[Limits.MAX_N];
  private final int highest;
  private final boolean commaSeparates;
  private int count;

  /** A scanner of the digits up to {@code highest}. */
  public RowScanner(int highest, boolean commaSeparates) {
    this.highest = highest;
    this.commaSeparates = commaSeparates;
  }

  /** The index of the line break behind the row that starts at {@code from}; −1 if the row has another form. */
  public int scan(byte[] text, int from, int end) {
    int stop = signs(text, from, end);
    stop = stop >= 0 ? stop : separated(text, from, end);
    return count > 2 ? stop : -1;
  }

  /** The values of the last row, as {@link Alphabet#symbols} takes them. */
  public byte[] values() {
    return Arrays.copyOf(values, count);
  }

  private int signs(byte[] text, int from, int end) {
    int stop = Math.min(end - 1, from + values.length);
    int at = from;
    // The codes of + and - are 43 and 45, and a test for one of them alone would be mispredicted half the time.
    while (at < stop && ((text[at] - '+') & ~2) == 0) {
      values[at - from] = (byte) (',' - text[at]);
      at++;
    }
    count = at - from;
    return at < end && LineReader.isBreak(text[at]) ? at : -1;
  }

  private int separated(byte[] text, int from, int end) {
    int found = 0;
    byte separator = 0;
    int at = spaces(text, from, end);
    while (at + 2 < end && found < values.length) {
      int minus = (((text[at] & 0xff) ^ '-') - 1) >>> 31;
      int digit = text[at + minus] - '0';
      if (digit < 0 || digit + minus * (highest - 1) > highest) {
        return -1;
      }
      values[found++] = (byte) (digit * (1 - 2 * minus));
      at += minus + 1;
      at = text[at] == '.' ? decimals(text, at + 1, end) : at;
      if (at >= end) {
        return -1;
      } else if (text[at] != separator || found == 1) {
        if (LineReader.isBreak(text[at])) {
          count = found;
          return at;
        }
        separator = text[at];
        if (found > 1 || !(separator == ' ' || separator == '\t' || separator == ';'
            || (separator == ',' && commaSeparates))) {
          return -1;
        }
      }
      at = spaces(text, at + 1, end);
    }
    return -1;
  }

  /** The index behind decimals and an exponent that are all zeros. */
  private static int decimals(byte[] text, int from, int end) {
    int at = from;
    while (at < end && at < from + 30 && text[at] == '0') {
      at++;
    }
    return at + 4 < end && (text[at] == 'e' || text[at] == 'E') && text[at + 1] == '+' && text[at + 2] == '0'
        && text[at + 3] == '0' ? at + 4 : at;
  }

  private static int spaces(byte[] text, int from, int end) {
    int at = from;
    while (at < end && text[at] == ' ') {
      at++;
    }
    return at;
  }
}
