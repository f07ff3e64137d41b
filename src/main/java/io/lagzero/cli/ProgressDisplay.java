package io.lagzero.cli;

import io.lagzero.search.Monitor;
import java.io.PrintWriter;

/** Shows the progress of a search on standard error, and passes Ctrl-C on to it. */
final class ProgressDisplay implements Monitor, AutoCloseable {
  ProgressDisplay(PrintWriter err, boolean quiet, boolean json) {
    Interruption.watch();
  }

  @Override
  public boolean stopRequested() {
    return Interruption.requested();
  }

  @Override
  public void close() {}
}
