package io.lagzero.search.exhaustive.bound;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.search.exhaustive.layout.CyclicWords;

/**
 * A bound on contrast designs with rests that is stronger than Lemma 3.1. With z marking the rests, the nuisance
 * columns span j and the K shifts Z of z. Centre z and x. The projection takes at least |Z′x|²/λ from the squared
 * length of each shift of x, where λ bounds the eigenvalues of Z′Z, here by Gershgorin's theorem.
 */
public final class RestBound {
  private RestBound() {}

  /** Whether the trace that is left could be enough for a rank. */
  public static boolean mayReach(Problem problem, CyclicWords ring, long word, Rank cutoff) {
    int n = ring.length;
    int k = problem.k();
    int rests = ring.rests(word);
    int sum = ring.sum(word);
    long points = ring.restMask(word);
    // Counted in bits, of which a time point has two, so a lag's overlap is there once for each side.
    int overlap = 0;
    long loss = 0;
    for (int lag = 0; lag < k; lag++) {
      long ahead = (long) n * ring.sumWithin(ring.rotate(word, lag), points) - (long) rests * sum;
      long behind = lag == 0 ? 0 : (long) n * ring.sumWithin(ring.rotate(word, n - lag), points) - (long) rests * sum;
      loss += (k - lag) * (ahead * ahead + behind * behind);
      overlap += lag == 0 ? rests : Long.bitCount(points & ring.rotate(points, lag));
    }
    double greatest = Math.min(overlap, rests * rests);
    double mean = (n - rests - (double) (sum * sum) / n - (double) loss / (greatest * n * n * k)) / 4;
    if (problem.criterion() instanceof Criterion.Type1 type1) {
      return !(k * type1.f().applyAsDouble(mean) > cutoff.ceiling());
    }
    return !(mean * cutoff.ceiling() < 1) || Double.isInfinite(cutoff.value());
  }
}
