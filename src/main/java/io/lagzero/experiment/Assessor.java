package io.lagzero.experiment;

import io.lagzero.criteria.Contrast;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.numeric.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes the {@link Assessment} of an experiment, with the reference. */
@Internal
public final class Assessor {
  private static final int PAIRS = 3;
  private static final int NAMED = 6;
  private static final double PEAK_STEP = 0.05;

  private final Experiment experiment;
  private final Basis basis;
  private final EventsReference.Information information;
  private final ContrastVariances full;
  private final ContrastVariances constant;
  private final int freedom;
  private final Map<String, List<Event>> byType;
  private final Map<Double, Double> peaks = new HashMap<>();

  private Assessor(Experiment experiment) {
    EventsReference reference = new EventsReference(experiment);
    this.experiment = experiment;
    this.basis = experiment.analysis().basis();
    this.information = reference.information(experiment.runs());
    this.full = new ContrastVariances(experiment, information);
    this.constant = new ContrastVariances(experiment, information.constant(), information.bare());
    this.freedom = experiment.runs().stream().mapToInt(run -> run.volumes() - reference.driftRank(run)).sum()
        - full.rank();
    this.byType = experiment.runs().stream().flatMap(run -> run.events().stream())
        .collect(Collectors.groupingBy(Event::type));
  }

  /** The assessment, whose notes begin with these. */
  public static Assessment assess(Experiment experiment, AssessSettings settings, List<String> earlierNotes) {
    Assessor assessor = new Assessor(experiment);
    Assessment.Phi phi = assessor.full.phi();
    List<String> notes = new ArrayList<>(earlierNotes);
    assessor.noteEvents(notes);
    int shuffles = settings.shuffles() != null ? settings.shuffles() : Reshuffler.usualCount(experiment);
    if (Double.isInfinite(phi.a())) {
      shuffles = 0;
    } else if (shuffles == 0 && settings.shuffles() == null) {
      notes.add("The experiment is large, so it was not reshuffled. " + Setting.SHUFFLES + " asks for that.");
    }
    double shift = Power.detectableShift(assessor.freedom, settings.alpha());
    return new Assessment(experiment, new AssessSettings(settings.noise(), settings.alpha(), shuffles, settings.seed()),
        phi, assessor.freedom,
        experiment.contrasts().stream().map(each -> assessor.estimate(each, settings.noise(), shift)).toList(),
        assessor.correlations(), Guesser.predictability(experiment),
        shuffles == 0 ? null : Reshuffler.rank(experiment, shuffles, settings.seed()), notes);
  }

  private void noteEvents(List<String> notes) {
    for (int i = 0; i < experiment.runs().size(); i++) {
      Run run = experiment.runs().get(i);
      double last = experiment.time(run.volumes() - 1) + Basis.INSTANT;
      long late = run.events().stream().filter(event -> event.onset() > last).count();
      if (late > 0) {
        notes.add("Run " + (i + 1) + ": " + late + " of " + run.events().size() + " events start after the last of its "
            + run.volumes() + " volumes, and add nothing. Check " + Setting.VOLUMES + ", " + Setting.TR + " and "
            + Setting.TIME_UNIT + ".");
      }
    }
    for (String type : experiment.types()) {
      if (basis.reach(0) != basis.reach(1)
          && events(type).stream().map(event -> event.duration() == 0).distinct().count() == 2) {
        notes.add("Only some events of '" + type + "' have a duration. Each of the others weighs as much as one of "
            + "1 s.");
      }
    }
  }

  private List<Event> events(String type) {
    return byType.getOrDefault(type, List.of());
  }

  private List<String> weighted(Contrast contrast) {
    return IntStream.range(0, experiment.types().size()).filter(type -> contrast.weights().get(type) != 0)
        .mapToObj(experiment.types()::get).toList();
  }

  private Assessment.Estimate estimate(Contrast contrast, double noise, double shift) {
    double variance = full.variance(contrast);
    if (Double.isInfinite(variance)) {
      return new Assessment.Estimate(contrast.name(), variance, variance, variance, variance, variance, variance,
          whyNot(contrast));
    }
    double error = noise * Math.sqrt(variance);
    return new Assessment.Estimate(contrast.name(), variance, error, vif(contrast), shift * error,
        shift * error * peak(contrast), Math.max(0, 1 - constant.variance(contrast) / variance), null);
  }

  /** Against the variance that the contrast would have if its regressor, Xc/c′c, stood beside the intercept alone. */
  private double vif(Contrast contrast) {
    double alone = 0;
    for (double[] row : full.rows(contrast.weights())) {
      double square = Vectors.dot(row, row, row.length);
      double form = 0;
      for (int i = 0; i < row.length; i++) {
        form += row[i] == 0 ? 0 : row[i] * Vectors.dot(information.constant()[i], row, row.length);
      }
      alone += square * square / form;
    }
    return full.variance(contrast) * basis.interest() / alone;
  }

  /** The height of the response to one event of the median duration among the contrast's types. */
  private double peak(Contrast contrast) {
    double[] durations = weighted(contrast).stream().flatMap(type -> events(type).stream())
        .mapToDouble(Event::duration).sorted().toArray();
    return peaks.computeIfAbsent(durations[durations.length / 2], duration ->
        IntStream.range(0, (int) (Hrf.LENGTH / 2 / PEAK_STEP))
            .mapToDouble(step -> basis.response(0, step * PEAK_STEP, duration)).max().orElseThrow());
  }

  private String whyNot(Contrast contrast) {
    for (String type : weighted(contrast)) {
      if (events(type).isEmpty()) {
        return "there is no event of the type '" + type + "'";
      }
    }
    List<Integer> bare = new ContrastVariances(experiment, information.bare(), information.bare()).confounded(contrast);
    if (bare.size() == 1) {
      return "the regressor " + names(bare) + " is 0 at every volume: its events lie outside the runs, or have no "
          + "amplitude" + (basis.interest() > 1 ? ", or no volume falls into that step" : "");
    } else if (!bare.isEmpty()) {
      return "the regressors " + names(bare) + " are linearly dependent, as when types always come together";
    }
    List<Integer> flat = constant.confounded(contrast);
    return !flat.isEmpty()
        ? "the baseline cannot be told from " + names(flat) + ": add rest, or compare the types with each other"
        : "the drift cannot be told from " + names(full.confounded(contrast)) + ": fit less drift, with "
            + Setting.HIGH_PASS + " or " + Setting.DRIFT + ", or scan more volumes";
  }

  private String names(List<Integer> regressors) {
    List<String> names = experiment.regressorNames();
    return regressors.stream().limit(NAMED).map(i -> "'" + names.get(i) + "'").collect(Collectors.joining(", "))
        + (regressors.size() > NAMED ? " and " + (regressors.size() - NAMED) + " more" : "");
  }

  /** The correlations of all regressors, after whitening and without the drift. One that does not vary has none. */
  public static double[][] correlationMatrix(Experiment experiment) {
    return correlationMatrix(new EventsReference(experiment).information(experiment.runs()));
  }

  private static double[][] correlationMatrix(EventsReference.Information information) {
    double[][] matrix = information.full();
    double[][] correlations = new double[matrix.length][matrix.length];
    int[] varying = IntStream.range(0, matrix.length)
        .filter(i -> matrix[i][i] > PivotedFactor.DEPENDENT * information.bare()[i][i]).toArray();
    for (int i : varying) {
      for (int j : varying) {
        double r = matrix[i][j] / Math.sqrt(matrix[i][i]) / Math.sqrt(matrix[j][j]);
        correlations[i][j] = Math.max(-1, Math.min(1, r));
      }
    }
    return correlations;
  }

  private List<Assessment.Correlation> correlations() {
    double[][] matrix = correlationMatrix(information);
    List<String> names = experiment.regressorNames();
    List<Assessment.Correlation> pairs = new ArrayList<>();
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        if (i / basis.columns() < j / basis.columns() && matrix[i][i] > 0 && matrix[j][j] > 0) {
          pairs.add(new Assessment.Correlation(names.get(i), names.get(j), matrix[i][j]));
        }
      }
    }
    return pairs.stream().sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.r()))).limit(PAIRS).toList();
  }
}
