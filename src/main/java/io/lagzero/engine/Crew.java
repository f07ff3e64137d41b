package io.lagzero.engine;

import io.lagzero.design.FailureException;
import io.lagzero.result.Ranges;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;

/**
 * The workers of one task, ready to run ranges of its units, as often as wanted.
 *
 * @param <R> the outcome of a range of units
 */
public final class Crew<R> implements AutoCloseable {
  private static final double TARGET_NANOS = 100e6;

  /**
   * Takes the outcome of each range once, one call at a time.
   *
   * @param <R> the outcome of a range of units
   */
  @FunctionalInterface
  public interface Sink<R> {
    void accept(long from, long to, R outcome);
  }

  private final List<Worker<R>> workers;

  Crew(List<Worker<R>> workers) {
    this.workers = workers;
  }

  /** Does the units, lowest first and in ranges of about 100 ms, until none is left or {@code stop} says so. */
  public void run(Ranges units, Sink<R> sink, BooleanSupplier stop) {
    Deque<Ranges.Span> left = new ArrayDeque<>(units.spans());
    AtomicReference<Throwable> failure = new AtomicReference<>();
    List<Thread> threads = new ArrayList<>();
    for (Worker<R> worker : workers) {
      Thread thread = new Thread(() -> work(worker, left, sink, () -> failure.get() != null || stop.getAsBoolean()));
      thread.setUncaughtExceptionHandler((dead, cause) -> failure.compareAndSet(null, cause));
      thread.start();
      threads.add(thread);
    }
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      failure.compareAndSet(null, new FailureException("interrupted", e));
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    } else if (failure.get() instanceof Error error) {
      throw error;
    }
  }

  private void work(Worker<R> worker, Deque<Ranges.Span> left, Sink<R> sink, BooleanSupplier stop) {
    long size = worker.grain();
    while (!stop.getAsBoolean()) {
      Ranges.Span span;
      long to;
      synchronized (this) {
        span = left.poll();
        if (span == null) {
          return;
        }
        long length = span.to() - span.from();
        long share = Math.max(worker.grain(), Math.min(size, length / workers.size()));
        to = span.from() + Math.min(length, Math.min(share, worker.capacity()));
        if (to < span.to()) {
          left.push(new Ranges.Span(to, span.to()));
        }
      }
      long start = System.nanoTime();
      R outcome = worker.run(span.from(), to);
      double growth = Math.min(4, TARGET_NANOS / (double) (System.nanoTime() - start + 1));
      size = (long) ((double) (to - span.from()) * growth);
      synchronized (this) {
        sink.accept(span.from(), to, outcome);
      }
    }
  }

  @Override
  public void close() {}
}
