package io.lagzero.engine;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Keeps the process from crashing when it ends while a driver or a compiler still works in the background. C's
 * {@code exit} would run that library's destructors under it. So the exit waits for the work, or skips the destructors.
 */
public final class ExitGuard {
  /** The property by which a program says that it needs none of C's exit handlers, so that it need not wait. */
  private static final String QUICK_EXIT = "lagzero.quickExit";
  /** A driver that hangs must not keep a program alive. */
  private static final long MOST_SECONDS = 30;
  private static final int MOST_JOBS = Integer.MAX_VALUE;
  private static final Semaphore FREE = new Semaphore(MOST_JOBS);
  private static final List<Runnable> CLEAN_UPS = new CopyOnWriteArrayList<>();

  private static boolean installed;
  private static volatile boolean exiting;

  private ExitGuard() {}

  /** Names what must be done if the process ends in the middle of such work. */
  public static void whenAbandoned(Runnable cleanUp) {
    CLEAN_UPS.add(cleanUp);
  }

  static boolean isExiting() {
    return exiting;
  }

  /** Does a job that calls native code, unless the process is ending. */
  static void run(Runnable job) {
    if (enter()) {
      try {
        job.run();
      } finally {
        FREE.release();
      }
    }
  }

  private static synchronized boolean enter() {
    try {
      if (!installed) {
        Threads.atExit(ExitGuard::atExit);
        installed = true;
      }
    } catch (IllegalStateException shuttingDown) {
      exiting = true;
    }
    return !exiting && FREE.tryAcquire();
  }

  private static void atExit() {
    synchronized (ExitGuard.class) {
      exiting = true;
    }
    if (FREE.availablePermits() == MOST_JOBS) {
      return;
    }
    CLEAN_UPS.forEach(Runnable::run);
    try {
      if (!(Boolean.getBoolean(QUICK_EXIT) && skipExitHandlers())) {
        FREE.tryAcquire(MOST_JOBS, MOST_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Makes {@code _exit} the first exit handler to run, and says whether it could, which takes JNA and glibc. Java's own
   * hooks still run before it, and it is given the exit code.
   */
  private static boolean skipExitHandlers() {
    try {
      return Glibc.exitAtOnce();
    } catch (LinkageError e) {
      return false;
    }
  }

  /** Apart, so that JNA is loaded only when it is used. */
  private static final class Glibc {
    static boolean exitAtOnce() {
      NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
      return c.getFunction("on_exit").invokeInt(new Object[] {c.getFunction("_exit"), Pointer.NULL}) == 0;
    }
  }
}
