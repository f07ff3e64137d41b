package io.lagzero.search.random;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.screen.HostCandidates;
import io.lagzero.screen.scanner.FreeCandidates;
import java.util.function.LongFunction;

/**
 * Random designs that obey a problem's constraints. They are uniform over the admitted designs, except under exact
 * counts with a limit on runs or repeats that few orders meet, for which see {@link CountedSampler}.
 *
 * <p>Without counts, it counts the ways to finish a design, and draws each run and gap in proportion. Under a limit on
 * repeats it then never draws more than 40 in a row. The rests at the end are appended to a shorter design.
 */
public final class Sampler {
  private Sampler() {}

  /** Candidate i, which depends only on the problem, the seed and i. Any number of threads may ask. */
  public static LongFunction<Design> of(Problem problem, long seed) {
    return of(problem.n(), problem.model().types(), problem.constraints(), seed);
  }

  /** The constraints must be feasible at this length. */
  public static LongFunction<Design> of(int n, int types, Constraints constraints, long seed) {
    Constraints limits = constraints.withEndRests(0);
    if (limits.isNone()) {
      return new FreeCandidates(n, types, constraints.endRests(), seed);
    }
    return new HostCandidates(n, types, seed, method(n - constraints.endRests(), types, limits));
  }

  /** From a stream of random words to the symbols of a design, perhaps with some rests behind them. */
  private static LongFunction<byte[]> method(int n, int types, Constraints constraints) {
    if (!constraints.counts().isEmpty()) {
      CountedSampler sampler = new CountedSampler(n, constraints);
      return stream -> sampler.draw(new SplitMix64(stream));
    }
    return constraints.maxRepeat() < constraints.mostEvents(n) ? new RepeatSampler(n, types, constraints)::draw
        : new RenewalSampler(n, types, constraints)::draw;
  }
}
