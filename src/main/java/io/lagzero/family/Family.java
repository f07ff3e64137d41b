package io.lagzero.family;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The algebraic constructions. The first four give Hadamard sequences, in which 0 is the rarer symbol. */
public enum Family {
  PALEY("a prime N = 3 (mod 4)"),
  M_SEQUENCE("N = 2^r - 1"),
  TWIN_PRIME("N = p(p+2) for twin primes"),
  HALL("a prime N = 4x^2 + 27"),
  SIDELNIKOV("N = 2 (mod 4) with N + 1 a prime power"),
  ALMOST_PERFECT("N = 2(q + 1) for an odd prime power q"),
  LEGENDRE("a prime N = 1 (mod 4)"),
  DHM("N = 2p for a prime p = 5 (mod 8) that is s^2 + 4 or 4t^2 + 1"),
  INTERLEAVED("N = 4p for an odd prime p");

  private final String lengths;

  Family(String lengths) {
    this.lengths = lengths;
  }

  /** The family with this {@link #label}. */
  public static Family parse(String text) {
    for (Family family : values()) {
      if (family.label().equalsIgnoreCase(text)) {
        return family;
      }
    }
    throw new BadInputException("unknown family '" + text + "': use "
        + Arrays.stream(values()).map(Family::label).collect(Collectors.joining(", ")));
  }

  /** The name on the command line and in results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the family has a binary design of this length. */
  public boolean hasLength(int n) {
    return hasLength(n, 2);
  }

  /** The family's binary design of this length. An impossible length is refused, and the nearest ones are named. */
  public Design design(int n) {
    return design(n, 2);
  }

  /** Whether zeros may be inserted, as in Theorems 2.3 and 2.4. */
  boolean extendable(int symbols) {
    return symbols == 2 && switch (this) {
      case PALEY, M_SEQUENCE, TWIN_PRIME, HALL -> true;
      case SIDELNIKOV, ALMOST_PERFECT, LEGENDRE, DHM, INTERLEAVED -> false;
    };
  }

  boolean hasLength(int n, int symbols) {
    return n >= 2 && n <= Limits.MAX_N && (symbols == 2 || this == M_SEQUENCE) && switch (this) {
      case PALEY -> Paley.exists(n);
      case M_SEQUENCE -> MSequence.exists(n, symbols);
      case TWIN_PRIME -> TwinPrime.exists(n);
      case HALL -> Hall.exists(n);
      case SIDELNIKOV -> Sidelnikov.exists(n);
      case ALMOST_PERFECT -> AlmostPerfect.exists(n);
      case LEGENDRE -> Legendre.exists(n);
      case DHM -> DingHellesethMartinsen.exists(n);
      case INTERLEAVED -> Interleaved.exists(n);
    };
  }

  Design design(int n, int symbols) {
    checkLength(n, symbols);
    return switch (this) {
      case PALEY -> Paley.of(n);
      case M_SEQUENCE -> MSequence.of(n, symbols);
      case TWIN_PRIME -> TwinPrime.of(n);
      case HALL -> Hall.of(n);
      case SIDELNIKOV -> Sidelnikov.of(n);
      case ALMOST_PERFECT -> AlmostPerfect.of(n);
      case LEGENDRE -> Legendre.of(n);
      case DHM -> DingHellesethMartinsen.of(n);
      case INTERLEAVED -> Interleaved.of(n);
    };
  }

  /** One decimation of each class that rotation, reversal and the family's multipliers leave distinct; 1 is first. */
  int[] decimations(int n) {
    return switch (this) {
      // Their multipliers are half of the units, and −1 is in the other half.
      case PALEY, TWIN_PRIME -> new int[] {1};
      // The sixth powers are multipliers, −1 is a cube, and 3 is not.
      case HALL -> new int[] {1, 3, 9};
      case M_SEQUENCE, SIDELNIKOV -> NumberTheory.cosetLeaders(n, NumberTheory.leastFactor(n + 1));
      case ALMOST_PERFECT -> NumberTheory.cosetLeaders(n, NumberTheory.leastFactor(n / 2 - 1));
      case LEGENDRE -> Legendre.decimations(n);
      case DHM -> DingHellesethMartinsen.decimations(n);
      case INTERLEAVED -> Interleaved.decimations(n);
    };
  }

  void checkLength(int n, int symbols) {
    if (symbols > 2 && (this != M_SEQUENCE || !NumberTheory.isPrimePower(symbols))) {
      throw new BadInputException(label() + " has no design for " + (symbols - 1) + " stimulus types and rests: only "
          + "m-sequence has, where the number of types plus one is a prime power");
    } else if (hasLength(n, symbols)) {
      return;
    }
    int near = Math.max(1, Math.min(n, Limits.MAX_N + 1));
    List<String> nearest = new ArrayList<>();
    for (int step : new int[] {-1, 1}) {
      IntStream.iterate(near + step, m -> m >= 2 && m <= Limits.MAX_N, m -> m + step)
          .filter(m -> hasLength(m, symbols)).findFirst().ifPresent(m -> nearest.add(Integer.toString(m)));
    }
    String extension = IntStream.of(1, 2).filter(zeros -> extendable(symbols) && hasLength(n - zeros, symbols))
        .mapToObj(zeros -> "; " + Setting.N + " " + (n - zeros) + " " + Setting.INSERT + " " + zeros + " gives " + n)
        .collect(Collectors.joining());
    throw new BadInputException(label() + " has no design of length " + n + ", as it needs "
        + (symbols == 2 ? lengths : "N = " + symbols + "^r - 1") + (n > Limits.MAX_N ? " up to " + Limits.MAX_N : "")
        + (nearest.size() == 1 ? ". The nearest is " : ". The nearest are ") + String.join(" and ", nearest)
        + extension);
  }
}
