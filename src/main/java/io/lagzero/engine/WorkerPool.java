package io.lagzero.engine;

import io.lagzero.design.FailureException;
import io.lagzero.result.sweep.Ranges;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one task, ready to run ranges of its units, as often as wanted but one run at a time.
 *
 * @param <R> the outcome of a range of units
 */
public final class WorkerPool<R> implements AutoCloseable {
  /**
   * Takes the outcome of each range once, one call at a time.
   *
   * @param <R> the outcome of a range of units
   */
  @FunctionalInterface
  public interface Sink<R> {
    void accept(long from, long to, R outcome);
  }

  private final Supplier<List<PooledWorker<R>>> factory;
  private List<PooledWorker<R>> workers;

  /** The factory gives at least one worker, and is asked again when all have been lost. */
  WorkerPool(Supplier<List<PooledWorker<R>>> factory) {
    this.factory = factory;
    this.workers = factory.get();
  }

  /** A parallel loop over the indices from 0 up to, but without, {@code count}, on so many CPU threads. */
  public static void forEach(int count, int threads, IntConsumer action) {
    Worker<Long> loop = (from, to) -> {
      IntStream.range((int) from, (int) to).forEach(action);
      return to - from;
    };
    new WorkerPool<>(() -> PooledWorker.onHost(threads, () -> loop))
        .run(Ranges.of(0, count), (from, to, done) -> {}, () -> false);
  }

  /**
   * Does the units, lowest first and in ranges of about 100 ms, until none is left or {@code stop} says so. A range
   * that a device fails is done again: in smaller ranges if memory ran out, and otherwise on the other devices.
   */
  public void run(Ranges units, Sink<R> sink, BooleanSupplier stop) {
    Run run = new Run(units, sink, stop);
    // A range can be put back after the other workers have found nothing left; the next round takes it up.
    while (run.left > 0 && !run.isStopped()) {
      List<PooledWorker<R>> usable = workers.stream().filter(PooledWorker::isUsable).toList();
      if (usable.isEmpty()) {
        close();
        workers = factory.get();
      } else {
        run.round(usable);
      }
    }
    if (run.left > 0 && run.caller.isInterrupted()) {
      throw new FailureException("interrupted");
    }
  }

  @Override
  public void close() {
    workers.forEach(PooledWorker::close);
  }

  /** The state of one call of {@link WorkerPool#run}. */
  private final class Run {
    private final Thread caller = Thread.currentThread();
    private final JobGroup jobs = new JobGroup();
    private final PriorityQueue<Ranges.Span> spans = new PriorityQueue<>(Comparator.comparingLong(Ranges.Span::from));
    private final Object sinkLock = new Object();
    private final Sink<R> sink;
    private final BooleanSupplier stop;
    private volatile boolean stopped;
    private long left;

    Run(Ranges units, Sink<R> sink, BooleanSupplier stop) {
      this.sink = sink;
      this.stop = stop;
      units.spans().forEach(this::put);
    }

    boolean isStopped() {
      if (jobs.hasFailed() || caller.isInterrupted() || stop.getAsBoolean()) {
        stopped = true;
      }
      return stopped;
    }

    /** The caller runs the first worker, so work that fits one range wakes no other thread. */
    void round(List<PooledWorker<R>> usable) {
      int count = (int) Math.min(usable.size(), (left - 1) / usable.get(0).rangeSize(0) + 1);
      jobs.start(1, count, index -> work(usable.get(index), count));
      jobs.run(() -> work(usable.get(0), count));
      jobs.join();
    }

    private void work(PooledWorker<R> worker, int count) {
      while (worker.isUsable() && !isStopped()) {
        Ranges.Span span = take(worker, count);
        if (span == null) {
          return;
        }
        attempt(worker, span);
      }
    }

    private void attempt(PooledWorker<R> worker, Ranges.Span span) {
      R outcome;
      try {
        outcome = worker.run(span.from(), span.to());
      } catch (DeviceException e) {
        put(span);
        worker.recover(span.to() - span.from(), e);
        return;
      }
      synchronized (sinkLock) {
        sink.accept(span.from(), span.to(), outcome);
      }
    }

    private synchronized Ranges.@Nullable Span take(PooledWorker<R> worker, int count) {
      Ranges.Span span = spans.poll();
      if (span == null) {
        return null;
      }
      long to = span.from() + Math.min(span.to() - span.from(), worker.rangeSize(left / count));
      if (to < span.to()) {
        spans.add(new Ranges.Span(to, span.to()));
      }
      left -= to - span.from();
      return new Ranges.Span(span.from(), to);
    }

    private synchronized void put(Ranges.Span span) {
      spans.add(span);
      left += span.to() - span.from();
    }
  }
}
