package io.lagzero.experiment;

import io.lagzero.numeric.SplitMix64;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Ranks an experiment among random orders of each run's trials and, independently, of the gaps between them. */
final class Reshuffler {
  private static final int USUAL = 200;
  private static final int FEWEST = 20;
  /** The multiplications that reshuffles may take unasked. A count, and not a time, so that results repeat. */
  private static final double BUDGET = 4e8;
  private static final double COST_OF_SAMPLE = 20;
  /** Values of Φ_A tie within this share, which is above the error of a tabulated response. */
  private static final double TIE = 1e-6;

  /** Events of one onset, and the time that they take up: until the longest ends, or the next trial starts. */
  private record Trial(List<Event> events, double length) {}

  private Reshuffler() {}

  /** The number of reshuffles that takes a moment at most; 0 if that is too few to tell anything. */
  static int usualCount(Experiment experiment) {
    Analysis analysis = experiment.analysis();
    double order = (double) experiment.types().size() * analysis.basis().columns();
    double work = COST_OF_SAMPLE * Experiment.samples(experiment.tr(), experiment.runs(), analysis.basis())
        + order * order * (order + experiment.contrasts().size() * analysis.basis().interest());
    for (Run run : experiment.runs()) {
      work += run.volumes() * order * (order + analysis.drift().terms(run.volumes(), experiment.tr()));
    }
    return BUDGET / work < FEWEST ? 0 : (int) Math.min(USUAL, BUDGET / work);
  }

  static Assessment.Reshuffles rank(Experiment experiment, int count, long seed) {
    Analysis analysis = experiment.analysis();
    EventsReference scorer =
        new EventsReference(experiment.withAnalysis(analysis.withBasis(analysis.basis().tabulated())));
    double own = new ContrastVariances(experiment, scorer.information(experiment.runs())).phiA();
    SplitMix64 random = new SplitMix64(SplitMix64.stream(seed));
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      List<Run> runs = experiment.runs().stream().map(run -> reshuffled(experiment, run, random)).toList();
      values[i] = new ContrastVariances(experiment, scorer.information(runs)).phiA();
    }
    Arrays.sort(values);
    return new Assessment.Reshuffles(count, (int) Arrays.stream(values).filter(phi -> phi < own * (1 - TIE)).count(),
        (int) Arrays.stream(values).filter(phi -> phi > own * (1 + TIE)).count(),
        (values[(count - 1) / 2] + values[count / 2]) / 2, values[0]);
  }

  /** The first onset stays, and so does the time from there to the end of the last trial. */
  static Run reshuffled(Experiment experiment, Run run, SplitMix64 random) {
    List<List<Event>> given = experiment.trials(run);
    List<Trial> trials = new ArrayList<>();
    List<Double> gaps = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      double length = 0;
      for (Event event : given.get(i)) {
        length = Math.max(length, event.duration());
      }
      if (i + 1 < given.size()) {
        double interval = given.get(i + 1).get(0).onset() - given.get(i).get(0).onset();
        length = Math.min(length, interval);
        gaps.add(interval - length);
      }
      trials.add(new Trial(given.get(i), length));
    }
    shuffle(trials, random);
    shuffle(gaps, random);
    List<Event> events = new ArrayList<>();
    double onset = given.isEmpty() ? 0 : given.get(0).get(0).onset();
    for (int i = 0; i < trials.size(); i++) {
      for (Event event : trials.get(i).events()) {
        events.add(event.at(onset));
      }
      onset += trials.get(i).length() + (i < gaps.size() ? gaps.get(i) : 0);
    }
    return new Run(run.volumes(), events);
  }

  private static void shuffle(List<?> list, SplitMix64 random) {
    for (int i = list.size() - 1; i > 0; i--) {
      Collections.swap(list, i, random.nextInt(i + 1));
    }
  }
}
