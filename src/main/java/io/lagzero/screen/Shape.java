package io.lagzero.screen;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.engine.KernelSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The constants on which the bit-packed code is specialised, here and in kernels/sequence.h.
 *
 * @param n the number of time points
 * @param k the number of HRF heights
 * @param ternary whether a sequence has a second bit plane, which marks the points that are not rests
 */
record Shape(int n, int k, boolean ternary) {
  /** An entry below 2^23, times a weight below 2^8, fits 32 bits, and the sum of all such squares fits 63. */
  private static final int ENTRY_BITS = 23;
  private static final int GROUP = 64;

  static Shape of(Problem problem) {
    if (!(problem.model() instanceof Model.Circulant)) {
      throw new BadInputException("only the hrf and contrast models have a signature");
    }
    return new Shape(problem.n(), problem.k(), problem.model().equals(Model.CONTRAST));
  }

  /** The 64-bit words of one bit plane. */
  int words() {
    return (n + Long.SIZE - 1) / Long.SIZE;
  }

  /** The low bits that the screen drops from each entry of N·4M, which is at most 2N². None below N = 2,048. */
  int droppedBits() {
    return Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(2L * n * n) - ENTRY_BITS);
  }

  /** A kernel of this shape. */
  KernelSource source(String file, Map<String, Integer> more) {
    Map<String, Integer> defines = new HashMap<>(more);
    defines.putAll(Map.of("N", n, "K", k, "TERNARY", ternary ? 1 : 0, "DROPPED_BITS", droppedBits()));
    return new KernelSource(List.of("sequence.h", file), defines, GROUP);
  }
}
