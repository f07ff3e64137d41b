package io.lagzero.engine;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A worker in a pool, with the size of range that suits it. One thread at a time uses it.
 *
 * @param <R> the outcome of a range of units
 */
final class PooledWorker<R> implements AutoCloseable {
  /** A worker's queue on a device, and how many of its pool's streams that device still has. */
  record DeviceStream(DeviceSet devices, Device device, DeviceQueue queue, AtomicInteger open) {}

  private final Worker<R> worker;
  private final @Nullable DeviceStream stream;
  private final RangeSizer sizer;
  private final Balance.Pace pace;
  private long limit = Long.MAX_VALUE;
  private boolean closed;

  PooledWorker(Worker<R> worker, @Nullable DeviceStream stream) {
    this.worker = worker;
    this.stream = stream;
    this.sizer = new RangeSizer(isOnDevice());
    this.pace = new Balance.Pace(isOnDevice());
  }

  /** So many workers for CPU threads. */
  static <R> List<PooledWorker<R>> onHost(int threads, Supplier<Worker<R>> factory) {
    return Stream.generate(() -> new PooledWorker<>(factory.get(), null)).limit(threads).toList();
  }

  boolean isOnDevice() {
    return stream != null;
  }

  Balance.Pace pace() {
    return pace;
  }

  boolean isUsable() {
    return !closed && (stream == null || stream.devices().working().contains(stream.device()));
  }

  /** The least range that is worth a call. */
  long grain() {
    return Math.max(1, worker.grain());
  }

  /** How many units to take next, given a fair share of those that are left. */
  long rangeSize(long share) {
    long grain = grain();
    long wanted = Math.max(grain, Math.min(sizer.size(), share) / grain * grain);
    return Math.max(1, Math.min(wanted, Math.min(limit, worker.capacity())));
  }

  /** Does a range and learns from its time. */
  R run(long from, long to) {
    long start = System.nanoTime();
    R outcome = worker.run(from, to);
    sizer.learn(to - from, (double) (System.nanoTime() - start + 1));
    return outcome;
  }

  /** Learns from a range of so many units that failed: it halves its ranges, gives up its stream, or its device. */
  void recover(long units, DeviceException cause) {
    if (stream == null) {
      throw cause;
    }
    boolean memory = cause instanceof DeviceException.OutOfMemory;
    if (memory && units > 1) {
      limit = units / 2;
      return;
    }
    close();
    if (stream.open().decrementAndGet() == 0 || !memory) {
      stream.devices().exclude(stream.device(), cause);
    }
  }

  @Override
  public void close() {
    if (!closed && stream != null) {
      stream.queue().close();
    }
    closed = true;
  }
}
