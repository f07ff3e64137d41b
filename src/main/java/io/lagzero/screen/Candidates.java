package io.lagzero.screen;

import io.lagzero.design.Design;
import io.lagzero.design.SplitMix;

/**
 * The uniform random sequences of a seed. Candidate i is made from the words i·W to i·W + W − 1 of the seed's stream,
 * for W = ⌈N/64⌉, so it depends on nothing else. kernels/sequence.h makes the same ones.
 */
final class Candidates {
  private Candidates() {}

  /** Candidate {@code index} of a stream, without any bit tricks. */
  static Design design(Shape shape, long stream, long index) {
    long[] planes = new long[2 * shape.words()];
    for (int w = 0; w < shape.words(); w++) {
      long word = SplitMix.word(stream, index * shape.words() + w);
      if (shape.ternary()) {
        ternary(word, planes, w, shape.words() + w);
      } else {
        planes[w] = word;
      }
    }
    return Design.of(shape.n(),
        i -> (int) ((planes[i / Long.SIZE] >>> i) & 1) + (int) ((planes[shape.words() + i / Long.SIZE] >>> i) & 1));
  }

  /** Draws 64 symbols as pairs of bits, and draws again where both are set, which keeps the three exactly uniform. */
  static void ternary(long word, long[] planes, int signAt, int supportAt) {
    long counter = word;
    long sign = 0;
    long support = 0;
    long open = -1;
    while (open != 0) {
      counter += SplitMix.GAMMA;
      long ones = SplitMix.mix(counter);
      counter += SplitMix.GAMMA;
      long twos = SplitMix.mix(counter);
      sign |= open & twos & ~ones;
      support |= open & (ones ^ twos);
      open &= ones & twos;
    }
    planes[signAt] = sign;
    planes[supportAt] = support;
  }
}
