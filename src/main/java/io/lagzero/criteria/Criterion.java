package io.lagzero.criteria;

import io.lagzero.design.BadInputException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What makes one information matrix better than another. Smaller is better, and a singular matrix scores +∞. One of
 * your own needs the three methods below, and must be safe for any thread. Every search takes it, but a result with it
 * cannot be read back from a file.
 */
public interface Criterion extends CriterionCapabilities {
  /** The average variance, Φ_1. */
  Phi A = new Phi(1);
  /** The generalised variance, Φ_0. */
  Phi D = new Phi(0);
  /** The greatest variance, Φ_∞. */
  Phi E = new Phi(Double.POSITIVE_INFINITY);
  /** The greatest trace, and then the least trace of the square. */
  Traces MS = new Traces();

  /** Reads {@code A}, {@code D}, {@code E}, {@code MS} or {@code phi:P}. */
  static Criterion parse(String text) {
    String name = text.strip().toUpperCase(Locale.ROOT);
    if (name.matches("PHI:(\\d+\\.?\\d*|\\.\\d+)(E[-+]?\\d{1,3})?")) {
      return new Phi(Double.parseDouble(name.substring("PHI:".length())));
    }
    return switch (name) {
      case "A" -> A;
      case "D" -> D;
      case "E", "PHI:INF" -> E;
      case "MS" -> MS;
      default -> throw new BadInputException(
          "unknown criterion '" + text + "': use A, D, E, MS, or phi:P with a number P >= 0");
    };
  }

  /** The name on the command line and in JSON. */
  @Override
  String label();

  /** The value for a matrix with this spectrum. It is +∞ if and only if the matrix is singular. */
  double value(Spectrum spectrum);

  /** Its place among other matrices: {@code Rank.of(value(spectrum), 0)}, if nothing breaks ties. */
  Rank rank(Spectrum spectrum);

  /** Kiefer's Φ_p, Definition 2.3. */
  record Phi(double p) implements Criterion {
    public Phi {
      if (!(p >= 0)) {
        throw new BadInputException("the criterion phi:P needs P >= 0, but P is " + p);
      }
      p += 0.0; // -0.0 would not equal D
    }

    /** Written out for a quick start, as in {@link Rank}. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Phi that && Double.compare(p, that.p) == 0;
    }

    @Override
    public int hashCode() {
      return Double.hashCode(p);
    }

    @Override
    public String label() {
      if (Double.isInfinite(p)) {
        return "E";
      }
      return p == 0 ? "D" : p == 1 ? "A" : "phi:" + BigDecimal.valueOf(p).stripTrailingZeros().toPlainString();
    }

    @Override
    public double value(Spectrum spectrum) {
      return spectrum.phi(p);
    }

    @Override
    public Allowance allows() {
      return Allowance.ofPhi(p);
    }

    @Override
    public String measure() {
      if (Double.isInfinite(p)) {
        return "the greatest variance of any combination of";
      }
      return p == 0 ? "the generalised variance of"
          : p == 1 ? "the average variance of" : "a mean of the principal variances of";
    }

    @Override
    public Rank rank(Spectrum spectrum) {
      return Rank.of(value(spectrum), 0);
    }
  }

  /** (M,S), Definition 2.4. Its value is K / tr M, and tr M² breaks ties in the rank. */
  record Traces() implements Criterion {
    @Override
    public String label() {
      return "MS";
    }

    @Override
    public double value(Spectrum spectrum) {
      return spectrum.isSingular() ? Double.POSITIVE_INFINITY : spectrum.order() / spectrum.trace();
    }

    @Override
    public Rank rank(Spectrum spectrum) {
      return Rank.of(value(spectrum), spectrum.traceOfSquare());
    }

    @Override
    public Allowance allows() {
      return Allowance.TRACES;
    }

    @Override
    public String measure() {
      return "the amount, and then the evenness, of the information on";
    }
  }

  /**
   * Σ f(λ), Definition 2.2. The caller vouches that f′ &lt; 0, f″ &gt; 0, f‴ &lt; 0 and f(0) = ∞: pruning and verdicts
   * rest on it.
   */
  record Type1(String label, DoubleUnaryOperator f) implements Criterion {
    @Override
    public double value(Spectrum spectrum) {
      return spectrum.sum(f);
    }

    @Override
    public Allowance allows() {
      return Allowance.ofType1(f);
    }

    @Override
    public String measure() {
      return "a mean of the principal variances of";
    }

    @Override
    public Rank rank(Spectrum spectrum) {
      return Rank.of(value(spectrum), 0);
    }
  }
}
