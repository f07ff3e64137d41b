package io.lagzero.design;

import java.util.List;

/** The changes to a design that leave the spectrum of its information matrix as it is. */
public enum Symmetry {
  /** Every design stands alone. */
  NONE,
  /** Rotation, reversal and the exchange of 0 with 1. */
  BINARY,
  /** Rotation, reversal and the exchange of 1 with 2. */
  TERNARY;

  /** The first member of the design's class in dictionary order. */
  public Design canonical(Design design) {
    if (this == NONE) {
      return design;
    }
    Design exchanged = design.map(this == BINARY ? s -> 1 - s : s -> (3 - s) % 3);
    Design least = leastRotation(design);
    for (Design image : List.of(design.reverse(), exchanged, exchanged.reverse())) {
      Design rotated = leastRotation(image);
      least = rotated.compareTo(least) < 0 ? rotated : least;
    }
    return least;
  }

  /** Races two starting points; a mismatch after m equal symbols rules out m + 1 starts, so this is linear. */
  private static Design leastRotation(Design design) {
    int n = design.length();
    int first = 0;
    int second = 1;
    int matched = 0;
    while (first < n && second < n && matched < n) {
      int difference = design.symbol((first + matched) % n) - design.symbol((second + matched) % n);
      if (difference == 0) {
        matched++;
        continue;
      }
      if (difference > 0) {
        first += matched + 1;
      } else {
        second += matched + 1;
      }
      second += first == second ? 1 : 0;
      matched = 0;
    }
    return design.rotate(Math.min(first, second));
  }
}
