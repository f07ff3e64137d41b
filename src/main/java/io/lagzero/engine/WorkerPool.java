package io.lagzero.engine;

import io.lagzero.design.FailureException;
import io.lagzero.result.sweep.Ranges;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one task, ready to run ranges of its units, as often as wanted but one run at a time.
 *
 * @param <R> the outcome of a range of units
 */
public final class WorkerPool<R> implements AutoCloseable {
  private static final ExecutorService HELPERS = Executors.newCachedThreadPool(work -> {
    Thread thread = new Thread(work, "lagzero-worker");
    thread.setDaemon(true);
    return thread;
  });

  /**
   * Takes the outcome of each range once, one call at a time.
   *
   * @param <R> the outcome of a range of units
   */
  @FunctionalInterface
  public interface Sink<R> {
    void accept(long from, long to, R outcome);
  }

  private final Supplier<List<PooledWorker<R>>> hire;
  private List<PooledWorker<R>> hands;

  WorkerPool(Supplier<List<PooledWorker<R>>> hire) {
    this.hire = hire;
    this.hands = hire.get();
  }

  /**
   * Does the units, lowest first and in ranges of about 100 ms, until none is left or {@code stop} says so. A range
   * that a device fails is done again: in smaller ranges if memory ran out, and otherwise on the other devices.
   */
  public void run(Ranges units, Sink<R> sink, BooleanSupplier stop) {
    Run run = new Run(units, sink, stop);
    // A range can be handed back after the other hands have found nothing left; the next round takes it up.
    while (run.left > 0 && !run.isStopped()) {
      List<PooledWorker<R>> working = hands.stream().filter(PooledWorker::isWorking).toList();
      if (working.isEmpty()) {
        close();
        hands = hire.get();
      } else {
        run.round(working);
      }
    }
    Throwable failure = run.failure.get();
    if (failure instanceof RuntimeException exception) {
      throw exception;
    } else if (failure instanceof Error error) {
      throw error;
    } else if (run.left > 0 && run.caller.isInterrupted()) {
      throw new FailureException("interrupted");
    }
  }

  @Override
  public void close() {
    hands.forEach(PooledWorker::close);
  }

  /** The state of one call of {@link WorkerPool#run}. */
  private final class Run {
    private final Thread caller = Thread.currentThread();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final PriorityQueue<Ranges.Span> spans = new PriorityQueue<>(Comparator.comparingLong(Ranges.Span::from));
    private final Object sinkLock = new Object();
    private final Sink<R> sink;
    private final BooleanSupplier stop;
    private volatile boolean stopped;
    private long left;

    Run(Ranges units, Sink<R> sink, BooleanSupplier stop) {
      this.sink = sink;
      this.stop = stop;
      spans.addAll(units.spans());
      left = units.size();
    }

    boolean isStopped() {
      if (failure.get() != null || caller.isInterrupted() || stop.getAsBoolean()) {
        stopped = true;
      }
      return stopped;
    }

    /** The caller is the first hand, so work that fits one range wakes no other thread. */
    void round(List<PooledWorker<R>> working) {
      PooledWorker<R> first = working.get(0);
      int count = (int) Math.min(working.size(), (left - 1) / first.appetite(0) + 1);
      Semaphore done = new Semaphore(0);
      int started = 0;
      try {
        for (PooledWorker<R> hand : working.subList(1, count)) {
          HELPERS.execute(() -> {
            work(hand, count);
            done.release();
          });
          started++;
        }
      } catch (OutOfMemoryError e) {
        failure.set(new FailureException("cannot start " + count + " threads; lower --threads", e));
      }
      work(first, count);
      done.acquireUninterruptibly(started);
    }

    private void work(PooledWorker<R> hand, int count) {
      try {
        while (hand.isWorking() && !isStopped()) {
          Ranges.Span span = take(hand, count);
          if (span == null) {
            return;
          }
          attempt(hand, span);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    }

    private void attempt(PooledWorker<R> hand, Ranges.Span span) {
      R outcome;
      try {
        outcome = hand.run(span.from(), span.to());
      } catch (DeviceException e) {
        handBack(span);
        hand.recover(span.to() - span.from(), e);
        return;
      }
      synchronized (sinkLock) {
        sink.accept(span.from(), span.to(), outcome);
      }
    }

    private synchronized Ranges.@Nullable Span take(PooledWorker<R> hand, int count) {
      Ranges.Span span = spans.poll();
      if (span == null) {
        return null;
      }
      long to = span.from() + Math.min(span.to() - span.from(), hand.appetite(left / count));
      if (to < span.to()) {
        spans.add(new Ranges.Span(to, span.to()));
      }
      left -= to - span.from();
      return new Ranges.Span(span.from(), to);
    }

    private synchronized void handBack(Ranges.Span span) {
      spans.add(span);
      left += span.to() - span.from();
    }
  }
}
