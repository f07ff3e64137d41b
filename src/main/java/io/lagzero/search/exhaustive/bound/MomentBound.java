package io.lagzero.search.exhaustive.bound;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.search.exhaustive.layout.CyclicWords;
import java.util.Arrays;

/**
 * Bounds Φ_p from the first three moments of the eigenvalues, which integers give in K²/4 steps. The Gauss rule with
 * two nodes has the same three moments, and underestimates the mean of any function whose fourth derivative is
 * positive, as that of λ^(−p) and of −log λ is. Lemma 2.4 takes the best third moment that there could be, so this
 * bound is far tighter.
 *
 * <p>With E the matrix N·4M without its diagonal, the range of tr E² is cut into bands, each with the least
 * tr E³ / tr E² that can reach the cut-off. It serves one thread.
 */
public final class MomentBound {
  /** The number of bands. The last has no upper end. */
  public static final int BANDS = 128;

  private static final double MARGIN = 1e-6;
  /** Below this p, Φ_0 is as good a bound, and rounds better. */
  private static final double SMALL_P = 0.01;
  private static final int UNKNOWN = Integer.MIN_VALUE;

  private final CyclicWords cyclic;
  private final int k;
  private final double p;
  private final int diagonal;
  private final int squaredSum;
  private final int[] entries;
  private final int[] needs = new int[BANDS];
  private int shift;
  /** The least 1/Φ_p that is wanted, on the scale of N·4M; 0 if the bound is of no use. */
  private double level;
  /** To reach that level, tr E² ≤ slope·(offset + tr E³ / tr E²). */
  private double slope;
  private double offset;
  /** The traces of E² and E³ of the last word. */
  private long squares;
  private long cubes;

  /** For the sequences with this diagonal of N·4M and this row sum. */
  MomentBound(Problem problem, CyclicWords cyclic, int diagonal, int sum) {
    this.cyclic = cyclic;
    this.k = problem.k();
    this.p = problem.criterion().allows().power();
    this.diagonal = diagonal;
    this.squaredSum = sum * sum;
    this.entries = new int[k];
    Arrays.fill(needs, UNKNOWN);
  }

  /** Sets the rank to reach, which no sequence with a greater tr E² than {@code most} can reach. */
  void setCutoff(Rank rank, double most) {
    level = Double.isNaN(p) ? 0 : 4 * cyclic.length * (1 - MARGIN) / rank.ceiling();
    slope = k * Math.max(0, p < 1 ? 4.0 / 3 * diagonal * Math.log(diagonal / level) : diagonal - level);
    offset = p < 1 ? 1.5 * diagonal : diagonal;
    shift = Long.SIZE - Long.numberOfLeadingZeros((long) Math.max(0, most) / BANDS);
    Arrays.fill(needs, UNKNOWN);
  }

  /** The band of a sequence is its tr E², shifted right by so many bits. */
  public int shift() {
    return shift;
  }

  /**
   * Whether a word may reach the rank. With a stride of 2 only the even lags are read, and the entries of the odd ones
   * are taken as zero, which can only improve Φ_p.
   */
  public boolean admits(long word, int stride) {
    if (level == 0) {
      return true;
    }
    int[] t = entries;
    long second = 0;
    long third = 0;
    for (int order = 1, lag = stride; lag < k; order++, lag += stride) {
      t[order] = cyclic.length * cyclic.correlation(word, lag) - squaredSum;
      long weighted = (long) (k - lag) * t[order];
      second += weighted * t[order];
      third += weighted * triangles(t, order);
    }
    squares = 2 * second;
    cubes = 6 * third;
    return cubes >= need((int) Math.min(BANDS - 1, squares >> shift)) * squares;
  }

  /**
   * After a word is admitted at a stride of 2: the most that its odd lags may add to tr E². If no eigenvalue of the
   * even part is above ρ, they add at most 3ρ times as much to tr E³.
   */
  public double oddRoom() {
    if (level == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double rise = 3.0 * greatestRow();
    double half = slope * (offset + rise) / 2;
    double discriminant = half * half + slope * ((double) cubes - rise * (double) squares);
    return discriminant < 0 ? -1 : half + Math.sqrt(discriminant) - (double) squares;
  }

  /** Gershgorin's bound for the even part, in which a row has some entries before the diagonal and the rest after. */
  private int greatestRow() {
    int last = (k - 1) / 2;
    int row = 0;
    for (int order = 1; order <= last; order++) {
      row += Math.abs(entries[order]);
    }
    int greatest = row;
    for (int before = 1; 2 * before <= last; before++) {
      row += Math.abs(entries[before]) - Math.abs(entries[last + 1 - before]);
      greatest = Math.max(greatest, row);
    }
    return greatest;
  }

  /** Σ t_i·t_j over i + j = lag. No entry exceeds 2¹², so it fits. */
  private static int triangles(int[] t, int lag) {
    int total = 0;
    for (int i = (lag - 1) >> 1; i > 0; i--) {
      total += t[i] * t[lag - i];
    }
    return 2 * total + (lag % 2 == 0 ? t[lag >> 1] * t[lag >> 1] : 0);
  }

  /** The least tr E³ / tr E² in a band. That ratio is a mean of the eigenvalues of E, so never below −diagonal. */
  public int need(int band) {
    if (needs[band] == UNKNOWN) {
      double variance = (double) ((long) band << shift) / k;
      int low = -diagonal;
      for (int high = k * diagonal; level > 0 && band > 0 && high - low > 1; ) {
        int middle = (low + high) >> 1;
        if (fallsShort(variance, middle)) {
          low = middle;
        } else {
          high = middle;
        }
      }
      needs[band] = low;
    }
    return needs[band];
  }

  /** Whether Gauss's two nodes miss the level. If so, they also do with more variance or a smaller ratio. */
  private boolean fallsShort(double variance, double ratio) {
    double gap = Math.sqrt(ratio * ratio + 4 * variance);
    double lower = (diagonal + (ratio - gap) / 2) / level;
    double upper = (diagonal + (ratio + gap) / 2) / level;
    double weight = (gap + ratio) / (2 * gap);
    return lower <= 0 || weight * excess(lower) + (1 - weight) * excess(upper) > 0;
  }

  private double excess(double node) {
    return p < SMALL_P ? -Math.log(node) : Math.pow(node, -p) - 1;
  }
}
