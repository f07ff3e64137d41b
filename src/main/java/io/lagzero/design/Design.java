package io.lagzero.design;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable stimulus sequence: at each time point, 0 for rest or the number of a stimulus type. */
public final class Design implements Comparable<Design> {
  private static final int RADIX = Limits.MAX_TYPES + 1;

  private final byte[] symbols;
  private final int highest;

  private Design(byte[] symbols) {
    if (symbols.length < 1 || symbols.length > Limits.MAX_N) {
      throw new BadInputException(
          "a design must have between 1 and " + Limits.MAX_N + " time points, but has " + symbols.length);
    }
    int most = highest(symbols);
    if (most > Limits.MAX_TYPES) {
      throw new BadInputException("a symbol must be between 0 and " + Limits.MAX_TYPES + ", but one is " + most);
    }
    this.symbols = symbols;
    this.highest = most;
  }

  /** Designs come by the million, so eight symbols at a time are skipped unless one of them exceeds those so far. */
  private static int highest(byte[] symbols) {
    int most = 0;
    for (int from = 0; from < symbols.length && most <= Limits.MAX_TYPES; from += Long.BYTES) {
      long eight = from + Long.BYTES <= symbols.length ? Bits.eight(symbols, from) : -1L;
      if ((((eight + (Byte.MAX_VALUE - most) * Bits.LOW_BITS) | eight) & (Bits.LOW_BITS << 7)) != 0) {
        for (int i = from; i < Math.min(symbols.length, from + Long.BYTES); i++) {
          most = Math.max(most, symbols[i] & 0xff);
        }
      }
    }
    return most;
  }

  /** The design with a copy of these symbols. */
  public static Design of(byte[] symbols) {
    return new Design(symbols.clone());
  }

  /** The design of length {@code n} whose symbol at each time point the function gives. */
  public static Design of(int n, IntUnaryOperator symbolAt) {
    byte[] symbols = new byte[n];
    for (int i = 0; i < n; i++) {
      int symbol = symbolAt.applyAsInt(i);
      symbols[i] = (byte) (symbol < 0 || symbol >= RADIX ? RADIX : symbol);
    }
    return new Design(symbols);
  }

  /** Reads the packed form, such as {@code 0010111}. Types above 9 are the letters a to z. */
  public static Design parse(CharSequence text) {
    return of(text.length(), i -> {
      char letter = text.charAt(i);
      int symbol = letter < 128 ? Character.digit(letter, RADIX) : -1;
      if (symbol < 0) {
        throw new BadInputException("bad symbol '" + letter + "' in column " + (i + 1));
      }
      return symbol;
    });
  }

  /** The character that stands for a symbol in the packed form. */
  public static char letter(int symbol) {
    return Character.forDigit(symbol, RADIX);
  }

  /** N, the number of time points. */
  public int length() {
    return symbols.length;
  }

  /** The symbol at a time point, counted from 0. */
  public int symbol(int index) {
    return symbols[index];
  }

  /** A copy of the symbols. */
  public byte[] symbols() {
    return symbols.clone();
  }

  /** One bit of each of the 64 symbols from time point {@code 64 * word} on, earliest lowest; 0 past the end. */
  @Internal
  public long bits(int bit, int word) {
    int from = word * Long.SIZE;
    return Bits.gather(symbols, from, Math.min(Long.SIZE, symbols.length - from), bit);
  }

  /** The highest symbol that occurs. */
  public int highestSymbol() {
    return highest;
  }

  /** How often a symbol occurs. */
  public int count(int symbol) {
    int count = 0;
    for (byte each : symbols) {
      count += each == symbol ? 1 : 0;
    }
    return count;
  }

  /** The same cycle, started at time point {@code start}. */
  public Design rotate(int start) {
    int n = length();
    int first = Math.floorMod(start, n);
    return of(n, i -> symbols[(first + i) % n]);
  }

  /** The design run backwards. */
  public Design reverse() {
    return of(length(), i -> symbols[symbols.length - 1 - i]);
  }

  /** The design with each symbol replaced. */
  public Design map(IntUnaryOperator replacement) {
    return of(length(), i -> replacement.applyAsInt(symbols[i]));
  }

  /** Dictionary order. */
  @Override
  public int compareTo(Design other) {
    return Arrays.compare(symbols, other.symbols);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Design design && Arrays.equals(symbols, design.symbols);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(symbols);
  }

  /** The packed form. */
  @Override
  public String toString() {
    char[] letters = new char[symbols.length];
    for (int i = 0; i < letters.length; i++) {
      letters[i] = letter(symbols[i]);
    }
    return new String(letters);
  }
}
