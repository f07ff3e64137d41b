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
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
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

  private final Task<List<R>> task;
  private final StagedBackend backends;
  private final Map<Backend, WorkerPool<List<R>>> pools = new HashMap<>();

  public OrderedExecutor(Task<List<R>> task, StagedBackend backends) {
    this.task = task;
    this.backends = backends;
  }

  /** A worker that does one unit after another, at most {@code most} in a call. */
  public static <R> Worker<List<R>> worker(LongFunction<R> walk, int most) {
    return new Sized<List<R>>((from, to) -> LongStream.range(from, to).mapToObj(walk).toList(), 1, most);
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

  /** A device's worker, some of whose walks the host repeats: {@code holds} is given a unit and its outcome. */
  public static <R> Worker<List<R>> checkedWorker(
      DeviceQueue queue, Worker<List<R>> launch, BiPredicate<Long, R> holds, int least, int most) {
    AtomicLong launches = new AtomicLong();
    return new Sized<List<R>>((from, to) -> {
      List<R> outcomes = launch.run(from, to);
      if (launches.getAndIncrement() % LAUNCHES_A_CHECK == 0) {
        int sample = Math.floorMod(SplitMix64.mix(from), outcomes.size());
        if (!holds.test(from + sample, outcomes.get(sample))) {
          throw new DisagreementException("a walk on " + queue.deviceName() + " differs from the same walk on the CPU");
        }
      }
      return outcomes;
    }, least, most);
  }

  private record Sized<T>(Worker<T> worker, long grain, long capacity) implements Worker<T> {
    @Override
    public T run(long from, long to) {
      return worker.run(from, to);
    }
  }

  /** The units that fill a back end's device, or 1 on the CPU. Fewer take about as long. */
  public long grain(Backend backend) {
    return pool(backend).grain();
  }

  private WorkerPool<List<R>> pool(Backend backend) {
    return pools.computeIfAbsent(backend, key -> backends.prepare(key, task));
  }

  /**
   * Does the units from {@code from} up to {@code to}, and returns the first one that the sink was not given.
   *
   * @param sink takes a unit and its outcome, one call at a time, and returns whether more are wanted
   */
  public long run(Backend backend, long from, long to, BiPredicate<Long, R> sink, BooleanSupplier stop) {
    Map<Long, List<R>> early = new HashMap<>();
    AtomicLong next = new AtomicLong(from);
    AtomicBoolean enough = new AtomicBoolean();
    pool(backend).run(Ranges.of(from, to), (first, end, done) -> {
      early.put(first, done);
      for (List<R> due = early.remove(next.get()); due != null; due = early.remove(next.get())) {
        for (int i = 0; i < due.size() && !enough.get(); i++) {
          enough.set(!sink.test(next.getAndIncrement(), due.get(i)));
        }
      }
    }, () -> enough.get() || stop.getAsBoolean());
    return next.get();
  }

  @Override
  public void close() {
    pools.values().forEach(WorkerPool::close);
  }
}
