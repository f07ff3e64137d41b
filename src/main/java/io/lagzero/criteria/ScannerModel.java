package io.lagzero.criteria;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.design.Symmetry;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A real scan: several stimulus types, AR(1) noise and drift.
 *
 * @param types the number of stimulus types
 * @param noise the noise
 * @param baseline the drift that is fitted
 * @param prescan whether the last K − 1 points are also shown before the first analysed volume
 * @param contrasts what is to be estimated; empty for each type's own HRF
 * @param tr the seconds between time points, at which the canonical HRF is sampled
 * @param detection the weight w of detection in the objective Φ(estimation)^(1−w) · Φ(detection)^w
 */
public record ScannerModel(int types, Noise noise, Drift baseline, boolean prescan, List<Contrast> contrasts,
    double tr, double detection) implements Model {
  /** The {@code drift} of a model that fits not even an intercept. */
  public static final int NO_DRIFT = -1;
  /** The seconds between time points, unless they are given. */
  public static final double DEFAULT_TR = 2;

  private static final int MAX_CONTRASTS = 1000;

  public ScannerModel {
    contrasts = List.copyOf(contrasts);
    detection += 0.0; // -0.0 would not equal 0.0
    Setting.TYPES.within(types, 1, Limits.MAX_TYPES);
    if (!(tr > 0) || Double.isInfinite(tr)) {
      throw new BadInputException(Setting.TR + " must be a positive number of seconds, but is " + tr);
    } else if (!(detection >= 0 && detection <= 1)) {
      throw new BadInputException(Setting.DETECTION + " must be a weight between 0 and 1, but is " + detection);
    } else if (contrasts.size() > MAX_CONTRASTS) {
      throw new BadInputException("there can be at most " + MAX_CONTRASTS + " contrasts");
    }
    Contrast.checkAll(contrasts, types, Setting.TYPES + " is " + types);
  }

  /** A model with polynomial drift up to the degree {@code drift}, which may be {@link #NO_DRIFT}. */
  public ScannerModel(
      int types, double rho, int drift, boolean prescan, List<Contrast> contrasts, double tr, double detection) {
    this(types, new Noise(rho), Drift.ofDegree(drift), prescan, contrasts, tr, detection);
  }

  /** A model for estimating each type's own HRF. */
  public ScannerModel(int types, double rho, int drift, boolean prescan) {
    this(types, rho, drift, prescan, List.of(), DEFAULT_TR, 0);
  }

  /** The scanner model that has the same information matrix as this model. */
  public static ScannerModel of(Model model) {
    return model.asScanner();
  }

  /** The same model with other contrasts. */
  public ScannerModel withContrasts(List<Contrast> others) {
    return new ScannerModel(types, noise, baseline, prescan, others, tr, detection);
  }

  /** The same model with another weight of detection, for time points so many seconds apart. */
  public ScannerModel withDetection(double weight, double seconds) {
    return new ScannerModel(types, noise, baseline, prescan, contrasts, seconds, weight);
  }

  /** The same model with a high-pass filter in place of its drift, for time points {@code step} seconds apart. */
  public ScannerModel withHighPass(double seconds, double step) {
    return new ScannerModel(types, noise, new Drift.Cosine(seconds), prescan, contrasts, step, detection);
  }

  /** The lag-one autocorrelation of the noise. */
  public double rho() {
    return noise.rho();
  }

  /**
   * The highest degree of a polynomial in the drift, or {@link #NO_DRIFT}. It is 0 under a high-pass filter, so only
   * {@link #baseline} tells all drifts apart.
   */
  public int drift() {
    return Drift.degreeOf(baseline);
  }

  /** Whether the drift's terms are the polynomials up to a degree. */
  @Internal
  public boolean hasPolynomialDrift() {
    return baseline instanceof Drift.Polynomial;
  }

  /**
   * The canonical HRF at 0, TR, …, (K − 1)·TR: the gamma density of shape 6 less a sixth of that of shape 16, scaled to
   * be 1 at 5 s, where it peaks.
   */
  public double[] canonicalHrf(int k) {
    double[] heights = new double[k];
    Arrays.setAll(heights, lag -> doubleGamma(Math.min(1e3, lag * tr)) / doubleGamma(5));
    return heights;
  }

  private static double doubleGamma(double seconds) {
    return StrictMath.exp(-seconds)
        * (StrictMath.pow(seconds, 5) / 120 - StrictMath.pow(seconds, 15) / 1_307_674_368_000.0 / 6);
  }

  @Override
  public String label() {
    return "scanner";
  }

  @Override
  public Symmetry symmetry() {
    return Symmetry.NONE;
  }

  @Internal
  @Override
  public ScannerModel asScanner() {
    return this;
  }

  @Internal
  @Override
  public Optional<ScannerModel> settings() {
    return Optional.of(this);
  }

  @Internal
  @Override
  public boolean allowsTheorems() {
    return equals(HRF.asScanner().withDetection(0, tr));
  }

  String describe() {
    String fitted = baseline instanceof Drift.Cosine cosine ? "high-pass " + plain(cosine.seconds()) + " s"
        : "drift " + (baseline.hasIntercept() ? drift() : "none");
    return types + (types == 1 ? " type" : " types") + ", rho " + plain(rho()) + ", " + fitted
        + (prescan ? ", pre-scan period" : ", no pre-scan period") + ", TR "
        + plain(tr) + " s" + contrasts.stream().map(each -> ", contrast " + each.name()).collect(Collectors.joining());
  }

  static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
