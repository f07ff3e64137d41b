package io.lagzero.screen.scanner;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Spectrum;
import io.lagzero.numeric.Vectors;
import java.util.Arrays;

/**
 * A lower bound on the criterion in O(Q²K²) operations. In any orthogonal basis the eigenvalues of a matrix majorise
 * those of its diagonal blocks, so the blocks alone score no worse under Φ_p or a type 1 criterion, and have the same
 * trace. The sine basis makes the expected matrix of a random design block diagonal, so little is lost. Dropping the
 * nuisance of other frequencies only adds information. One Q × Q block remains for each of K frequencies.
 */
final class SineBound {
  private final ScanSetup scan;
  private final Criterion criterion;
  private final Allowance allows;
  /** cos(m·θ_f) / (K + 1), by m and f, where θ_f = π(f + 1)/(K + 1). */
  private final double[][] cosines;
  private final double[] sums;
  private final double[] crossSums;
  private final double[][] blocks;
  private final double[] block;
  private final double[] values;

  SineBound(ScanSetup scan, Criterion criterion) {
    this.scan = scan;
    this.criterion = criterion;
    allows = criterion.allows();
    int k = scan.k;
    cosines = new double[k + 2][k];
    for (int m = 0; m < k + 2; m++) {
      for (int f = 0; f < k; f++) {
        cosines[m][f] = cosine(k, m, f);
      }
    }
    sums = new double[k + 2];
    crossSums = new double[2 * k + 1];
    blocks = new double[scan.types * scan.types][k];
    block = new double[blocks.length];
    values = new double[(scan.types - scan.nuisance) * k];
  }

  static double cosine(int k, int m, int f) {
    return Math.cos(Math.PI * m * (f + 1) / (k + 1)) / (k + 1);
  }

  /** For the estimation of the K heights. */
  double estimation(double[] matrix) {
    for (int u = 0; u < scan.types; u++) {
      for (int v = 0; v <= u; v++) {
        transform(matrix, u, v);
      }
    }
    if (scan.types == 1) {
      return value(blocks[0]);
    }
    for (int f = 0; f < scan.k; f++) {
      for (int entry = 0; entry < block.length; entry++) {
        block[entry] = blocks[entry][f];
      }
      diagonalise(values, f * (scan.types - scan.nuisance));
    }
    return value(values);
  }

  /** For the amplitudes of the canonical HRF, whose matrix is one such block. */
  double detection(double[] matrix) {
    scan.amplitudes(matrix, block);
    double[] few = new double[scan.types - scan.nuisance];
    diagonalise(few, 0);
    return value(few);
  }

  /** As 2·sin(iθ)·sin(jθ) = cos((i − j)θ) − cos((i + j)θ), only the sums along both kinds of diagonal matter. */
  private void transform(double[] matrix, int u, int v) {
    int k = scan.k;
    Arrays.fill(sums, 0);
    Arrays.fill(crossSums, 0);
    for (int i = 0; i < k; i++) {
      int at = (u * k + i) * scan.order + v * k;
      int mirror = u == v ? at : u * k * scan.order + v * k + i;
      int stride = u == v ? 1 : scan.order;
      for (int j = 0; j < i; j++) {
        double pair = matrix[at + j] + matrix[mirror + j * stride];
        sums[i - j] += pair;
        crossSums[i + j + 2] += pair;
      }
      sums[0] += matrix[at + i];
      crossSums[2 * i + 2] += matrix[at + i];
    }
    for (int m = 2; m <= 2 * k; m++) {
      sums[Math.min(m, 2 * k + 2 - m)] -= crossSums[m];
    }
    double[] byFrequency = blocks[u * scan.types + v];
    Arrays.fill(byFrequency, 0);
    Vectors.combine(byFrequency, sums, cosines, 0, k + 2, k);
  }

  /** Eliminates the nuisance, and gives the diagonal after one Jacobi sweep, which the eigenvalues still majorise. */
  private void diagonalise(double[] diagonal, int at) {
    int q = scan.types;
    for (int pivot = 0; pivot < scan.nuisance; pivot++) {
      for (int u = pivot + 1; u < q; u++) {
        double factor = block[u * q + pivot] / block[pivot * q + pivot];
        for (int v = pivot + 1; v <= u; v++) {
          block[u * q + v] -= factor * block[v * q + pivot];
        }
      }
    }
    for (int u = scan.nuisance + 1; u < q; u++) {
      for (int v = scan.nuisance; v < u; v++) {
        rotate(u, v);
      }
    }
    for (int u = scan.nuisance; u < q; u++) {
      diagonal[at + u - scan.nuisance] = block[u * q + u];
    }
  }

  private void rotate(int u, int v) {
    int q = scan.types;
    double off = block[u * q + v];
    if (off == 0) {
      return;
    }
    double half = (block[u * q + u] - block[v * q + v]) / 2;
    double tan = off / (half + Math.copySign(Math.sqrt(half * half + off * off), half));
    block[u * q + u] += tan * off;
    block[v * q + v] -= tan * off;
    block[u * q + v] = 0;
    double cos = q - scan.nuisance > 2 ? 1 / Math.sqrt(1 + tan * tan) : 1;
    for (int w = scan.nuisance; w < q; w++) {
      if (w != u && w != v) {
        int withU = Math.max(u, w) * q + Math.min(u, w);
        int withV = Math.max(v, w) * q + Math.min(v, w);
        double held = block[withU];
        block[withU] = cos * (held + tan * block[withV]);
        block[withV] = cos * (block[withV] - tan * held);
      }
    }
  }

  /** The criterion; NaN, which discards nothing, if it allows no such bound or rounding has overcome the ridge. */
  private double value(double[] eigenvalues) {
    double sum = allows.twoTraceBound() ? 0 : Double.NaN;
    for (double eigenvalue : eigenvalues) {
      sum += eigenvalue > 0 ? 1 / eigenvalue : Double.NaN;
    }
    return Double.isNaN(sum) || allows.isPhi(1) ? sum / eigenvalues.length
        : criterion.value(Spectrum.of(eigenvalues));
  }
}
