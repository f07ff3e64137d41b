package io.lagzero.cli.output;

import io.lagzero.engine.Threads;
import io.lagzero.search.Draft;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Supplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows the progress and the phase of a search on standard error, and passes Ctrl-C on to it. A terminal gets a bar,
 * and a log gets a line now and then. A short search shows nothing.
 */
public final class ProgressDisplay implements Monitor, Interruption.Search, AutoCloseable {
  /** The launcher sets this to the width of standard error, if that is a terminal; Java cannot tell. */
  private static final int COLUMNS = Integer.getInteger("lagzero.columns", 0);
  private static final double BAR_AFTER_SECONDS = 0.3;
  private static final double FIRST_LINE_AFTER_SECONDS = 15;
  private static final double SECONDS_BETWEEN_LINES = 60;
  private static final int STEPS = 1000;
  private static final long TICK_MILLIS = 500;

  private record Reading(long nanos, double fraction, long candidates) {}

  /** Writes the designs of a search that cannot be waited for. */
  interface DraftWriter {
    void write(Draft draft, long candidates, double seconds);
  }

  private final PrintWriter err;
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
  private @Nullable ProgressBar bar;

  private ProgressDisplay(PrintWriter err, boolean quiet, DraftWriter writer) {
    this.err = err;
    this.writer = writer;
    silence = quiet ? Double.POSITIVE_INFINITY : COLUMNS > 0 ? BAR_AFTER_SECONDS : FIRST_LINE_AFTER_SECONDS;
    due = silence;
    stopClock = Threads.repeat(TICK_MILLIS, TICK_MILLIS, this::namePhase);
  }

  static ProgressDisplay open(PrintWriter err, boolean quiet, DraftWriter writer) {
    ProgressDisplay display = new ProgressDisplay(err, quiet, writer);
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
      if (COLUMNS > 0) {
        bar().setExtraMessage(now.label());
      } else if (now != named) {
        err.println(now.label());
      }
      named = now;
    }
    atLastTick = now;
  }

  @Override
  public void acknowledge() {
    close();
    err.println("lagzero: interrupted while " + phase.label() + "; a second Ctrl-C exits at once");
    err.flush();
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
    String status = (phase == Phase.SEARCHING ? "" : phase.label() + ", ")
        + status((double) (candidates - first.candidates()) / seconds, best,
            seconds * (1 - fraction) / (fraction - first.fraction()));
    if (COLUMNS > 0) {
      bar().setExtraMessage(status).stepTo((long) (Math.min(1, fraction) * STEPS));
    } else {
      err.printf(Locale.ROOT, "%.2f%% done, %s%n", 100 * fraction, status);
    }
    due = seconds + (COLUMNS > 0 ? 0.1 : SECONDS_BETWEEN_LINES);
  }

  /** The rate, the best value so far and the time left. */
  static String status(double rate, double best, double secondsLeft) {
    return String.format(Locale.ROOT, "%.3g/s, best %s, %s left", rate,
        Double.isFinite(best) ? String.format(Locale.ROOT, "%.8g", best) : "none", span(secondsLeft));
  }

  private static String span(double seconds) {
    if (!Double.isFinite(seconds)) {
      return "unknown time";
    }
    return seconds < 120 ? Math.round(seconds) + " s" : seconds < 7200 ? Math.round(seconds / 60) + " min"
        : seconds < 172_800 ? Math.round(seconds / 3600) + " h" : Math.round(seconds / 86_400) + " days";
  }

  private ProgressBar bar() {
    if (bar == null) {
      bar = new ProgressBarBuilder().setInitialMax(STEPS).setStyle(ProgressBarStyle.ASCII).hideEta()
          .setUpdateIntervalMillis(200).continuousUpdate()
          .setConsumer(new DelegatingProgressBarConsumer(this::draw, Math.min(120, COLUMNS - 1))).build();
    }
    return bar;
  }

  private void draw(String line) {
    err.print("\r" + line);
    err.flush();
  }

  @Override
  public synchronized void close() {
    closed = true;
    due = Double.POSITIVE_INFINITY;
    stopClock.run();
    if (bar != null) {
      bar.close();
      bar = null;
      draw(" ".repeat(COLUMNS - 1) + "\r");
    }
  }
}
