package io.lagzero.search.anneal;

import io.lagzero.experiment.plan.PlanSettings;
import io.lagzero.search.Monitor;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** The time or the moves of all searches of one call, and their progress. */
final class Budget {
  private final PlanSettings settings;
  private final Monitor monitor;
  private final long began;
  private final AtomicLong tried = new AtomicLong();
  private final double seconds;

  /** The time runs from {@code began}. Up to half of it is kept for the {@code scoring} seconds that follow. */
  Budget(PlanSettings settings, Monitor monitor, long began, double scoring) {
    this.began = began;
    this.settings = settings;
    this.monitor = monitor;
    double whole = (double) settings.time().toSeconds() + settings.time().toNanosPart() / 1e9;
    seconds = whole - Math.min(whole / 2, scoring);
  }

  boolean countsMoves() {
    return settings.moves() != null;
  }

  /** The moves of a share of the budget; 0 if it is a time. */
  long moves(double share) {
    return (long) (share * (double) Objects.requireNonNullElse(settings.moves(), 0L));
  }

  /** The seconds of a share of the budget. */
  double seconds(double share) {
    return share * seconds;
  }

  /** The share that is used. */
  double used() {
    return settings.moves() != null ? (double) tried.get() / settings.moves() : elapsed() / seconds;
  }

  boolean isOutOfTime() {
    return !countsMoves() && used() >= 1;
  }

  boolean isOver() {
    return stopped() || isOutOfTime();
  }

  double elapsed() {
    return (double) (System.nanoTime() - began) / 1e9;
  }

  long tried() {
    return tried.get();
  }

  void count(int moves) {
    tried.addAndGet(moves);
  }

  boolean stopped() {
    return monitor.stopRequested();
  }

  void report(double best) {
    monitor.progress(Math.min(1, used()), tried(), best);
  }
}
