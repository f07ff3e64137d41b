package io.lagzero.search.exhaustive.bound;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.search.exhaustive.layout.CyclicWords;
import java.util.function.DoubleUnaryOperator;

/**
 * A bound on contrast designs with rests that is stronger than Lemma 3.1. With z marking the rests, the nuisance
 * columns span j and the K shifts Z of z. Centre z and x. The projection takes at least |Z′x|²/λ from the squared
 * length of each shift of x, where λ bounds the eigenvalues of Z′Z, here by Gershgorin's theorem.
 */
public final class RestBound {
  private final CyclicWords cyclic;
  private final int k;
  private final Allowance allowance;

  public RestBound(Problem problem, CyclicWords cyclic) {
    this.cyclic = cyclic;
    this.k = problem.k();
    this.allowance = problem.criterion().allows();
  }

  /** Whether the trace that is left could be enough for a rank. */
  public boolean admits(long word, Rank cutoff) {
    if (!allowance.twoTraceBound() || Double.isInfinite(cutoff.value())) {
      return true;
    }
    // No matrix beats the multiple of I that has its trace. Its Φ_p, and its value under (M,S), is 1/mean.
    double mean = meanEigenvalue(word);
    DoubleUnaryOperator f = allowance.summand();
    return f == null ? !(mean * cutoff.ceiling() < 1) : !(k * f.applyAsDouble(mean) > cutoff.ceiling());
  }

  /** An upper bound on tr M / K. */
  private double meanEigenvalue(long word) {
    int n = cyclic.length;
    int rests = cyclic.rests(word);
    int sum = cyclic.sum(word);
    long points = cyclic.restMask(word);
    // Counted in bits, of which a time point has two, so a lag's overlap is there once for each side.
    int overlap = 0;
    long loss = 0;
    for (int lag = 0; lag < k; lag++) {
      long ahead = (long) n * cyclic.sum(cyclic.rotate(word, lag) & points) - (long) rests * sum;
      long behind = lag == 0 ? 0 : (long) n * cyclic.sum(cyclic.rotate(word, n - lag) & points) - (long) rests * sum;
      loss += (k - lag) * (ahead * ahead + behind * behind);
      overlap += lag == 0 ? rests : Long.bitCount(points & cyclic.rotate(points, lag));
    }
    double greatest = Math.min(overlap, rests * rests);
    return (n - rests - (double) (sum * sum) / n - (double) loss / (greatest * n * n * k)) / 4;
  }
}
