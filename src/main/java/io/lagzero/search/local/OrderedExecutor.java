package io.lagzero.search.local;

import io.lagzero.design.DisagreementException;
import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.engine.WorkerPool;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.result.sweep.Ranges;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * Runs a task's units in parallel, and hands over their outcomes in the order of the units. What a search does with
 * them therefore depends neither on the back end nor on the threads.
 *
 * @param <R> the outcome of one unit
 */
public final class OrderedExecutor<R> implements AutoCloseable {
  /** After a device's first launch, the host repeats one walk in this many launches. */
  private static final int LAUNCHES_A_CHECK = 8;

  /**
   * Takes outcomes, one call at a time.
   *
   * @param <R> the outcome of one unit
   */
  @FunctionalInterface
  public interface OutcomeSink<R> {
    /** Returns whether more are wanted. */
    boolean take(long unit, R outcome);
  }

  private final Task<List<R>> task;
  private final StagedBackend backends;
  private final Map<Backend, WorkerPool<List<R>>> pools = new HashMap<>();

  public OrderedExecutor(Task<List<R>> task, StagedBackend backends) {
    this.task = task;
    this.backends = backends;
  }

  /** A worker that does one unit after another, at most {@code most} in a call. */
  public static <R> Worker<List<R>> worker(LongFunction<R> walk, int most) {
    return sized((from, to) -> LongStream.range(from, to).mapToObj(walk).toList(), 1, most);
  }

  /** The executor of walks without a kernel. Each thread gets its own function. */
  public static <R> OrderedExecutor<R> onHost(Supplier<LongFunction<R>> walkers, StagedBackend backends) {
    return new OrderedExecutor<>(new Task<List<R>>() {
      @Override
      public Worker<List<R>> onCpu() {
        return worker(walkers.get(), 1);
      }

      @Override
      public Worker<List<R>> onReference() {
        return onCpu();
      }

      @Override
      public Worker<List<R>> onDevice(DeviceQueue queue) {
        return onCpu();
      }
    }, backends);
  }

  /** A device's worker, some of whose walks the host repeats. */
  public static <R> Worker<List<R>> checkedWorker(
      DeviceQueue queue, Worker<List<R>> launch, LongFunction<R> onHost, int least, int most) {
    AtomicLong launches = new AtomicLong();
    return sized((from, to) -> {
      List<R> outcomes = launch.run(from, to);
      if (launches.getAndIncrement() % LAUNCHES_A_CHECK == 0) {
        int sample = Math.floorMod(SplitMix64.mix(from), outcomes.size());
        if (!onHost.apply(from + sample).equals(outcomes.get(sample))) {
          throw new DisagreementException("a walk on " + queue.deviceName() + " differs from the same walk on the CPU");
        }
      }
      return outcomes;
    }, least, most);
  }

  private static <T> Worker<T> sized(Worker<T> worker, int least, int most) {
    return new Worker<>() {
      @Override
      public T run(long from, long to) {
        return worker.run(from, to);
      }

      @Override
      public long grain() {
        return least;
      }

      @Override
      public long capacity() {
        return most;
      }
    };
  }

  /** Does the units from {@code from} up to {@code to}, and returns the first one that the sink was not given. */
  public long run(Backend backend, long from, long to, OutcomeSink<R> sink, BooleanSupplier stop) {
    InOrder<R> order = new InOrder<>(from, sink);
    pools.computeIfAbsent(backend, key -> backends.prepare(key, task))
        .run(Ranges.of(from, to), order, () -> order.enough || stop.getAsBoolean());
    return order.next;
  }

  @Override
  public void close() {
    pools.values().forEach(WorkerPool::close);
  }

  private static final class InOrder<R> implements WorkerPool.Sink<List<R>> {
    private final Map<Long, List<R>> early = new HashMap<>();
    private final OutcomeSink<R> sink;
    private long next;
    private volatile boolean enough;

    InOrder(long first, OutcomeSink<R> sink) {
      this.next = first;
      this.sink = sink;
    }

    @Override
    public void accept(long from, long to, List<R> outcomes) {
      early.put(from, outcomes);
      for (List<R> due = early.remove(next); due != null; due = early.remove(next)) {
        for (R outcome : due) {
          if (enough) {
            return;
          }
          enough = !sink.take(next++, outcome);
        }
      }
    }
  }
}
