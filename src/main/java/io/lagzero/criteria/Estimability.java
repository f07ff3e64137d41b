package io.lagzero.criteria;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.design.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Refuses scanner problems that are too large, or in which a count of parameters or events rules out every design. */
final class Estimability {
  private static final int MAX_COLUMNS = 2048;
  private static final int MAX_ENTRIES = 1 << 24;
  private static final int MAX_TERMS = 256;
  /** Samples of the canonical HRF that all stay below this share of its peak have missed the response. */
  private static final double FAINT = 0.05;

  private Estimability() {}

  static void check(int n, int k, ScannerModel model, Criterion criterion, Constraints constraints) {
    int columns = model.types() * k;
    if (columns > MAX_COLUMNS || (long) columns * n > MAX_ENTRIES) {
      throw new BadInputException("the scanner model takes at most " + Math.min(MAX_COLUMNS, MAX_ENTRIES / n)
          + " HRF heights in all at N=" + n + ", but " + model.types() + " types with K=" + k + " have " + columns);
    }
    checkTerms(n, k, model);
    if (model.detection() > 0) {
      if (!criterion.allows().isPhi()) {
        throw new BadInputException(Setting.DETECTION + " needs the criterion A, D, E or phi:P, and not "
            + criterion.label());
      } else if (Arrays.stream(model.canonicalHrf(k)).allMatch(height -> height < FAINT)) {
        throw new BadInputException(Setting.DETECTION + " needs heights near the HRF's peak at 5 s, but K=" + k
            + " at a TR of " + ScannerModel.plain(model.tr()) + " s has none");
      }
    }
    if (!constraints.counts().isEmpty()) {
      checkCounts(n, model, constraints);
    }
    List<Contrast> targets = targets(model);
    long needed = IntStream.range(0, model.types())
        .filter(type -> targets.stream().anyMatch(contrast -> contrast.weights().get(type) != 0)).count();
    if (needed > constraints.mostEvents(n)) {
      throw new BadInputException("each of " + needed + " types needs an event, but N=" + n + " has room for only "
          + constraints.mostEvents(n)
          + (constraints.minGap() > 0 ? " with " + Setting.MIN_GAP + " " + constraints.minGap() : ""));
    }
  }

  private static void checkTerms(int n, int k, ScannerModel model) {
    int wanted = Coding.of(model).interest() * (model.detection() == 1 ? 1 : k);
    int terms = model.baseline().terms(n, model.tr());
    if (wanted + terms > n) {
      String remedy = model.baseline().highPass().isPresent()
          ? "raise " + Setting.HIGH_PASS + ", which is a period in seconds, or lower K or " + Setting.TYPES
          : "raise N, or lower K, " + Setting.TYPES + " or " + Setting.DRIFT;
      throw new BadInputException("no design can estimate " + wanted
          + (model.detection() == 1 ? " amplitudes" : " HRF heights") + " and " + terms
          + (terms == 1 ? " intercept" : " drift terms") + " from N=" + n + " time points: " + remedy);
    } else if (terms > MAX_TERMS) {
      throw new BadInputException("the scanner model takes at most " + MAX_TERMS + " drift terms, but N=" + n
          + " at a TR of " + ScannerModel.plain(model.tr()) + " s has " + terms + ": raise " + Setting.HIGH_PASS);
    }
  }

  private static void checkCounts(int n, ScannerModel model, Constraints constraints) {
    // Without rests the columns of lag 0 add up to the intercept; all lags do so if there is a pre-scan period.
    boolean restless = constraints.events() == n && model.baseline().hasIntercept()
        && (model.prescan() || model.detection() < 1);
    for (Contrast contrast : targets(model)) {
      String cannot = "no design can estimate " + name(model, contrast) + ": ";
      double[] row = contrast.row();
      for (int type = 0; type < row.length; type++) {
        if (row[type] != 0 && constraints.counts().get(type) == 0) {
          throw new BadInputException(cannot + Setting.COUNTS + " gives type " + (type + 1) + " no events");
        }
      }
      if (restless && Math.abs(Arrays.stream(row).sum()) > 1e-9) {
        throw new BadInputException(cannot + Setting.COUNTS + " leaves no rest, so only a " + Setting.CONTRAST
            + " whose weights sum to 0 can be told from the baseline");
      }
    }
  }

  /** Names what a singular design cannot estimate. */
  static String whySingular(Problem problem, Design design) {
    ScannerModel model = ScannerModel.of(problem.model());
    for (Contrast contrast : targets(model)) {
      for (int type = 1; type <= model.types(); type++) {
        if (contrast.weights().get(type - 1) != 0 && design.count(type) == 0) {
          return name(model, contrast) + " cannot be estimated: the design has no event of type " + type;
        }
      }
    }
    for (Contrast contrast : targets(model)) {
      ScannerReference alone = new ScannerReference(model.withContrasts(List.of(contrast)), design, problem.k());
      if (Spectrum.ofMatrix(alone.information(model.detection() == 1), problem.n()).isSingular()) {
        return name(model, contrast) + " cannot be estimated: " + (design.count(0) == 0
            && model.baseline().hasIntercept() && Math.abs(Arrays.stream(contrast.row()).sum()) > 1e-9
            ? "the design has no rest to tell it from the baseline"
            : "its regressors are collinear with each other, the baseline or the other terms of the model");
      }
    }
    return "the HRF heights cannot be estimated together: the information matrix is singular";
  }

  /** The contrasts, or else one for each type. */
  private static List<Contrast> targets(ScannerModel model) {
    return !model.contrasts().isEmpty() ? model.contrasts() : IntStream.rangeClosed(1, model.types())
        .mapToObj(type -> new Contrast("type " + type,
            IntStream.rangeClosed(1, model.types()).mapToObj(each -> each == type ? 1.0 : 0.0).toList())).toList();
  }

  private static String name(ScannerModel model, Contrast contrast) {
    return model.contrasts().isEmpty() ? "the HRF of " + contrast.name() : "the contrast '" + contrast.name() + "'";
  }
}
