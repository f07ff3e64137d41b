package io.lagzero.engine;

import io.lagzero.design.FailureException;
import io.lagzero.result.sweep.Ranges;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.TimeUnit;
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

  private static final long PAUSE_MILLIS = 50;

  private final Supplier<List<PooledWorker<R>>> factory;
  private final Runnable devicesDropped;
  private final Balance balance = new Balance();
  private List<PooledWorker<R>> workers;
  private @Nullable LateWorkers<R> late;

  /**
   * Makes the workers.
   *
   * @param factory gives at least one worker, those on devices first, and is asked again when all have been lost
   * @param devicesDropped run once if the CPU's workers turn out to be faster without the devices
   */
  WorkerPool(Supplier<List<PooledWorker<R>>> factory, Runnable devicesDropped) {
    this.factory = factory;
    this.devicesDropped = devicesDropped;
    this.workers = factory.get();
  }

  /** Lets workers on devices join those on the CPU, between two ranges, once they are ready. */
  WorkerPool<R> expecting(LateWorkers<R> devices) {
    late = devices;
    return this;
  }

  /** The units that fill the widest device, or else 1. A caller that can choose should run so many at once. */
  public long grain() {
    long widest = 1;
    for (PooledWorker<R> worker : workers) {
      widest = worker.isOnDevice() ? Math.max(widest, worker.grain()) : widest;
    }
    return widest;
  }

  /** A parallel loop over the indices from 0 up to, but without, {@code count}, on so many CPU threads. */
  public static void forEach(int count, int threads, IntConsumer action) {
    Worker<Long> loop = (from, to) -> {
      IntStream.range((int) from, (int) to).forEach(action);
      return to - from;
    };
    new WorkerPool<>(() -> PooledWorker.onHost(threads, () -> loop), () -> {})
        .run(Ranges.of(0, count), (from, to, done) -> {}, () -> false);
  }

  /**
   * Does the units, lowest first, until none is left or {@code stop} says so. A range that a device fails is done
   * again: in smaller ranges if memory ran out, and otherwise by the other workers.
   */
  public void run(Ranges units, Sink<R> sink, BooleanSupplier stop) {
    Run run = new Run(units, sink, stop);
    // A range can be put back after the other workers have found nothing left; the next round takes it up.
    while (run.left > 0 && !run.isStopped()) {
      if (late != null && late.haveArrived()) {
        workers = late.join(workers);
      }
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
    if (late == null) {
      workers.forEach(PooledWorker::close);
    } else {
      late.dismiss(); // The CPU's workers hold nothing.
      workers = List.of();
      late = null;
    }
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
    /** The paces of a round with workers of both kinds, and otherwise empty. */
    private List<Balance.Pace> paces = List.of();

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
      int onDevices = (int) usable.stream().filter(PooledWorker::isOnDevice).count();
      boolean mixed = onDevices > 0 && onDevices < usable.size();
      paces = mixed ? usable.stream().map(PooledWorker::pace).toList() : List.of();
      int count = mixed ? usable.size() : (int) Math.min(usable.size(), (left - 1) / usable.get(0).rangeSize(0) + 1);
      jobs.start(1, count, index -> work(usable.get(index), index - onDevices, count));
      jobs.run(() -> work(usable.get(0), -onDevices, count));
      jobs.join();
    }

    /** The CPU's workers have the core numbers from 0 up. The round ends early when more workers have arrived. */
    private void work(PooledWorker<R> worker, int core, int count) {
      try {
        while (worker.isUsable() && !isStopped() && (late == null || !late.haveArrived())) {
          if (makesWay(core)) {
            continue;
          }
          Ranges.Span span = take(worker, count);
          if (span == null) {
            return;
          }
          attempt(worker, span);
        }
      } finally {
        retire(worker);
      }
    }

    /** Waits a little if the devices' workers need this core, and says whether they did. */
    private synchronized boolean makesWay(int core) {
      if (paces.isEmpty() || left == 0 || core < Balance.freeCores(paces)) {
        return false;
      }
      try {
        TimeUnit.MILLISECONDS.timedWait(this, PAUSE_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new FailureException("interrupted", e);
      }
      return true;
    }

    private synchronized void retire(PooledWorker<R> worker) {
      worker.pace().idle();
      notifyAll();
    }

    private void attempt(PooledWorker<R> worker, Ranges.Span span) {
      long start = System.nanoTime();
      long cpuStart = paces.isEmpty() ? 0 : Balance.threadNanos();
      R outcome;
      try {
        outcome = worker.run(span.from(), span.to());
      } catch (DeviceException e) {
        put(span);
        worker.recover(span.to() - span.from(), e);
        return;
      }
      if (!paces.isEmpty()) {
        learn(worker, span.to() - span.from(), System.nanoTime() - start + 1, Balance.threadNanos() - cpuStart);
      }
      synchronized (sinkLock) {
        sink.accept(span.from(), span.to(), outcome);
      }
    }

    private synchronized void learn(PooledWorker<R> worker, long units, long nanos, long cpuNanos) {
      boolean paid = balance.devicesPay();
      balance.learn(worker.pace(), units, (double) nanos, (double) cpuNanos);
      if (paid && !balance.devicesPay()) {
        devicesDropped.run();
      }
    }

    private long rangeSize(PooledWorker<R> worker, int count) {
      if (paces.isEmpty()) {
        return worker.rangeSize(left / count);
      }
      long share = balance.share(worker.pace(), paces, left);
      // Beside the cores, a device takes less than its width rather than keep them waiting.
      return Math.min(worker.rangeSize(share), worker.isOnDevice() ? share : Long.MAX_VALUE);
    }

    private synchronized Ranges.@Nullable Span take(PooledWorker<R> worker, int count) {
      long size = rangeSize(worker, count);
      Ranges.Span span = size == 0 ? null : spans.poll();
      if (span == null) {
        return null;
      }
      long to = span.from() + Math.min(span.to() - span.from(), size);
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
