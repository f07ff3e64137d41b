package io.lagzero.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets a search end in good order on Ctrl-C: the JVM waits while it saves its checkpoint and prints what it has. */
final class Interruption {
  private static final int PATIENCE_SECONDS = 60;
  private static final CountDownLatch FINISHED = new CountDownLatch(1);

  private static volatile boolean watched;
  private static volatile boolean requested;

  private Interruption() {}

  static void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(Interruption::await, "lagzero-interruption"));
  }

  /** Says that the command asks {@link #requested} often, so that it is worth waiting for. */
  static void watch() {
    watched = true;
  }

  static boolean requested() {
    return requested;
  }

  static void finished() {
    FINISHED.countDown();
  }

  private static void await() {
    requested = true;
    try {
      if (watched && !FINISHED.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("lagzero: the search did not stop in time");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
