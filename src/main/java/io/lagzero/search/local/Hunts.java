package io.lagzero.search.local;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Signature;
import io.lagzero.design.SplitMix;
import io.lagzero.engine.Backend;
import io.lagzero.theory.Ideals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The hunts for one problem's targets. The one with the best forecast starts alone, and the others join in as it falls
 * behind, so a wrong forecast costs only a small factor.
 */
final class Hunts implements AutoCloseable {
  private static final int MOST_HUNTS = 4;

  /** A hunt joins in once the leader has worked for so many times the difference between their forecasts. */
  private static final double TRUST = 4;

  private record Choice(Signature target, Method method, double nanos) {}

  private final List<Hunt> hunts = new ArrayList<>();
  private final List<Choice> choices;
  private final double[] spent;
  private final LineTask task;
  private final Rounds<Walks.Trail> rounds;

  Hunts(Problem problem, LocalSettings settings, long stream, Venue venue) {
    List<Choice> all = new ArrayList<>();
    double handicap = 1;
    for (Signature target : Ideals.targets(problem)) {
      for (Method method : settings.method() == null ? List.of(Method.values()) : List.of(settings.method())) {
        all.add(new Choice(target, method, handicap * Odds.of(target, method).nanos()));
      }
      handicap *= 2;
    }
    choices = all.stream().filter(choice -> Double.isFinite(choice.nanos()))
        .sorted(Comparator.comparingDouble(Choice::nanos)).limit(MOST_HUNTS).toList();
    if (choices.isEmpty() && settings.method() != null) {
      throw new BadInputException("--method " + settings.method().label() + " does not apply at N=" + problem.n()
          + ", K=" + problem.k() + " under this criterion: leave it out");
    }
    long memory = settings.memory();
    long meetings = choices.stream().filter(choice -> choice.method().meets()).count();
    for (Choice choice : choices) {
      long share = !choice.method().meets() ? 0 : --meetings == 0 ? memory : memory / 4 * 3;
      memory -= share;
      hunts.add(new Hunt(choice.target(), choice.method(), SplitMix.word(stream, hunts.size()), share));
    }
    spent = new double[hunts.size()];
    task = new LineTask(problem.n(), problem.k());
    rounds = new Rounds<>(task, venue);
  }

  /** The best forecast, in nominal nanoseconds; +∞ if there is nothing to hunt. */
  double forecast() {
    return choices.isEmpty() ? Double.POSITIVE_INFINITY : choices.get(0).nanos();
  }

  long candidates() {
    return hunts.stream().mapToLong(Hunt::candidates).sum();
  }

  /** Gives so many nominal nanoseconds to the hunt that is due, and its finds to the referee. */
  void advance(double nanos, Backend backend, Referee referee, BooleanSupplier stop) {
    int due = 0;
    for (int i = 1; i < spent.length; i++) {
      due = spent[i] + TRUST * choices.get(i).nanos() < spent[due] + TRUST * choices.get(due).nanos() ? i : due;
    }
    int which = due;
    String origin = "local search (" + choices.get(due).method().label() + ")";
    spent[due] += nanos;
    hunts.get(due).advance(nanos, task, rounds, backend, design -> {
      // A hunt that delivers keeps its turn.
      spent[which] = 0;
      referee.offer(design, origin);
      return !referee.settled();
    }, stop);
  }

  @Override
  public void close() {
    rounds.close();
  }
}
