package io.lagzero.search.local;

import io.lagzero.engine.Backend;
import io.lagzero.engine.Task;
import io.lagzero.engine.WorkerPool;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a local search runs. It may start on the CPU and move to a GPU only once the search has proved long enough to
 * pay for starting one. Every back end takes the same steps, so the move changes no answer.
 */
public final class StagedBackend implements AutoCloseable {
  /** Until a search has done this much, a GPU is not worth starting. */
  public static final double SHORT_NANOS = 1e9;

  private final Backend first;
  private final Supplier<Backend> later;
  private @Nullable Backend opened;
  private @Nullable Backend host;
  private long setUpNanos;
  private Monitor monitor = Monitor.SILENT;

  private StagedBackend(Backend first, Supplier<Backend> later) {
    this.first = first;
    this.later = later;
  }

  /** One back end for all the work. It stays open. */
  public static StagedBackend of(Backend backend) {
    return new StagedBackend(backend, () -> backend);
  }

  /** One back end for short searches, and another that is asked for if a search is long. Both stay open. */
  public static StagedBackend staged(Backend first, Supplier<Backend> later) {
    return new StagedBackend(first, later);
  }

  /** The back end for work that is over before a GPU could be started. */
  public Backend forShortWork() {
    return first;
  }

  /** The back end for everything else. */
  public Backend forLongWork() {
    if (opened == null) {
      long start = System.nanoTime();
      opened = later.get();
      setUpNanos += System.nanoTime() - start;
    }
    return opened;
  }

  /** The back end for walks that need double precision, and for work that is not worth a kernel. */
  public Backend cpu() {
    if (host == null) {
      host = first.mayUseDevices() ? Backend.cpu(first.threads()) : first;
    }
    return host;
  }

  /** The name of the last back end that was opened. */
  public String name() {
    return (opened == null ? first : opened).name();
  }

  /** A clock in nanoseconds that stands still while back ends are opened and kernels compiled. */
  public long clock() {
    return System.nanoTime() - setUpNanos;
  }

  /** Names the monitor that is told when kernels are compiled. */
  void reportTo(Monitor watcher) {
    monitor = watcher;
  }

  <R> WorkerPool<R> prepare(Backend backend, Task<R> task) {
    long start = System.nanoTime();
    monitor.phase(backend.usesDevices() ? Phase.COMPILING : Phase.SETTING_UP);
    WorkerPool<R> pool = backend.prepare(task);
    monitor.phase(Phase.SEARCHING);
    setUpNanos += backend.usesDevices() ? System.nanoTime() - start : 0;
    return pool;
  }

  @Override
  public void close() {
    if (host != null && !host.equals(first)) {
      host.close();
    }
  }
}
