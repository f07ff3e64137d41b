package io.lagzero.report.text;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.theory.Verdict;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers, verdicts and commands as a reader sees them. */
public final class Words {
  private Words() {}

  /** A number to so many digits, without trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "–" : "∞";
    }
    return new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros().toPlainString().replace('-', '−');
  }

  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** A proven efficiency, rounded down so that it stays proven, and with digits enough to tell it from 100%. */
  public static String percent(double efficiency) {
    int places = efficiency >= 1 ? 0 : (int) Math.min(6, Math.max(1, -Math.log10(1 - efficiency)));
    return BigDecimal.valueOf(efficiency).movePointRight(2).setScale(places, RoundingMode.FLOOR).toPlainString() + "%";
  }

  public static String verdict(Verdict verdict) {
    return verdict.isOptimal() ? "optimal"
        : verdict.efficiency() == null ? "unknown" : "≥ " + percent(verdict.efficiency());
  }

  /** What the objective measures. */
  public static String aim(Problem problem) {
    Criterion criterion = problem.criterion();
    ScannerModel model = ScannerModel.of(problem.model());
    String estimates = model.detection() == 1 ? "the estimated response amplitudes"
        : model.contrasts().isEmpty() ? "the estimated HRF heights"
        : problem.model().equals(Model.CONTRAST) ? "the estimated differences between the two HRFs"
        : "the estimated contrasts of the HRFs";
    String measure = criterion.equals(Criterion.A) ? "the average variance of "
        : criterion.equals(Criterion.D) ? "the generalised variance of "
        : criterion.equals(Criterion.E) ? "the greatest variance of any combination of "
        : criterion.equals(Criterion.MS) ? "the amount, and then the evenness, of the information on "
        : "a mean of the principal variances of ";
    return measure + estimates + (model.detection() > 0 && model.detection() < 1
        ? ", with the weight " + number(model.detection(), 6) + " on detecting the canonical response" : "");
  }

  /** What the model takes for granted. */
  public static String assumptions(Problem problem) {
    ScannerModel model = ScannerModel.of(problem.model());
    return (model.rho() == 0 ? "white noise" : "AR(1) noise with ρ = " + number(model.rho(), 6)) + ", "
        + (model.baseline() instanceof Drift.Cosine cosine
            ? "a high-pass filter at " + number(cosine.seconds(), 6) + " s"
            : model.drift() > 0 ? "polynomial drift of degree " + model.drift()
            : model.drift() == 0 ? "a constant baseline without drift" : "no baseline") + ", and "
        + (model.prescan() ? "a pre-scan period that shows the last " + count(problem.k() - 1, "time point")
            + " before the first analysed volume" : "no pre-scan period");
  }

  /** A reason, which the terminal gets in ASCII, with its proper signs. */
  public static String typeset(String reason) {
    return reason.replace(">=", "≥").replace("N0(K)", "N₀(K)").replace("2x2", "2×2").replace("= 3 (mod", "≡ 3 (mod");
  }
}
