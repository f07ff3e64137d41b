package io.lagzero.report.text;

import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a problem asks for and takes for granted, in ASCII. */
public final class ProblemText {
  private ProblemText() {}

  /** What the model estimates, without an article. */
  static String estimand(Model model) {
    List<String> contrasts = model.asScanner().contrasts().stream().map(Contrast::name).toList();
    if (model.isTernary()) {
      return "difference between the two responses";
    } else if (contrasts.isEmpty()) {
      return model.types() == 1 ? "response" : "responses";
    }
    return (contrasts.size() == 1 ? "contrast " : "contrasts ") + String.join(", ", contrasts);
  }

  /** The criterion's label, and what it measures. */
  public static String criterion(Problem problem) {
    return problem.criterion().label() + ", " + measure(problem);
  }

  private static String measure(Problem problem) {
    double detection = problem.model().asScanner().detection();
    String estimates = detection == 1 ? "response amplitudes" : estimand(problem.model());
    return problem.criterion().measure() + " the estimated " + estimates + (detection == 0 || detection == 1 ? ""
        : ", with the weight " + Words.plain(detection) + " on detecting the canonical response");
  }

  /** The designs that a proof compares with. */
  static String rival(Problem problem) {
    return "sequence of the same length" + (problem.constraints().isNone() ? "" : " that obeys the constraints");
  }

  /** What optimal means, to follow "no". Only Φ_p is known to measure a variance, where better is smaller. */
  public static String betterRival(Problem problem) {
    String measure = measure(problem);
    String label = problem.criterion().label();
    return "other " + rival(problem) + (problem.criterion().allows().isPhi()
        ? " gives a smaller" + measure.substring(measure.indexOf(' ')) + " (criterion " + label + ")"
        : " does better by criterion " + criterion(problem));
  }

  /** The assumptions that hold for problems of every size under this model. */
  public static String assumptions(Model model) {
    return assumptions(model, "K-1 time points");
  }

  /** The assumptions of one problem, with the length of its pre-scan period. The TR is null if it is not known. */
  public static String assumptions(Problem problem, @Nullable BigDecimal tr) {
    int lead = problem.k() - 1;
    return assumptions(problem.model(),
        lead == 0 ? "" : Words.count(lead, "time point") + (tr == null ? "" : ", " + Words.duration(lead, tr)));
  }

  private static String assumptions(Model model, String lead) {
    ScannerModel scanner = model.asScanner();
    String noise =
        scanner.rho() == 0 ? "uncorrelated (white noise)" : "AR(1) with coefficient " + Words.plain(scanner.rho());
    String prescan = !model.prescan() ? " Nothing is shown before the first analysed volume."
        : lead.isEmpty() ? ""
        : " The end of the sequence (" + lead + ") is also shown before the first analysed volume.";
    return "Responses add up linearly, the noise is " + noise + ", and " + baseline(scanner) + "." + prescan;
  }

  private static String baseline(ScannerModel model) {
    OptionalDouble highPass = model.baseline().highPass();
    if (highPass.isPresent()) {
      return "a high-pass filter at " + Words.plain(highPass.getAsDouble()) + " s removes that period and longer ones";
    } else if (!model.baseline().hasIntercept()) {
      return "no baseline is fitted";
    }
    return model.drift() == 0 ? "the baseline does not drift" : "the drift is a polynomial of degree " + model.drift();
  }
}
