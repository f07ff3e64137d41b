package io.lagzero.experiment;

import io.lagzero.criteria.Contrast;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Runs of events in seconds, and what is to be estimated from them together.
 *
 * @param tr the seconds between volumes
 * @param types the names of the types, in the order of the contrasts' weights
 * @param runs the runs, each with a drift of its own
 * @param analysis how the data will be fitted
 * @param contrasts what is to be estimated; an empty list becomes one contrast for each type
 */
public record Experiment(double tr, List<String> types, List<Run> runs, Analysis analysis, List<Contrast> contrasts) {
  /** The most runs. */
  public static final int MAX_RUNS = 200;
  /** The most regressors of all types, and the most contrasts. */
  public static final int MAX_REGRESSORS = 512;
  /** The most volumes of all runs, and the most events. */
  public static final int MAX_TOTAL = 200_000;
  private static final int MAX_DRIFT_TERMS = 320;
  private static final double MAX_SAMPLES = 1e9;
  private static final int LONGEST_NAME = 90;

  public Experiment {
    types = List.copyOf(types);
    runs = List.copyOf(runs);
    if (!(tr >= 1e-3 && tr <= 1e6)) {
      throw new BadInputException(Setting.TR + " must be from 0.001 to 1000000 seconds, but is " + tr);
    } else if (types.isEmpty() || runs.isEmpty()) {
      throw new BadInputException("an experiment needs a run and a type of event");
    }
    checkSize(tr, types.size(), runs, analysis);
    checkTypes(types, runs);
    contrasts = contrasts.isEmpty() ? eachType(types) : List.copyOf(contrasts);
    atMost(contrasts.size(), MAX_REGRESSORS, "contrasts");
    atMost((long) contrasts.size() * analysis.basis().interest(), 16 * MAX_REGRESSORS, "contrasts times steps");
    Contrast.checkAll(contrasts, types.size(), "there are " + types.size() + " types");
  }

  /** Refuses a count above its limit. */
  @Internal
  public static void atMost(long count, long most, String things) {
    if (count > most) {
      throw new BadInputException("an experiment can have at most " + most + " " + things + ", but this has " + count);
    }
  }

  private static void checkSize(double tr, int types, List<Run> runs, Analysis analysis) {
    atMost(runs.size(), MAX_RUNS, "runs");
    atMost((long) types * analysis.basis().columns(), MAX_REGRESSORS, "regressors");
    atMost(runs.stream().mapToLong(Run::volumes).sum(), MAX_TOTAL, "volumes");
    atMost(runs.stream().mapToLong(run -> run.events().size()).sum(), MAX_TOTAL, "events");
    for (Run run : runs) {
      atMost(analysis.drift().terms(run.volumes(), tr), MAX_DRIFT_TERMS,
          "drift terms a run (" + Setting.HIGH_PASS + " is a period in seconds)");
    }
    atMost((long) samples(tr, runs, analysis.basis()), (long) MAX_SAMPLES, "samples of its events' responses");
  }

  /** About how many values of responses make up the regressors. */
  static double samples(double tr, List<Run> runs, Basis basis) {
    return basis.columns() * runs.stream().mapToDouble(run -> run.events().stream()
        .mapToDouble(event -> Math.min(run.volumes(), 1 + basis.reach(event.duration()) / tr)).sum()).sum();
  }

  private static void checkTypes(List<String> types, List<Run> runs) {
    Set<String> known = new HashSet<>();
    for (String type : types) {
      if (type.isBlank() || !known.add(type)) {
        throw new BadInputException("each type needs a name of its own, but one is called '" + type + "'");
      }
    }
    for (Run run : runs) {
      for (Event event : run.events()) {
        if (!known.contains(event.type())) {
          throw new BadInputException("an event has the type '" + event.type() + "', which is not among the types");
        }
      }
    }
  }

  private static List<Contrast> eachType(List<String> types) {
    List<Contrast> contrasts = new ArrayList<>();
    for (int type = 0; type < types.size(); type++) {
      List<Double> weights = new ArrayList<>(Collections.nCopies(types.size(), 0.0));
      weights.set(type, 1.0);
      String name = types.get(type);
      boolean fits = name.length() <= LONGEST_NAME && name.chars().noneMatch(Character::isISOControl);
      contrasts.add(new Contrast(fits ? name : "type " + (type + 1), weights));
    }
    return List.copyOf(contrasts);
  }

  /** The same experiment with other runs. */
  public Experiment withRuns(List<Run> others) {
    return new Experiment(tr, types, others, analysis, contrasts);
  }

  /** The same experiment under another analysis. */
  public Experiment withAnalysis(Analysis other) {
    return new Experiment(tr, types, runs, other, contrasts);
  }

  /** The names of the regressors: those of the first type, then those of the second, and so on. */
  public List<String> regressorNames() {
    Basis basis = analysis.basis();
    return types.stream()
        .flatMap(type -> IntStream.range(0, basis.columns()).mapToObj(column -> basis.columnName(type, column)))
        .toList();
  }

  /** The regressors of a run, counted from 0, by volume and regressor. They are neither whitened nor filtered. */
  public double[][] regressors(int run) {
    return new EventsReference(this).regressors(runs.get(run));
  }

  /** The second at which a volume, counted from 0, is sampled. */
  public double time(int volume) {
    return (volume + analysis.sliceRef()) * tr;
  }

  /** The trials of a run that start before it ends. */
  List<List<Event>> trials(Run run) {
    return run.trials(run.volumes() * tr);
  }
}
