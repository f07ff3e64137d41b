package io.lagzero.screen.scanner;

import io.lagzero.criteria.Coding;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.numeric.Vectors;
import io.lagzero.screen.CrossCorrelations;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the fast paths know of a problem before they see a design. They work in the channels of {@link Coding}: row
 * u·K + i of a matrix is lag i of channel u, and the nuisance channels come first. A = W′W is tridiagonal, and with V
 * the image under A of an A-orthonormal basis of the drift, M = X′AX − (X′V)(X′V)′.
 */
public final class ScanSetup {
  /** Times N and the order, this is far above the rounding of the fast paths and far below any useful eigenvalue. */
  private static final double RIDGE = 1e-9;

  public final int n;
  public final int k;
  public final int types;
  public final int nuisance;
  public final int order;
  /** The number of drift terms. */
  public final int terms;
  public final double rho;
  public final boolean prescan;
  public final double detection;
  /** By channel and symbol. */
  public final double[][] codes;
  /** By channel: the greatest size of a code. */
  final double[] largestCodes;
  /** Whether the channels differ from the types. */
  public final boolean mixes;
  /** V, by term and time point. The first term is the intercept. */
  public final double[][] drift;
  /** A faster way to X′V, if the drift has cosines. */
  final @Nullable CosineLoadings cosines;
  /** The canonical HRF. */
  public final double[] heights;
  /** By channel: what is added to the diagonal, so that the computed matrix is no less than the true one. */
  public final double[] ridge;

  /** Takes a problem in any model. */
  public ScanSetup(Problem problem) {
    ScannerModel model = problem.model().asScanner();
    Coding coding = Coding.of(model);
    n = problem.n();
    k = problem.k();
    types = model.types();
    nuisance = coding.nuisance();
    order = types * k;
    terms = model.baseline().terms(n, model.tr());
    rho = model.rho();
    prescan = model.prescan();
    detection = model.detection();
    heights = model.canonicalHrf(k);
    codes = new double[types][types + 1];
    ridge = new double[types];
    largestCodes = new double[types];
    mixes = !model.contrasts().isEmpty();
    for (int channel = 0; channel < types; channel++) {
      for (int symbol = 1; symbol <= types; symbol++) {
        double code = coding.code(channel, symbol);
        codes[channel][symbol] = code;
        largestCodes[channel] = Math.max(largestCodes[channel], Math.abs(code));
      }
      ridge[channel] = RIDGE * n * order * largestCodes[channel] * largestCodes[channel];
    }
    double[][] basis = model.baseline().columns(n, model.tr());
    drift = driftImages(model, basis);
    cosines = model.baseline().highPass().isPresent()
        ? new CosineLoadings(model.baseline().columns(n, model.tr()), basis, rho) : null;
  }

  /**
   * Makes the drift's columns A-orthonormal in place, and returns their images. Cosines nearly are orthogonal already.
   * Polynomials of a high degree are not, so each is t times the last basis polynomial (Stieltjes's procedure).
   */
  private double[][] driftImages(ScannerModel model, double[][] basis) {
    double[][] images = new double[terms][];
    for (int m = 0; m < terms; m++) {
      double[] next = basis[m];
      for (int t = 0; m > 0 && model.hasPolynomialDrift() && t < n; t++) {
        next[t] = basis[m - 1][t] * (2 * t + 1 - n) / n;
      }
      for (int pass = 0; pass < 2 * m; pass++) {
        Vectors.add(next, -Vectors.dot(images[pass % m], next, n), basis[pass % m], n);
      }
      images[m] = model.noise().timesPrecision(next);
      double length = Math.sqrt(Vectors.dot(next, images[m], n));
      for (int t = 0; t < n; t++) {
        next[t] /= length;
        images[m][t] /= length;
      }
    }
    return images;
  }

  /** The most that a rounding in single precision can cost: no number behind an entry exceeds N(1 + |ρ|)²·code². */
  float rounding(int channel) {
    double largest = largestCodes[channel] * (1 + Math.abs(rho));
    return (float) (Lanes.ROUNDOFF * n * largest * largest);
  }

  /** The sum of the sizes of the canonical HRF's heights. */
  public double reach() {
    return Arrays.stream(heights).map(Math::abs).sum();
  }

  CrossCorrelations newCorrelations() {
    return new CrossCorrelations(n, k, types, prescan);
  }

  /** The symbol at a time point, which may lie up to K before the scan. */
  public int symbol(byte[] symbols, int t) {
    return t >= 0 ? symbols[t] : prescan ? symbols[t + n] : 0;
  }

  /** The Q × Q matrix (I ⊗ h)′ M (I ⊗ h) of the canonical HRF's amplitudes. Both hold lower triangles, by rows. */
  public void amplitudes(double[] matrix, double[] small) {
    for (int u = 0; u < types; u++) {
      for (int v = 0; v <= u; v++) {
        double sum = 0;
        for (int i = 0; i < k; i++) {
          int at = (u * k + i) * order + v * k;
          double row = 0;
          for (int j = 0; j < (u == v ? i : k); j++) {
            row += matrix[at + j] * heights[j];
          }
          sum += heights[i] * (u == v ? 2 * row + matrix[at + i] * heights[i] : row);
        }
        small[u * types + v] = sum;
      }
    }
  }
}
