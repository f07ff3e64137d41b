package io.lagzero.report.text;

import io.lagzero.theory.Verdict;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as a reader sees them. */
public final class Words {
  private static final BigDecimal MINUTE = BigDecimal.valueOf(60);

  private Words() {}

  /** A number for a page: to so many digits, without trailing zeros, and with a true minus sign. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "–" : "∞";
    }
    return plain(new BigDecimal(value).round(new MathContext(digits))).replace('-', '−');
  }

  /** A number as the user would type it. */
  static String plain(Number value) {
    return new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
  }

  /** A number and a noun whose plural ends in s. */
  public static String count(long number, String noun) {
    return count(number, noun, noun + "s");
  }

  static String count(long number, String one, String many) {
    return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
  }

  /** How long so many time points last, in minutes and seconds. */
  static String duration(int points, BigDecimal tr) {
    BigDecimal[] parts = tr.multiply(BigDecimal.valueOf(points)).divideAndRemainder(MINUTE);
    return parts[0].signum() == 0 ? plain(parts[1]) + " s"
        : plain(parts[0]) + " min" + (parts[1].signum() == 0 ? "" : " " + plain(parts[1]) + " s");
  }

  /** A proven efficiency, rounded down so that it stays proven. */
  public static String percent(double efficiency, int places) {
    return BigDecimal.valueOf(efficiency).movePointRight(2).setScale(places, RoundingMode.FLOOR).toPlainString() + "%";
  }

  /** The same, with places enough to tell it from 100%. */
  static String percent(double efficiency) {
    return percent(efficiency, efficiency >= 1 ? 0 : (int) Math.min(6, Math.max(1, -Math.log10(1 - efficiency))));
  }

  /** A verdict in a cell of a page's table. */
  public static String verdict(Verdict verdict) {
    return verdict.isOptimal() ? "optimal"
        : verdict.efficiency() == null ? "unknown" : "≥ " + percent(verdict.efficiency());
  }

  /** A sentence, which the terminal gets in ASCII, with its proper signs. */
  public static String typeset(String sentence) {
    return sentence.replace(">=", "≥").replace("N0(K)", "N₀(K)").replace("2x2", "2×2").replace("= 3 (mod", "≡ 3 (mod");
  }
}
