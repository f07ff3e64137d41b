package io.lagzero.search.scanner;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.SplitMix;
import java.util.function.Function;
import java.util.function.LongFunction;

/**
 * Random designs that obey a problem's constraints. They are uniform over the admitted designs, except under exact
 * counts with a limit on runs that few orders meet, for which see {@link CountedSampler}.
 */
@Internal
public final class Sampler {
  private static final int FRACTION_BITS = 58;
  /** Digits may use so much of a word's fraction; the bits that remain keep their bias below 10⁻⁹. */
  private static final long DIGIT_RANGE = 1L << 28;

  private Sampler() {}

  /** Candidate i, which depends only on the problem, the seed and i. Any number of threads may ask. */
  public static LongFunction<Design> of(Problem problem, long seed) {
    Constraints constraints = problem.constraints();
    int n = problem.n();
    int types = problem.model().types();
    Function<Dice, byte[]> draw;
    if (constraints.isNone()) {
      int digits = (int) (StrictMath.log((double) DIGIT_RANGE) / StrictMath.log(types + 1));
      draw = dice -> free(n, types + 1, digits, dice);
    } else if (constraints.counts().isEmpty()) {
      draw = new RenewalSampler(n, types, constraints)::draw;
    } else {
      draw = new CountedSampler(n, constraints)::draw;
    }
    long stream = SplitMix.stream(seed);
    return index -> Design.of(draw.apply(new Dice(SplitMix.word(stream, index))));
  }

  /** Each word is a fraction, whose leading digits in the base Q + 1 are the symbols. */
  private static byte[] free(int n, int base, int digits, Dice dice) {
    byte[] symbols = new byte[n];
    for (int from = 0; from < n; from += digits) {
      long fraction = dice.word();
      for (int t = from, to = Math.min(n, from + digits); t < to; t++) {
        fraction = (fraction & ((1L << FRACTION_BITS) - 1)) * base;
        symbols[t] = (byte) (fraction >>> FRACTION_BITS);
      }
    }
    return symbols;
  }
}
