package io.lagzero.design;

import java.util.Optional;

/** Chooses among the rotations of a design, which a circulant model cannot tell apart. */
@Internal
public final class Rotations {
  private Rotations() {}

  /** The first rotation that ends in so many rests, starting with the design itself. */
  public static Optional<Design> endingInRests(Design design, int rests) {
    int n = design.length();
    int seen = 0;
    for (int t = -rests; t < n; t++) {
      if (seen >= rests) {
        return Optional.of(design.rotate(t));
      }
      seen = design.symbol(Math.floorMod(t, n)) == 0 ? seen + 1 : 0;
    }
    return Optional.empty();
  }
}
