package io.lagzero.engine;

import io.lagzero.design.FailureException;
import io.lagzero.design.Setting;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Jobs that run side by side and fail as one. One thread starts them and waits for them. */
public final class JobGroup {
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final Semaphore finished = new Semaphore(0);
  private int pending;

  /** Starts the jobs with the numbers from {@code from} up to, but without, {@code to}, each on its own thread. */
  public void start(int from, int to, IntConsumer job) {
    try {
      IntStream.range(from, to).forEach(number -> {
        Threads.execute(() -> {
          run(() -> job.accept(number));
          finished.release();
        });
        pending++;
      });
    } catch (OutOfMemoryError e) {
      failure.set(new FailureException("cannot start " + to + " threads; lower " + Setting.THREADS, e));
    }
  }

  /** Does a job on the calling thread. */
  public void run(Runnable job) {
    try {
      job.run();
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  /** Whether a job has failed. The others should ask often, and then end. */
  public boolean hasFailed() {
    return failure.get() != null;
  }

  /** Waits for at most so long, and says whether all the jobs have ended. */
  public boolean await(long millis) {
    try {
      pending = finished.tryAcquire(pending, millis, TimeUnit.MILLISECONDS) ? 0 : pending;
      return pending == 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailureException("interrupted", e);
    }
  }

  /** Waits until all the jobs have ended, and throws what the first to fail threw. */
  public void join() {
    finished.acquireUninterruptibly(pending);
    pending = 0;
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    } else if (failure.get() instanceof Error error) {
      throw error;
    }
  }
}
