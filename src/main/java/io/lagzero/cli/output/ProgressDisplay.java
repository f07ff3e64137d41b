package io.lagzero.cli.output;

import io.lagzero.engine.Threads;
import io.lagzero.search.Draft;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows the progress and the phase of a search on standard error, and passes Ctrl-C on to it. A terminal gets a bar,
 * and a log gets a line now and then. A short search shows nothing.
 */
public final class ProgressDisplay implements Monitor, Interruption.Search, AutoCloseable {
  private static final double BAR_AFTER_SECONDS = 0.3;
  private static final double FIRST_LINE_AFTER_SECONDS = 15;
  private static final double SECONDS_BETWEEN_LINES = 60;
  private static final double SECONDS_BETWEEN_BARS = 0.1;
  private static final long TICK_MILLIS = 500;

  private record Reading(long nanos, double fraction, long candidates) {}

  /** Writes the designs of a search that cannot be waited for. */
  interface DraftWriter {
    void write(Draft draft, long candidates, double seconds);
  }

  private final Terminal err;
  private final ProgressLine words;
  private final DraftWriter writer;
  private final long opened = System.nanoTime();
  private final double silence;
  private final Runnable stopClock;
  private volatile Supplier<Draft> source = () -> Draft.EMPTY;
  private volatile Phase phase = Phase.SETTING_UP;
  private volatile long examined;
  private Phase atLastTick = Phase.SEARCHING;
  private Phase named = Phase.SEARCHING;
  private boolean closed;
  private double due;
  private @Nullable Reading first;

  private ProgressDisplay(Terminal err, boolean quiet, ProgressLine words, DraftWriter writer) {
    this.err = err;
    this.words = words;
    this.writer = writer;
    silence = quiet ? Double.POSITIVE_INFINITY : err.isScreen() ? BAR_AFTER_SECONDS : FIRST_LINE_AFTER_SECONDS;
    due = silence;
    stopClock = Threads.repeat(TICK_MILLIS, TICK_MILLIS, this::namePhase);
  }

  static ProgressDisplay open(Terminal err, boolean quiet, ProgressLine words, DraftWriter writer) {
    ProgressDisplay display = new ProgressDisplay(err, quiet, words, writer);
    Interruption.watch(display);
    return display;
  }

  @Override
  public void phase(Phase next) {
    phase = next;
  }

  @Override
  public void draft(Supplier<Draft> designs) {
    source = designs;
  }

  /** Names a phase that lasts. Only the search itself reports progress, so a clock has to call this. */
  private synchronized void namePhase() {
    Phase now = phase;
    if (!closed && now != Phase.SEARCHING && now == atLastTick && seconds() >= silence) {
      if (err.isScreen()) {
        err.status(now.label() + ", " + Math.round(seconds()) + " s");
      } else if (now != named) {
        log(now.label());
      }
      named = now;
    }
    atLastTick = now;
  }

  @Override
  public void acknowledge() {
    close();
    err.warn("interrupted while " + phase.label() + "; a second Ctrl-C exits at once");
  }

  @Override
  public void abandon() {
    writer.write(source.get(), examined, seconds());
  }

  private double seconds() {
    return (double) (System.nanoTime() - opened) / 1e9;
  }

  @Override
  public boolean stopRequested() {
    return Interruption.requested();
  }

  @Override
  public synchronized void progress(double fraction, long candidates, double best) {
    examined = candidates;
    // Rates count from the first reading, so that the work in a checkpoint does not flatter them.
    if (first == null || fraction < first.fraction() || candidates < first.candidates()) {
      first = new Reading(System.nanoTime(), fraction, candidates);
    }
    double seconds = (double) (System.nanoTime() - first.nanos()) / 1e9;
    if (seconds < due) {
      return;
    }
    ProgressLine.State state = new ProgressLine.State(Math.min(1, fraction), candidates,
        (double) (candidates - first.candidates()) / seconds, best,
        seconds * (1 - fraction) / (fraction - first.fraction()));
    if (!err.isScreen()) {
      log(words.forLog(state));
    } else if (phase == Phase.SEARCHING || phase != atLastTick) {
      err.status(words.forScreen(state, err.room() - 1 - Terminal.ECHO));
    }
    due = seconds + (err.isScreen() ? SECONDS_BETWEEN_BARS : SECONDS_BETWEEN_LINES);
  }

  private void log(String line) {
    err.println(line);
    err.flush();
  }

  @Override
  public synchronized void close() {
    closed = true;
    due = Double.POSITIVE_INFINITY;
    stopClock.run();
    err.status("");
  }
}
