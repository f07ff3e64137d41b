package io.lagzero.screen.scanner;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import java.util.Arrays;

/**
 * The first two stages of the screen, which bound the objective of many designs at once from their {@link LaneGram}
 * matrices. The rough one takes the blocks of {@link SineBound}. The fine one factors the whole matrix, so that under
 * A, D and E it gives away only the ridge and the drift beyond the intercept.
 */
final class LaneBound {
  /** Beyond this order the matrices take too much memory, and their ridge too much of the bound. */
  private static final int MOST_ORDER = 160;

  private final ScanSetup scan;
  private final Allowance allows;
  private final LaneGram gram;
  private final LaneCriteria criteria;
  private final float[][] cosines;
  /** By pair of channels: the sums along the diagonals and across them, which the cosines weight. */
  private final float[][][][] folded;
  private final float[][][] block;
  private final float[] sum = new float[Lanes.WIDTH];

  LaneBound(ScanSetup scan, Criterion criterion) {
    this.scan = scan;
    allows = criterion.allows();
    gram = new LaneGram(scan);
    criteria = new LaneCriteria(scan.order);
    cosines = new float[scan.k][scan.k + 2];
    for (int f = 0; f < scan.k; f++) {
      for (int m = 0; m < scan.k + 2; m++) {
        cosines[f][m] = (float) SineBound.cosine(scan.k, m, f);
      }
    }
    folded = new float[scan.types][][][];
    Arrays.setAll(folded, u -> new float[u + 1][scan.k + 2][Lanes.WIDTH]);
    block = Lanes.triangle(scan.types);
  }

  static boolean serves(ScanSetup scan, Criterion criterion) {
    return scan.order <= MOST_ORDER && (criterion.allows().isPhi() || criterion.allows().byTraces());
  }

  /** Enters a design and its cross-correlations. */
  void put(int lane, byte[] symbols, int[] byLag) {
    gram.put(lane, symbols, byLag);
  }

  /**
   * By lane, a lower bound for the design entered since the last call, or NaN where there is none.
   *
   * @param ceiling the finite value that a bound must exceed to be of use
   */
  double[] bounds(boolean rough, double ceiling) {
    float[][][] matrix = gram.build();
    if (allows.byTraces()) {
      return LaneCriteria.byTrace(matrix, scan.nuisance * scan.k);
    }
    double p = scan.detection == 0 ? allows.power() : Math.min(1, allows.power());
    double[] bounds = scan.detection == 0 ? estimation(matrix, p, rough, ceiling) : weighted(matrix, p, rough, ceiling);
    if (p < 1) {
      Arrays.setAll(bounds, lane -> Math.exp(bounds[lane]));
    }
    return bounds;
  }

  /** The weighted product of the bounds on estimation and on detection, or below p = 1 its logarithm. */
  private double[] weighted(float[][][] matrix, double p, boolean rough, double ceiling) {
    double weight = scan.detection;
    findAmplitudes(matrix);
    double[] detection = criteria.byPhi(block, scan.nuisance, p);
    if (weight == 1) {
      return detection;
    }
    double[] bounds = estimation(matrix, p, rough, ceiling);
    Arrays.setAll(bounds, lane -> p < 1 ? (1 - weight) * bounds[lane] + weight * detection[lane]
        : bounds[lane] * Math.pow(detection[lane] / bounds[lane], weight));
    return bounds;
  }

  /** In the form of {@link LaneCriteria#byPhi}, in which a block-diagonal matrix has the mean of its blocks. */
  private double[] estimation(float[][][] matrix, double p, boolean rough, double ceiling) {
    if (!rough) {
      return phi(matrix, scan.nuisance * scan.k, p, ceiling);
    }
    fold(matrix);
    double[] total = new double[Lanes.WIDTH];
    for (int f = 0; f < scan.k; f++) {
      findBlock(f);
      join(total, phi(block, scan.nuisance, p, ceiling), 1.0 / scan.k, Double.isInfinite(p));
    }
    return total;
  }

  private static void join(double[] total, double[] part, double share, boolean greatest) {
    for (int lane = 0; lane < Lanes.WIDTH; lane++) {
      total[lane] = greatest ? Math.max(total[lane], part[lane]) : total[lane] + share * part[lane];
    }
  }

  private double[] phi(float[][][] matrix, int first, double p, double ceiling) {
    return Double.isFinite(p) ? criteria.byPhi(matrix, first, p) : LaneCriteria.byDefiniteness(matrix, first, ceiling);
  }

  private void fold(float[][][] matrix) {
    int k = scan.k;
    for (int u = 0; u < scan.types; u++) {
      for (int v = 0; v <= u; v++) {
        float[][] sums = folded[u][v];
        for (float[] each : sums) {
          Arrays.fill(each, 0);
        }
        for (int i = 0; i < k; i++) {
          for (int j = 0; j <= i; j++) {
            float[] entry = matrix[u * k + i][v * k + j];
            Lanes.transfer(sums[i - j], sums[Math.min(i + j + 2, 2 * k - i - j)], i == j ? 0.5f : 1, entry,
                u == v ? entry : matrix[u * k + j][v * k + i]);
          }
        }
      }
    }
  }

  /** The block of one frequency, with a ridge for the roundings of its 2K² terms, each at most 1/K of an entry. */
  private void findBlock(int f) {
    for (int u = 0; u < scan.types; u++) {
      for (int v = 0; v <= u; v++) {
        Arrays.fill(block[u][v], u == v ? (8 * scan.k + 16) * scan.order * scan.rounding(u) : 0);
        Lanes.combine(block[u][v], cosines[f], folded[u][v]);
      }
    }
  }

  /** (I ⊗ h)′ M (I ⊗ h), with a ridge for the 2K + 4 roundings behind each entry. */
  private void findAmplitudes(float[][][] matrix) {
    int k = scan.k;
    float reach = (float) scan.reach();
    for (int u = 0; u < scan.types; u++) {
      for (int v = 0; v <= u; v++) {
        Arrays.fill(block[u][v], u == v ? (4 * k + 8) * scan.types * reach * reach * scan.rounding(u) : 0);
        for (int i = 0; i < k; i++) {
          Arrays.fill(sum, 0);
          for (int j = 0; j < (u == v ? i + 1 : k); j++) {
            Lanes.add(sum, (float) scan.heights[j] * (u == v && j < i ? 2 : 1), matrix[u * k + i][v * k + j]);
          }
          Lanes.add(block[u][v], (float) scan.heights[i], sum);
        }
      }
    }
  }
}
