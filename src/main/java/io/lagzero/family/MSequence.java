package io.lagzero.family;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Maximal-length shift-register sequences, as the trace of the powers of a primitive element. */
final class MSequence {
  private static final Pattern TERM = Pattern.compile("1|x(?:\\^(\\d{1,2}))?");

  private MSequence() {}

  /** Whether there is one of length N = q^r − 1, with r ≥ 2, over so many symbols q. */
  static boolean exists(int n, int symbols) {
    return NumberTheory.isPrimePower(symbols) && NumberTheory.exponent(n + 1, symbols) >= 2;
  }

  /** The one of the least primitive polynomial. Its decimations are those of all the others. */
  static Design of(int n, int symbols) {
    return traces(GaloisField.of(n + 1), n, symbols);
  }

  /** The binary one that obeys the recurrence of a polynomial such as {@code x^8+x^4+x^3+x^2+1} or {@code 0x11d}. */
  static Design of(int n, String polynomial) {
    long bits = parse(polynomial);
    if (Long.highestOneBit(bits) != n + 1) {
      throw new BadInputException("an m-sequence of length " + n + " needs a polynomial of degree "
          + NumberTheory.exponent(n + 1, 2) + ", and " + polynomial + " has another");
    }
    return traces(GaloisField.on(n + 1, (int) bits).orElseThrow(() -> new BadInputException(
        "the polynomial " + polynomial + " is not primitive; the nearest primitive one is " + nearest(n, (int) bits))),
        n, 2);
  }

  private static Design traces(GaloisField field, int n, int symbols) {
    int step = n / (symbols - 1); // α^step generates the subfield GF(q), in which the trace lies.
    return Design.of(n, i -> {
      int trace = 0;
      for (long conjugate = 1; conjugate <= n; conjugate *= symbols) {
        trace = field.add(trace, field.power(i * conjugate));
      }
      return trace == 0 ? 0 : 1 + field.logarithm(trace) / step;
    });
  }

  private static long parse(String text) {
    String plain = text.replace(" ", "").toLowerCase(Locale.ROOT);
    if (plain.matches("0x[0-9a-f]{1,8}")) {
      return Long.decode(plain);
    }
    long bits = 0;
    for (String term : plain.split("\\+", -1)) {
      Matcher matcher = TERM.matcher(term);
      if (!matcher.matches()) {
        throw new BadInputException("a polynomial is written like x^8+x^4+x^3+x^2+1 or 0x11d, and not '" + text + "'");
      }
      int exponent = matcher.group(1) != null ? Integer.parseInt(matcher.group(1)) : term.equals("x") ? 1 : 0;
      bits ^= 1L << Math.min(exponent, Integer.SIZE);
    }
    return bits;
  }

  private static String nearest(int n, int bits) {
    int found = IntStream.rangeClosed(1, n).map(change -> bits ^ change)
        .filter(trial -> GaloisField.on(n + 1, trial).isPresent()).findFirst().orElseThrow();
    StringJoiner terms = new StringJoiner("+");
    for (int exponent = NumberTheory.exponent(n + 1, 2); exponent >= 0; exponent--) {
      if ((found >> exponent & 1) == 1) {
        terms.add(exponent > 1 ? "x^" + exponent : exponent == 1 ? "x" : "1");
      }
    }
    return terms.toString();
  }
}
