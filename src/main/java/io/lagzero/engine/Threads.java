package io.lagzero.engine;

import io.lagzero.design.Setting;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The source of all the library's threads. They are daemons, so they never keep a program from ending. */
public final class Threads {
  private static final ExecutorService SHARED = Executors.newCachedThreadPool(Threads::daemon);

  private Threads() {}

  /** Starts a job at once, on an idle thread if there is one. A {@link JobGroup} can also wait for its jobs. */
  public static void execute(Runnable job) {
    SHARED.execute(Setting.inheriting(job));
  }

  /** Repeats a job, with pauses that double from the first to the longest, until the returned action is run. */
  public static Runnable repeat(long firstMillis, long longestMillis, Runnable job) {
    CountDownLatch cancelled = new CountDownLatch(1);
    execute(() -> {
      try {
        for (long pause = firstMillis; !cancelled.await(pause, TimeUnit.MILLISECONDS); ) {
          pause = Math.min(longestMillis, 2 * pause);
          job.run();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    });
    return cancelled::countDown;
  }

  /** Does a job when the JVM shuts down, which waits for it. */
  static void atExit(Runnable job) {
    Runtime.getRuntime().addShutdownHook(daemon(job));
  }

  private static Thread daemon(Runnable job) {
    Thread thread = new Thread(job, "lagzero-worker");
    thread.setDaemon(true);
    return thread;
  }
}
