package io.lagzero.search.random;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.LongFunction;

/**
 * Random designs that obey a problem's constraints. They are uniform over the admitted designs, except under exact
 * counts with a limit on runs or repeats that few orders meet, for which see {@link CountedSampler}.
 */
public final class Sampler {
  private Sampler() {}

  /** Candidate i, which depends only on the problem, the seed and i. Any number of threads may ask. */
  public static LongFunction<Design> of(Problem problem, long seed) {
    return of(problem.n(), problem.model().types(), problem.constraints(), seed);
  }

  /** The constraints must be feasible at this length. */
  public static LongFunction<Design> of(int n, int types, Constraints constraints, long seed) {
    int body = n - constraints.endRests();
    Function<SplitMix64, byte[]> draw = method(body, types, constraints.withEndRests(0));
    Function<SplitMix64, byte[]> whole = body == n ? draw : draw.andThen(symbols -> Arrays.copyOf(symbols, n));
    long stream = SplitMix64.stream(seed);
    return index -> Design.of(whole.apply(new SplitMix64(SplitMix64.word(stream, index))));
  }

  private static Function<SplitMix64, byte[]> method(int n, int types, Constraints constraints) {
    if (constraints.isNone()) {
      return new FreeSampler(n, types + 1)::draw;
    } else if (!constraints.counts().isEmpty()) {
      return new CountedSampler(n, constraints)::draw;
    }
    return constraints.maxRepeat() < constraints.mostEvents(n) ? new RepeatSampler(n, types, constraints)::draw
        : new RenewalSampler(n, types, constraints)::draw;
  }
}
