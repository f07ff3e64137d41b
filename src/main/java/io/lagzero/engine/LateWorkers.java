package io.lagzero.engine;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The workers for devices that a pool gets once they are ready, while its CPU workers are already at work.
 *
 * @param <R> the outcome of a range of units
 */
final class LateWorkers<R> {
  /** Work that is over within this time never touches a device, whose start would only take a core from it. */
  private static final long DELAY_MILLIS = 200;

  private final Background background;
  private final Supplier<List<PooledWorker<R>>> factory;
  private final UnaryOperator<List<PooledWorker<R>>> welcome;
  private final CountDownLatch dismissed = new CountDownLatch(1);
  private List<PooledWorker<R>> made = List.of();
  private @Nullable Throwable failure;
  private volatile boolean arrived;

  /**
   * Starts to make the workers.
   *
   * @param factory opens the devices and compiles the kernels; it may give no worker
   * @param welcome is called when they join, with the CPU's workers, and returns those that stay
   */
  LateWorkers(
      Background background, Supplier<List<PooledWorker<R>>> factory, UnaryOperator<List<PooledWorker<R>>> welcome) {
    this.background = background;
    this.factory = factory;
    this.welcome = welcome;
    Threads.execute(() -> {
      try {
        if (!dismissed.await(DELAY_MILLIS, TimeUnit.MILLISECONDS)) {
          background.run(this::make);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    });
  }

  private void make() {
    try {
      if (dismissed.getCount() > 0) {
        deliver(factory.get(), null);
      }
    } catch (RuntimeException | Error e) {
      deliver(List.of(), e);
    }
  }

  private synchronized void deliver(List<PooledWorker<R>> workers, @Nullable Throwable thrown) {
    if (dismissed.getCount() == 0) {
      workers.forEach(PooledWorker::close);
    } else {
      made = workers;
      failure = thrown;
      arrived = thrown != null || !workers.isEmpty();
    }
  }

  /** Whether workers, or a failure, are waiting to be taken. */
  boolean haveArrived() {
    return arrived;
  }

  /** The pool's workers from now on, those on devices first. It throws what making them threw. */
  synchronized List<PooledWorker<R>> join(List<PooledWorker<R>> onCpu) {
    arrived = false;
    if (failure instanceof RuntimeException exception) {
      throw exception;
    } else if (failure instanceof Error error) {
      throw error;
    }
    return Stream.concat(made.stream(), welcome.apply(onCpu).stream()).toList();
  }

  /** Closes the workers, whether they have joined or are still to be made. It does not wait. */
  synchronized void dismiss() {
    dismissed.countDown();
    arrived = false;
    made.forEach(worker -> background.free(worker::close));
    made = List.of();
  }
}
