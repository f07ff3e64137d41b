package io.lagzero.workflow.diagnostics;

import io.lagzero.engine.Backend;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Measures one stretch of work, from when it is made. */
final class Meter {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Backend backend;
  private final Map<Long, Long> threadsAtStart = threadNanos();
  private final long collectorAtStart = collectorNanos();
  private final long processAtStart = processNanos();
  private final long start = System.nanoTime();

  Meter(Backend backend) {
    this.backend = backend;
    backend.takeLaunchSizes();
  }

  /** Ends the stretch, in which so many units were done. */
  Measurement stop(double units) {
    return stop(units, (double) (System.nanoTime() - start) / 1e9);
  }

  /** The same for work that keeps its own time. */
  Measurement stop(double units, double seconds) {
    double java = (double) (collectorNanos() - collectorAtStart + threadNanos().entrySet().stream()
        .mapToLong(thread -> Math.max(0, thread.getValue() - threadsAtStart.getOrDefault(thread.getKey(), 0L))).sum());
    // The process's clock ticks more coarsely than those of its threads.
    double process = Math.max(java, (double) (processNanos() - processAtStart));
    List<Integer> launches = backend.takeLaunchSizes().stream().sorted().toList();
    return new Measurement(units / seconds, java / units, java / process,
        launches.isEmpty() ? 0 : launches.get(launches.size() / 2));
  }

  private static Map<Long, Long> threadNanos() {
    return Arrays.stream(THREADS.getAllThreadIds()).boxed()
        .collect(Collectors.toMap(id -> id, THREADS::getThreadCpuTime));
  }

  /** The collector's threads are hidden, so its pauses stand for them. */
  private static long collectorNanos() {
    return 1_000_000 * ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime).sum();
  }

  private static long processNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }
}
