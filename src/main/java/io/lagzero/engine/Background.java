package io.lagzero.engine;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Where a back end starts devices and compiles kernels while its cores work. A job may hold a device's lock for
 * seconds and cannot be stopped, so whatever would free the device is put off until no job runs.
 */
final class Background {
  /** Jobs take turns, so that they take one core at most. */
  private final Object turn = new Object();
  private final Queue<Runnable> putOff = new ArrayDeque<>();
  private boolean busy;
  private volatile boolean closed;

  /** Does a job on this thread when its turn comes, unless the back end has been closed or the process is ending. */
  void run(Runnable job) {
    synchronized (turn) {
      ExitGuard.run(() -> {
        try {
          if (begin()) {
            job.run();
          }
        } finally {
          end();
        }
      });
    }
  }

  private synchronized boolean begin() {
    busy = true;
    return !closed;
  }

  private void end() {
    for (Runnable next = nextPutOff(); next != null; next = nextPutOff()) {
      next.run();
    }
  }

  private synchronized @Nullable Runnable nextPutOff() {
    busy = !putOff.isEmpty();
    return putOff.poll();
  }

  /** Frees something now, or when the running job has ended. */
  synchronized void free(Runnable action) {
    if (busy) {
      putOff.add(action);
    } else {
      action.run();
    }
  }

  /** Whether nobody is left to be told of anything. */
  boolean isOver() {
    return closed || ExitGuard.isExiting();
  }

  /** Starts no more jobs, and frees the last things. It does not wait. */
  synchronized void close(Runnable action) {
    closed = true;
    free(action);
  }
}
