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
  private Sampler() {}

  /** Candidate i, which depends only on the problem, the seed and i. Any number of threads may ask. */
  public static LongFunction<Design> of(Problem problem, long seed) {
    return of(problem.n(), problem.model().types(), problem.constraints(), seed);
  }

  /** The constraints must be feasible at this length. */
  static LongFunction<Design> of(int n, int types, Constraints constraints, long seed) {
    Function<Dice, byte[]> draw = constraints.isNone() ? new FreeSampler(n, types + 1)::draw
        : constraints.counts().isEmpty() ? new RenewalSampler(n, types, constraints)::draw
        : new CountedSampler(n, constraints)::draw;
    long stream = SplitMix.stream(seed);
    return index -> Design.of(draw.apply(new Dice(SplitMix.word(stream, index))));
  }
}
