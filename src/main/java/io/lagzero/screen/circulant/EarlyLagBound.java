package io.lagzero.screen.circulant;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Rank;
import org.jspecify.annotations.Nullable;

/**
 * A lower bound on Φ_A, or else on Φ_D, from the second and third moments of the first lags of B, whatever the others
 * are. It is nearly as tight as Levinson's recursion on those lags, for a quarter of the products and no recursion.
 *
 * <p>With the diagonal μ and the entries μ·r_j, let S_n = Σ r_j² over j ≤ n, and t_n = 2 Σ r_i·r_j·r_{i+j} over
 * i + j ≤ n. Put q_n = S_n − t_n and s_n = S_n − 2t_n. After m lags, with R = K−1−m unknown, K·μ·Φ_A/4 is at least
 * K + Σ (q_n + s_n) + R·q_m + R·s_m/(1 + (R+1)·s_m/4). The same without every s bounds Φ_D. The methods prove it.
 *
 * <p>Rounding, with u = 2⁻²⁴ and x = N·cutoff/4 ≤ 4. A design that reaches the cut-off has N/μ ≤ x and |r_j| &lt; 1.
 * Single precision gives its r_j to within 13ux. That and the sums put S within 14ux·(1 + mS), and t within
 * ux·S·(2m² + 82m). So each of the K terms, with the comparison, is within ux·(40 + 14(m+10)²S), to first order, and
 * the test leaves ux·(64 + 16(m+10)²S).
 *
 * @param shape the size of the problem
 * @param normWeight 1 for Φ_A and 0 for Φ_D
 * @param ceiling the greatest Φ/4 that must be kept
 */
public record EarlyLagBound(SequenceShape shape, float normWeight, double ceiling) {
  private static final double MOST_EXCESS = 4;

  /** The bound for a cut-off under Φ_p, unless that is too poor for the room for rounding to hold. */
  static @Nullable EarlyLagBound of(SequenceShape shape, Allowance allows, Rank cutoff) {
    double ceiling = cutoff.ceiling() / 4;
    return shape.n() * ceiling <= MOST_EXCESS ? new EarlyLagBound(shape, allows.power() >= 1 ? 1 : 0, ceiling) : null;
  }

  /** The room for rounding in the sum of all K terms, but for the part that grows with S. */
  double room() {
    return 0x1p-18 * shape.k() * shape.n() * ceiling;
  }

  /** The other part, divided by S, after so many lags. */
  double roomPerSquare(int lags) {
    return room() * (lags + 10) * (lags + 10) / 4;
  }

  /** Whether the first lags rule a design out, given its S and t, and their sums over those lags. */
  boolean rulesOut(double diagonal, int lags, double square, double cube, double squares, double cubes) {
    int unknown = shape.k() - 1 - lags;
    double norm = Math.max(0, square - 2 * cube);
    double excess = squares - cubes + unknown * Math.max(0, square - cube)
        + normWeight * (squares - 2 * cubes + ToeplitzBound.leastNorms(norm, unknown) - unknown);
    return excess - room() - roomPerSquare(lags) * square > shape.k() * (diagonal * ceiling - 1);
  }
}
